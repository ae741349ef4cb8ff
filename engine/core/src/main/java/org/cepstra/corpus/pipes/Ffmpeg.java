package org.cepstra.corpus.pipes;

/** Understands {@code ffmpeg [OPTIONS] -i INPUT [OPTIONS] -}. An option describes the file that follows it. */
final class Ffmpeg {
    private static final String INPUT_FORMATS = "wav|flac|mp3|ogg|nistsphere|aiff|au";
    private static final String CHANNEL_MAP = "0\\.0\\.(?=\\d{1,4}$)";
    private static final String PAN = "pan=(mono|1c)\\|c0=c(?=\\d{1,4}$)";

    private final Arguments arguments;
    private final Signal signal;
    private boolean picked;

    // The options -ss, -t and -to of the file that comes next, in seconds. A length overrides an end.
    private double start;
    private double length = Double.NaN;
    private double end = Double.POSITIVE_INFINITY;

    private Ffmpeg(Arguments arguments, Signal signal) {
        this.arguments = arguments;
        this.signal = signal;
    }

    static void apply(Arguments arguments, Signal signal) {
        new Ffmpeg(arguments, signal).input();
        new Ffmpeg(arguments, signal).output();
        while (arguments.hasNext()) {
            String word = arguments.next();
            if (!skipsHarmless(word, arguments)) {
                throw arguments.refusal(word + " after its output");
            }
        }
    }

    private void input() {
        for (String word = arguments.next(); !word.equals("-i"); word = arguments.next()) {
            if (word.equals("-f")) {
                arguments.value(word, INPUT_FORMATS);
            } else if (!takesTime(word) && !skipsHarmless(word, arguments)) {
                throw arguments.refusal("input option " + word);
            }
        }
        signal.read(arguments.next());
        trim();
    }

    private void output() {
        boolean mono = false;
        for (String word = arguments.next(); !word.matches("-|pipe:1?|/dev/stdout"); word = arguments.next()) {
            switch (word) {
                case "-f" -> arguments.value(word, "wav|flac|aiff|au");
                case "-acodec", "-c:a", "-codec:a" -> arguments.value(word, "pcm_(s16|s24|s32|f32|f64)[lb]e|flac");
                case "-sample_fmt" -> arguments.value(word, "s16|s32|flt");
                case "-ab", "-b:a" -> arguments.next(); // The lossless codecs ignore a bit rate.
                case "-ar" -> signal.resample(arguments.rate(word));
                case "-ac" -> {
                    arguments.value(word, "1");
                    mono = true;
                }
                case "-map_channel" -> pick(word, CHANNEL_MAP);
                case "-af", "-filter:a" -> pick(word, PAN);
                default -> {
                    if (!takesTime(word) && !skipsHarmless(word, arguments)) {
                        throw arguments.refusal(word);
                    }
                }
            }
        }
        if (mono) {
            signal.mix();
        }
        trim();
    }

    /** Takes a value that is this prefix and then a channel, counted from 0. */
    private void pick(String option, String prefix) {
        if (picked) {
            throw arguments.refusal("second " + option);
        }
        picked = true;
        String value = arguments.value(option, prefix + "\\d+");
        signal.pick(Integer.parseInt(value.replaceFirst("(?i)" + prefix, "")) + 1);
    }

    private boolean takesTime(String option) {
        switch (option) {
            case "-ss" -> start = arguments.seconds(option, arguments.next());
            case "-t" -> length = arguments.seconds(option, arguments.next());
            case "-to" -> end = arguments.seconds(option, arguments.next());
            default -> {
                return false;
            }
        }
        return true;
    }

    private void trim() {
        signal.trim(start, Double.isNaN(length) ? end : start + length);
    }

    /** Takes an option that leaves the audio as it is, with its value. Returns false if the word is no such option. */
    private static boolean skipsHarmless(String word, Arguments arguments) {
        if (word.matches("-(v|loglevel|threads|map_metadata)")) {
            arguments.next();
            return true;
        }
        return word.matches("-(y|vn|sn|nostdin|nostats|hide_banner|bitexact)");
    }
}
