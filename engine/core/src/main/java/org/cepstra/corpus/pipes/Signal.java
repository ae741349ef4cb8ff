package org.cepstra.corpus.pipes;

import java.util.function.Function;
import org.cepstra.audio.Conversion;
import org.jspecify.annotations.Nullable;

/** The audio that flows through a pipeline, described by what the commands so far have done to the file. */
final class Signal {
    private final Function<String, Pipeline.Header> headers;
    private @Nullable String path;
    private int channel;
    private boolean mono;
    private double start;
    private double end = Double.POSITIVE_INFINITY;
    private int rate;

    Signal(Function<String, Pipeline.Header> headers) {
        this.headers = headers;
    }

    /** Returns the error for a part of a command that Cepstra does not understand or cannot reproduce. */
    static IllegalArgumentException refusal(String part) {
        return new IllegalArgumentException("is a command with " + part + ", which Cepstra does not reproduce and never"
                + " runs; run it yourself, and list the file that it writes");
    }

    /** Names a command's input. The first command must read a file, and each later one must read the pipe. */
    void read(String input) {
        boolean piped = input.matches("-|pipe:0?|/dev/stdin");
        if (piped != (path != null) || input.matches("[a-z]{2,}://.*|\\|.*")) {
            throw refusal("the input " + input);
        }
        path = piped ? path : input;
    }

    /** Keeps one channel, counted from 1. */
    void pick(int number) {
        if (number < 1 || (mono && number != 1)) {
            throw refusal("a channel " + number + " that does not exist");
        }
        channel = mono ? channel : number;
        mono = true;
    }

    /** Replaces the channels by their mean. */
    void mix() {
        mono = true;
    }

    /** Keeps the part between two times in seconds, which count from the start of what is left. */
    void trim(double from, double to) {
        end = Math.min(end, start + to);
        start += from;
    }

    void resample(int hertz) {
        if (rate != 0 && rate != hertz) {
            throw refusal("a second change of sample rate");
        }
        rate = hertz;
    }

    /** Returns the rate in hertz at this point of the pipeline. It may read the file's header. */
    int sampleRate() {
        return rate != 0 ? rate : headers.apply(path()).sampleRate();
    }

    /** Returns the number of channels at this point of the pipeline. It may read the file's header. */
    int channels() {
        return mono ? 1 : headers.apply(path()).channels();
    }

    Pipeline result() {
        return new Pipeline(path(), channel, mono, new Conversion(start, end, rate));
    }

    private String path() {
        if (path == null) {
            throw refusal("no input file");
        }
        return path;
    }
}
