package org.cepstra.corpus.pipes;

/** Understands {@code sph2pipe [-f wav] [-p] [-c CHANNEL] [-t FROM:TO | -s FROM:TO] FILE}. */
final class Sph2pipe {
    private Sph2pipe() {}

    static void apply(Arguments arguments, Signal signal) {
        String rangeOption = "-t";
        String range = ":";
        while (arguments.hasNext()) {
            String word = arguments.nextSplit("fcts");
            switch (word) {
                case "-p" -> {}
                case "-f" -> arguments.value(word, "wav|rif|sph|au|aif|mac");
                case "-c" -> signal.pick(Integer.parseInt(arguments.value(word, "[12]")));
                case "-t", "-s" -> {
                    rangeOption = word;
                    range = arguments.value(word, "[^:]*:[^:]*");
                }
                default -> {
                    if (word.matches("-.+")) {
                        throw arguments.refusal(word);
                    }
                    signal.read(word);
                }
            }
        }
        // -t counts seconds, and -s counts samples. Either end may be left out.
        double perSecond = rangeOption.equals("-t") ? 1 : signal.sampleRate();
        String[] ends = range.split(":", -1);
        signal.trim(
                ends[0].isEmpty() ? 0 : arguments.seconds(rangeOption, ends[0]) / perSecond,
                ends[1].isEmpty() ? Double.POSITIVE_INFINITY : arguments.seconds(rangeOption, ends[1]) / perSecond);
    }
}
