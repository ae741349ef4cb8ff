package org.cepstra.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.Method;
import org.cepstra.recognizer.Target;
import org.cepstra.recognizer.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of training, which {@code train} and {@code crossval} share. */
public final class TrainingFlags {
    /** The changes are applied after parsing, so that a refusal is not wrapped in the parser's own words. */
    private final List<UnaryOperator<TrainingOptions>> changes = new ArrayList<>();

    @Mixin
    private FeatureFlags features;

    @Mixin
    private DecodingFlags decoding;

    public TrainingFlags() {}

    /** Adds a flag for each option that a method has. Its help has a line for each such method. */
    @Spec
    void addOptionsOfMethods(CommandSpec flags) {
        Map<String, List<String>> help = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            for (String name : method.options()) {
                help.computeIfAbsent(name, _ -> new ArrayList<>()).add(method + ": " + method.describe(name));
            }
        }
        help.remove("contexts"); // Its flag is --monophones.
        help.forEach((name, lines) -> flags.addOption(OptionSpec.builder(
                        name.equals("neighbours")
                                ? new String[] {"--neighbours", "--neighbors"}
                                : new String[] {"--" + name})
                .type(String.class)
                .paramLabel("VALUE")
                .order(12)
                .description(lines.toArray(String[]::new))
                .hasInitialValue(false)
                .setter(new CommandLine.Model.ISetter() {
                    @Override
                    public <T> @Nullable T set(T value) {
                        changes.add(options -> options.with(name, String.valueOf(value)));
                        return null;
                    }
                })
                .build()));
    }

    /** Lists the files that the options name. */
    List<Path> files() {
        return Stream.concat(features.files().stream(), decoding.files().stream())
                .toList();
    }

    public TrainingOptions options(List<Utterance> corpus, Console console) throws InputException {
        TrainingOptions options = TrainingOptions.defaults().withDecoding(decoding.options());
        for (UnaryOperator<TrainingOptions> change : changes) {
            options = change.apply(options);
        }
        return options.withFeatures(features.options(options.features(corpus), console));
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 10,
            completionCandidates = MethodNames.class,
            description = "The recognition method: ${COMPLETION-CANDIDATES}. Default: gmm-hmm.")
    void method(String value) {
        changes.add(options -> options.withMethod(Method.named(value)));
    }

    @Option(
            names = "--target",
            paramLabel = "WHAT",
            order = 11,
            description = "What the model tells apart: label (the default) or speaker.")
    void target(Target value) {
        changes.add(options -> options.withTarget(value));
    }

    @Option(
            names = "--monophones",
            order = 13,
            description = "phone-hmm: Trains one model for each phone, whatever its neighbours are.")
    void monophones(boolean value) {
        changes.add(options -> options.withContexts(!value));
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 14,
            description = "The seed of synthetic noise and of random starts. Default: 0.")
    void seed(long value) {
        changes.add(options -> options.withSeed(value));
    }

    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Method.values()).map(Method::toString).iterator();
        }
    }
}
