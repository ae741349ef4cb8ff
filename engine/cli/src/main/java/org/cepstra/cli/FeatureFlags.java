package org.cepstra.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cepstra.features.FeatureOptions;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a front end. */
final class FeatureFlags {
    @Option(
            names = "--features",
            paramLabel = "NAME",
            description = "The front end; cepstra features --list shows them. Default: mfcc.")
    private @Nullable String name;

    @Option(names = "--htk-config", paramLabel = "FILE", description = "The front end of an HTK configuration.")
    private @Nullable Path htkConfig;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            split = ",",
            description = "Changes settings of the front end, as in bands=40,frame_length=32ms.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--normalize",
            paramLabel = "HOW",
            description = "none, mean, utterance (mean and variance) or speaker (the same over each speaker).")
    private @Nullable String normalize;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Default: the data's commonest; for training, 16000 at most.")
    private @Nullable Integer sampleRate;

    /** Whether a front end is named. */
    boolean isChosen() {
        return name != null || htkConfig != null;
    }

    /** A model brings its own front end. */
    void refuseWithModel() {
        if (isChosen() || !settings.isEmpty() || normalize != null || sampleRate != null) {
            throw new IllegalArgumentException(
                    "--model brings its own front end; leave out the options that choose one");
        }
    }

    /** The options on top of a default. */
    FeatureOptions options(FeatureOptions otherwise, Console console) throws InputException {
        if (name != null && htkConfig != null) {
            throw new IllegalArgumentException("give --features or --htk-config, not both");
        }
        FeatureOptions options = htkConfig != null
                ? FeatureOptions.fromHtkConfig(htkConfig, console::warning)
                : name != null && !name.equalsIgnoreCase(otherwise.name())
                        ? FeatureOptions.named(name.toLowerCase(Locale.ROOT))
                        : otherwise;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            options = options.with(setting.getKey(), setting.getValue());
        }
        options = normalize == null ? options : options.with("normalize", normalize);
        return sampleRate == null ? options : options.withSampleRate(sampleRate);
    }

    List<Path> files() {
        return htkConfig == null ? List.of() : List.of(htkConfig);
    }
}
