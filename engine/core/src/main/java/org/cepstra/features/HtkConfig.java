package org.cepstra.features;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;

/**
 * Translates an HTK configuration file into settings of the front end {@code htk}. No line is ignored: a setting that
 * is not implemented is an error, because ignoring it would give other features than HTK's.
 */
final class HtkConfig {
    private static final Pattern LINE = Pattern.compile("(?:(\\w+)\\h*:\\h*)?(\\w+)\\h*=\\h*[\"']?([^\"']*?)[\"']?");

    /** The HTK modules that take part in computing features. A line may begin with the name of one. */
    private static final Set<String> MODULES = Set.of("HCOPY", "HPARM", "HWAVE", "HSIGP", "HSHELL");

    /** HTK's numeric settings, with Cepstra's name for each. */
    private static final Map<String, String> NUMBERS = Map.ofEntries(
            Map.entry("NUMCHANS", "bands"),
            Map.entry("NUMCEPS", "cepstra"),
            Map.entry("CEPLIFTER", "lifter"),
            Map.entry("PREEMCOEF", "pre_emphasis"),
            Map.entry("LOFREQ", "low_hertz"),
            Map.entry("HIFREQ", "high_hertz"),
            Map.entry("WARPFREQ", "warp"),
            Map.entry("WARPLCUTOFF", "warp_low_hertz"),
            Map.entry("WARPUCUTOFF", "warp_high_hertz"),
            Map.entry("SILFLOOR", "floor_decibels"),
            Map.entry("ESCALE", "energy_scale"));

    private static final Map<String, String> FLAGS = Map.ofEntries(
            Map.entry("USEPOWER", "power"),
            Map.entry("RAWENERGY", "raw_energy"),
            Map.entry("ENORMALISE", "normalize_energy"),
            Map.entry("ZMEANSOURCE", "remove_dc"));

    /** The settings that are implemented for only one value, with the ways to write that value. */
    private static final Map<String, List<String>> FIXED = Map.ofEntries(
            Map.entry("SOURCEKIND", List.of("WAVEFORM")),
            Map.entry("SOURCEFORMAT", List.of("WAV", "WAVE")),
            Map.entry("TARGETFORMAT", List.of("HTK")),
            Map.entry("BYTEORDER", List.of("VAX")),
            Map.entry("SAVECOMPRESSED", List.of("F", "FALSE")),
            Map.entry("SAVEWITHCRC", List.of("F", "FALSE")),
            Map.entry("NATURALWRITEORDER", List.of("F", "FALSE")),
            Map.entry("NATURALREADORDER", List.of("F", "FALSE")),
            Map.entry("SIMPLEDIFFS", List.of("F", "FALSE")),
            Map.entry("V1COMPAT", List.of("F", "FALSE")),
            Map.entry("DOUBLEFFT", List.of("F", "FALSE")),
            Map.entry("ADDDITHER", List.of("0", "0.0")),
            Map.entry("TRACE", List.of("0")));

    private static final List<String> WINDOWS = List.of("DELTAWINDOW", "ACCWINDOW", "THIRDWINDOW");

    // What the lines so far have said.
    private final Map<String, String> settings = new HashMap<>();
    private OptionalInt sampleRate = OptionalInt.empty();
    private final int[] windows = {2, 2, 2};
    private int orders = -1; // of deltas; -1 until TARGETKIND is read

    private HtkConfig() {}

