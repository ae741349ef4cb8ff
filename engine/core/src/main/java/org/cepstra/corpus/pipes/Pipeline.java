package org.cepstra.corpus.pipes;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.cepstra.audio.Conversion;

/**
 * What a pipeline of decoding commands would write. It may use {@code cat}, {@code flac}, {@code sph2pipe}, {@code sox}
 * and {@code ffmpeg}, to choose or mix channels, cut an excerpt and resample. Every option is either reproduced, known
 * to leave the audio as it is, or refused.
 *
 * @param path the file that the first command reads, as it is written
 * @param channel the one channel that is kept, counted from 1, or 0 if none is chosen
 * @param isMono whether the commands leave one channel, by choosing it or by mixing
 */
public record Pipeline(String path, int channel, boolean isMono, Conversion conversion) {
    /** What the header of an audio file says. The rate is in hertz. */
    public record Header(int sampleRate, int channels) {}

    /** Returns whether the value of a line in {@code wav.scp} is a pipeline instead of a path. */
    public static boolean isOne(String value) {
        return value.endsWith("|") || value.startsWith("|");
    }

    /**
     * Works out a pipeline.
     *
     * @param headers gives the header of the file at a path; few commands need it
     * @throws IllegalArgumentException if a part cannot be reproduced; the message names that part
     */
    public static Pipeline parse(String line, Function<String, Header> headers) {
        Signal signal = new Signal(headers);
        for (List<String> words : Shell.commands(line)) {
            String program = words.getFirst().replaceFirst(".*[/\\\\]", "");
            String name = program.toLowerCase(Locale.ROOT).replaceFirst("\\.exe$", "");
            Arguments arguments = new Arguments(name, words.subList(1, words.size()));
            switch (name) {
                case "cat" -> cat(arguments, signal);
                case "flac" -> Flac.apply(arguments, signal);
                case "sph2pipe" -> Sph2pipe.apply(arguments, signal);
                case "sox" -> Sox.apply(arguments, signal);
                case "ffmpeg", "avconv" -> Ffmpeg.apply(arguments, signal);
                default -> throw Signal.refusal("the program " + program);
            }
        }
        return signal.result();
    }

    private static void cat(Arguments arguments, Signal signal) {
        if (arguments.nextMatches("-.+")) {
            throw arguments.refusal(arguments.next());
        }
        signal.read(arguments.hasNext() ? arguments.next() : "-");
        if (arguments.hasNext()) {
            throw arguments.refusal("second file " + arguments.next());
        }
    }
}
