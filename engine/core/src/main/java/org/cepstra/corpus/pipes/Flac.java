package org.cepstra.corpus.pipes;

/** Understands {@code flac -c -d [-s] [--skip=TIME] [--until=TIME] FILE}. */
final class Flac {
    private Flac() {}

    static void apply(Arguments arguments, Signal signal) {
        boolean decodes = false;
        boolean pipes = false;
        String skip = "0:0";
        String until = "";
        while (arguments.hasNext()) {
            String word = arguments.nextSplit("o");
            switch (word) {
                case "--decode" -> decodes = true;
                case "--stdout" -> pipes = true;
                case "-o", "--output-name" -> {
                    arguments.value(word, "-");
                    pipes = true;
                }
                case "--skip" -> skip = arguments.next();
                case "--until" -> until = arguments.next();
                case "--silent", "--totally-silent", "--force" -> {}
                default -> {
                    if (word.matches("-[cdsf]+")) {
                        decodes |= word.contains("d");
                        pipes |= word.contains("c");
                    } else if (word.matches("-.+")) {
                        throw arguments.refusal(word);
                    } else {
                        signal.read(word);
                    }
                }
            }
        }
        if (!decodes || !pipes) {
            throw Signal.refusal("a flac that lacks -d or -c");
        }
        double from = seconds(arguments, "--skip", skip, signal);
        double to = until.isEmpty()
                ? Double.POSITIVE_INFINITY
                : seconds(arguments, "--until", until.replaceFirst("^\\+", ""), signal);
        signal.trim(from, until.startsWith("+") ? from + to : to);
    }

    /** Converts a position to seconds. It is either a number of samples or {@code MINUTES:SECONDS}. */
    private static double seconds(Arguments arguments, String option, String position, Signal signal) {
        double value = arguments.seconds(option, position);
        return position.contains(":") ? value : value / signal.sampleRate();
    }
}