    static FeatureOptions read(Path file, Consumer<String> warnings) throws InputException {
        try {
            return new HtkConfig().parse(TextFile.read(file, warning -> warnings.accept(file + ": " + warning)));
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
    }

    private FeatureOptions parse(List<String> lines) throws InputException {
        for (int i = 0; i < lines.size(); i++) {
            try {
                line(lines.get(i).replaceAll("[\\h\\u200B]+", " ").strip().toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException wrong) {
                throw new InputException("line " + (i + 1) + ": " + wrong.getMessage());
            }
        }
        if (orders < 0) {
            throw new InputException("it sets no TARGETKIND; add one, such as TARGETKIND = MFCC_0_D_A");
        }
        for (int order = 1; order < orders; order++) {
            if (windows[order] != windows[0]) {
                throw new InputException(WINDOWS.get(order) + " is implemented only where it equals DELTAWINDOW");
            }
        }
        return new FeatureOptions("htk", sampleRate, settings)
                .with("deltas", orders)
                .with("delta_window", windows[0]);
    }

    private void line(String text) {
        if (text.matches("#INCLUDE ?\".*")) {
            throw new IllegalArgumentException("#include is not implemented; paste that file's lines in");
        }
        String statement = text.replaceFirst("#.*", "").strip();
        if (statement.isEmpty()) {
            return;
        }
        Matcher line = LINE.matcher(statement);
        if (!line.matches()) {
            throw new IllegalArgumentException("expected NAME = VALUE, not " + statement);
        }
        if (line.group(1) != null && !MODULES.contains(line.group(1))) {
            throw new IllegalArgumentException(
                    line.group(1) + ": " + line.group(2) + " is for a module that makes no features; remove it");
        }
        set(line.group(2), line.group(3).strip());
    }

    private void set(String name, String value) {
        String setting = NUMBERS.get(name);
        String flag = FLAGS.get(name);
        List<String> allowed = FIXED.get(name);
        if (setting != null) {
            if (number(name, value) < 0 && name.matches("(LO|HI)FREQ")) { // HTK's way to say "the whole range"
                settings.remove(setting);
            } else {
                settings.put(setting, value);
            }
        } else if (flag != null) {
            settings.put(flag, Boolean.toString(flag(name, value)));
        } else if (allowed != null) {
            if (!allowed.contains(value)) {
                throw new IllegalArgumentException(
                        name + " = " + value + " is not implemented; only " + allowed.getFirst() + " is");
            }
        } else {
            // Times are in units of 100 ns.
            switch (name) {
                case "TARGETKIND" -> kind(value);
                case "SOURCERATE" ->
                    sampleRate = number(name, value) == 0 ? sampleRate : OptionalInt.of(rate(number(name, value)));
                case "TARGETRATE" -> settings.put("frame_shift", number(name, value) / 1e4 + "ms");
                case "WINDOWSIZE" -> settings.put("frame_length", number(name, value) / 1e4 + "ms");
                case "USEHAMMING" -> settings.put("window", flag(name, value) ? "hamming" : "rectangular");
                case "DELTAWINDOW", "ACCWINDOW", "THIRDWINDOW" ->
                    windows[WINDOWS.indexOf(name)] = (int) number(name, value);
                default ->
                    throw new IllegalArgumentException(
                            name + " is not implemented; remove it if these features do not depend on it");
            }
        }
    }

    /**
     * Converts a sample period in units of 100 ns to hertz. Periods such as that of 44.1 kHz are usually written
     * rounded, so one that is close to a common rate's is taken to mean that rate.
     */
    private static int rate(double period) {
        double rate = 1e7 / period;
        return IntStream.of(11_025, 22_050, 44_100, 48_000, 32_000, 24_000)
                .filter(usual -> Math.abs(1e7 / usual - period) < 1)
                .findFirst()
                .orElse((int) Math.round(rate));
    }

    /** Reads TARGETKIND, which is a base kind followed by qualifiers, as in {@code MFCC_0_D_A}. */
    private void kind(String value) {
        List<String> parts = List.of(value.split("_", -1));
        List<String> qualifiers = parts.subList(1, parts.size());
        if (!Set.of("MFCC", "FBANK", "MELSPEC").contains(parts.getFirst())) {
            throw new IllegalArgumentException(
                    "TARGETKIND " + parts.getFirst() + " is not implemented; MFCC, FBANK and MELSPEC are");
        }
        for (String qualifier : qualifiers) {
            if (!qualifier.matches("[E0DATZ]")) {
                throw new IllegalArgumentException("the qualifier _" + qualifier
                        + " of TARGETKIND is not implemented; _E, _0, _D, _A, _T and _Z are");
            }
        }
        orders = (int) Stream.of("D", "A", "T").takeWhile(qualifiers::contains).count();
        if (orders != Stream.of("D", "A", "T").filter(qualifiers::contains).count()) {
            throw new IllegalArgumentException("in TARGETKIND, _A needs _D, and _T needs both");
        }
        settings.put("kind", parts.getFirst());
        Map.of("E", "energy", "0", "c0", "Z", "zero_mean")
                .forEach((qualifier, flag) -> settings.put(flag, Boolean.toString(qualifiers.contains(qualifier))));
    }

    private static double number(String name, String value) {
        if (!TextFile.DECIMAL.matcher(value).matches()) {
            throw new IllegalArgumentException(name + " must be a number, not " + value);
        }
        return Double.parseDouble(value);
    }

    private static boolean flag(String name, String value) {
        if (!value.matches("T|TRUE|F|FALSE")) {
            throw new IllegalArgumentException(name + " must be T or F, not " + value);
        }
        return value.startsWith("T");
    }
}
