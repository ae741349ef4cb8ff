package org.cepstra.features;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cepstra.io.InputException;

/**
 * A front end's name and the settings that differ from its defaults, perhaps before the sample rate is known.
 *
 * @param sampleRate empty to take the data's
 */
public record FeatureOptions(String name, OptionalInt sampleRate, Map<String, String> settings) {
    /** Copies the settings. In their names, letter case does not matter, and a hyphen is an underscore. */
    public FeatureOptions {
        Map<String, String> copy = new TreeMap<>();
        settings.forEach((key, value) -> copy.put(spelling(key), value.strip()));
        settings = Collections.unmodifiableMap(copy);
    }

    /** One of {@link FrontEnd#names}, with its defaults. */
    public static FeatureOptions named(String name) {
        return new FeatureOptions(name, OptionalInt.empty(), Map.of());
    }

    /**
     * What HTK's HCopy would compute under a configuration file.
     *
     * @throws InputException naming the line of any setting that is not implemented
     */
    public static FeatureOptions fromHtkConfig(Path file, Consumer<String> warnings) throws InputException {
        return HtkConfig.read(file, warnings);
    }

    private static String spelling(String key) {
        return key.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }

    /** With one more setting. It is checked by {@link #at}. */
    public FeatureOptions with(String setting, Object value) {
        Map<String, String> changed = new TreeMap<>(settings);
        changed.put(spelling(setting), value.toString());
        return new FeatureOptions(name, sampleRate, changed);
    }

    public FeatureOptions withSampleRate(int hertz) {
        return new FeatureOptions(name, OptionalInt.of(hertz), settings);
    }

    /**
     * The front end at this rate, unless the options have one of their own.
     *
     * @throws IllegalArgumentException with the remedy, if a setting is unknown, out of range, or at odds with another
     */
    public FrontEnd at(int hertz) {
        return new FrontEnd(name, sampleRate.orElse(hertz), settings);
    }
}
