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
 * A choice of front end, which can be made before the sample rate is known. {@link #at} turns it into a
 * {@link FrontEnd}.
 *
 * @param name one of {@link FrontEnd#names}
 * @param sampleRate the rate to work at, in hertz; empty to use the rate of the data
 * @param settings the settings that differ from the front end's defaults, as they would be typed
 */
public record FeatureOptions(String name, OptionalInt sampleRate, Map<String, String> settings) {
    /**
     * Copies the settings. A setting's name may be in any letter case, and may have hyphens in place of underscores.
     */
    public FeatureOptions {
        Map<String, String> copy = new TreeMap<>();
        settings.forEach((key, value) -> copy.put(spelling(key), value.strip()));
        settings = Collections.unmodifiableMap(copy);
    }

    /** Chooses one of {@link FrontEnd#names}, with its default settings. */
    public static FeatureOptions named(String name) {
        return new FeatureOptions(name, OptionalInt.empty(), Map.of());
    }

    /**
     * Reads an HTK configuration file, and chooses the features that HTK's HCopy would compute from it.
     *
     * @param warnings receives any warnings about the file's text
     * @throws InputException if the file cannot be read, or has a setting that is not implemented; the message gives
     *     the line
     */
    public static FeatureOptions fromHtkConfig(Path file, Consumer<String> warnings) throws InputException {
        return HtkConfig.read(file, warnings);
    }

    private static String spelling(String key) {
        return key.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }

    /** Returns a copy with one setting added or replaced. The setting is not checked until {@link #at} is called. */
    public FeatureOptions with(String setting, Object value) {
        Map<String, String> changed = new TreeMap<>(settings);
        changed.put(spelling(setting), value.toString());
        return new FeatureOptions(name, sampleRate, changed);
    }

    /** Returns a copy that works at the given sample rate, whatever the rate of the data. */
    public FeatureOptions withSampleRate(int hertz) {
        return new FeatureOptions(name, OptionalInt.of(hertz), settings);
    }

    /**
     * Returns the front end for data at the given sample rate. If these options have a sample rate, that is used
     * instead.
     *
     * @throws IllegalArgumentException if a setting is unknown, is out of range, or conflicts with another
     */
    public FrontEnd at(int hertz) {
        return new FrontEnd(name, sampleRate.orElse(hertz), settings);
    }
}
