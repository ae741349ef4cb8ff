package org.cepstra.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Corpus.Use;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.CorpusFeatures;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Implements {@code cepstra features}. */
@Command(description = "Writes the features of recordings for NumPy, HTK or Kaldi, or as CSV.")
final class FeaturesCommand extends AudioCommand {
    @Parameters(arity = "0..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data = List.of();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The output: a .npy, .htk or .csv file for one recording, or a .ark file or a folder.")
    private @Nullable Path output;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The format of the files in an output folder: npy (the default), htk or csv.")
    private @Nullable FeatureFormat format;

    @Option(names = "--model", paramLabel = "MODEL", description = "Uses this model's front end.")
    private @Nullable Path modelFile;

    @Option(
            names = "--force",
            description = "Replaces files in OUT that cepstra did not write, or that have been edited.")
    private boolean force;

    @Option(names = "--list", description = "Lists the front ends with their settings, and does nothing else.")
    private boolean list;

    @Mixin
    private FeatureFlags flags;

    @Override
    protected int run(Console console) throws IOException {
        PrintWriter out = console.out();
        if (list) {
            FeatureOptions options = flags.options(FeatureOptions.named("mfcc"), console);
            for (String name : flags.isChosen() ? List.of(options.name()) : FrontEnd.names()) {
                out.println(new FeatureOptions(name, options.sampleRate(), options.settings()).at(16_000));
            }
            return 0;
        }
        if (data.isEmpty() || output == null) {
            throw new IllegalArgumentException("give DATA and -o OUT; see cepstra features --help");
        }
        List<Utterance> corpus = audio.read(data, Use.ANY, console);
        FeatureOutput target = new FeatureOutput(output, format, corpus);
        target.check(audio.inputs(corpus, flags.files()));
        if (!force) {
            target.refuseForeignFiles();
        }
        try (Workers workers = compute.workers()) {
            FrontEnd frontEnd;
            if (modelFile == null) {
                FeatureOptions options =
                        flags.options(TrainingOptions.defaults().features(corpus), console);
                frontEnd = FrontEndChoice.choose(options, corpus, Audio.MAX_SAMPLE_RATE, workers);
            } else {
                flags.refuseWithModel();
                frontEnd = Model.load(modelFile).frontEnd();
                if (frontEnd.name().equals(FrontEnd.EXTERNAL)) {
                    throw new InputException(modelFile + ": has no front end; it was trained on external features");
                }
            }
            console.warnOfFeatureFiles(frontEnd, corpus);
            CorpusFeatures raw =
                    new CorpusFeatures(frontEnd, compute.backend(JobSize.ofFeatures(frontEnd, corpus), console));
            // A model calibrates the features that it reads, so features for a model must not be calibrated here.
            CorpusFeatures features = modelFile == null ? raw.calibratedOn(corpus, workers) : raw;
            target.write(frontEnd, console, results -> features.forEach(corpus, workers, console, results));
            out.println("Wrote " + features.dimension() + " values a frame of " + frontEnd.name() + " at "
                    + frontEnd.sampleRate() + " Hz, for " + Text.count(corpus.size() - console.failures(), "recording")
                    + ", to " + target + ".");
        }
        console.printSkipped(console.failures());
        return console.status(corpus.size());
    }
}
