package org.cepstra.corpus.pipes;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Understands {@code sox [OPTIONS] INPUT [OPTIONS] - [EFFECTS]}. An option describes the file that follows it. As in
 * sox, the output's rate and channels are applied after the effects.
 */
final class Sox {
    /** Options that affect only the messages of sox, or its dither of the lowest bit. */
    private static final String HARMLESS = "-[qRD]|-V\\d?|--(no-show-progress|no-dither|single-threaded)";

    /** Options that ask for signed, little-endian samples of 2, 3 or 4 bytes. */
    private static final String HARMLESS_IN_OUTPUT = "-[sL234]";

    /** The formats whose headers describe their samples. */
    private static final String INPUT_TYPES = "wav|wavpcm|flac|mp3|ogg|vorbis|sph|nist|aif[fc]?|au|snd|sox";

    private static final String LOSSLESS_TYPES = "wav|wavpcm|flac|sph|nist|aif[fc]?|au|snd|sox";

    private final Arguments arguments;
    private final Signal signal;
    private int outputRate;
    private boolean outputMono;

    private Sox(Arguments arguments, Signal signal) {
        this.arguments = arguments;
        this.signal = signal;
    }

    static void apply(Arguments arguments, Signal signal) {
        Sox sox = new Sox(arguments, signal);
        sox.input();
        sox.output();
        while (arguments.hasNext()) {
            sox.effect(arguments.next());
        }
        if (sox.outputMono) {
            signal.mix();
        }
        if (sox.outputRate != 0) {
            signal.resample(sox.outputRate);
        }
    }

    private void input() {
        int statedRate = 0;
        int statedChannels = 0;
        while (arguments.nextMatches("-.+")) {
            String option = arguments.nextSplit("trcbev");
            switch (option) {
                case "-t", "--type" -> arguments.value(option, "\\.?(" + INPUT_TYPES + ")");
                // These would override the header, so they are harmless only if they repeat it.
                case "-r", "--rate" -> statedRate = arguments.rate(option);
                case "-c", "--channels" -> statedChannels = Integer.parseInt(arguments.value(option, "\\d{1,4}"));
                default -> {
                    if (!option.matches(HARMLESS)) {
                        throw arguments.refusal("input option " + option);
                    }
                }
            }
        }
        signal.read(arguments.next());
        if (statedRate != 0 && statedRate != signal.sampleRate()) {
            throw arguments.refusal("input option -r " + statedRate);
        }
        if (statedChannels != 0 && statedChannels != signal.channels()) {
            throw arguments.refusal("input option -c " + statedChannels);
        }
    }

    private void output() {
        while (true) {
            String word = arguments.nextSplit("trcbe");
            switch (word) {
                case "-", "-p", "--sox-pipe", "/dev/stdout" -> {
                    return;
                }
                case "-t", "--type" -> arguments.value(word, "\\.?(" + LOSSLESS_TYPES + ")");
                case "-r", "--rate" -> outputRate = arguments.rate(word);
                case "-c", "--channels" -> {
                    arguments.value(word, "1");
                    outputMono = true;
                }
                case "-b", "--bits" -> arguments.value(word, "16|24|32|64");
                case "-e", "--encoding" -> arguments.value(word, "si[a-z-]*|fl[a-z-]*");
                case "--endian" -> arguments.value(word, "little");
                default -> {
                    if (!word.matches(HARMLESS + "|" + HARMLESS_IN_OUTPUT)) {
                        throw arguments.refusal(word.startsWith("-") ? word : "second file " + word);
                    }
                }
            }
        }
    }

    private void effect(String name) {
        switch (name) {
            case "trim" -> trim();
            case "remix" -> remix();
            case "channels" -> {
                arguments.value(name, "1");
                signal.mix();
            }
            case "rate" -> {
                while (arguments.nextMatches("-[mhv]")) { // These choose the filter's quality.
                    arguments.next();
                }
                if (arguments.nextMatches("\\d.*")) {
                    signal.resample(arguments.rate(name));
                } else if (outputRate != 0) {
                    signal.resample(outputRate);
                }
            }
            case "dither" -> {}
            default -> throw arguments.refusal(name.matches("[a-z].*") ? "effect " + name : "argument " + name);
        }
    }

    /** Reads {@code trim START [LENGTH | =END]}. */
    private void trim() {
        double from = position(arguments.next().replaceFirst("^[=+]", ""));
        double to = Double.POSITIVE_INFINITY;
        if (arguments.nextMatches("[^a-z].*")) {
            String second = arguments.next();
            to = (second.startsWith("=") ? 0 : from) + position(second.replaceFirst("^[=+]", ""));
        }
        if (arguments.nextMatches("[^a-z].*")) {
            throw arguments.refusal("trim at more than two positions");
        }
        signal.trim(from, to);
    }

    /** Converts a position to seconds. A final {@code s} means samples. */
    private double position(String text) {
        return text.matches("\\d{1,15}s")
                ? Double.parseDouble(text.replace("s", "")) / signal.sampleRate()
                : arguments.seconds("trim", text);
    }

    /** Reads a remix that makes one channel, from either one input channel or all of them. */
    private void remix() {
        String inputs = arguments.next();
        if (arguments.nextMatches("[^a-z].*")) {
            throw arguments.refusal("remix " + inputs + " " + arguments.next());
        } else if (inputs.matches("[1-9]\\d{0,3}")) {
            signal.pick(Integer.parseInt(inputs));
        } else if (inputs.equals("-") || (inputs.matches("1[,-][\\d,]+") && namesAll(inputs, signal.channels()))) {
            signal.mix();
        } else {
            throw arguments.refusal("remix " + inputs);
        }
    }

    private static boolean namesAll(String inputs, int channels) {
        return inputs.equals("1-" + channels)
                || inputs.equals(IntStream.rangeClosed(1, channels)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",")));
    }
}
