package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.corpus.Corpus.Use;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.CrossValidation;
import org.cepstra.recognizer.TrainingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Implements {@code cepstra crossval}. */
@Command(description = "Tests each speaker on a model that is trained on all the other speakers.")
final class CrossvalCommand extends AudioCommand {
    @Parameters(arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(names = "--by", paramLabel = "UNIT", description = "What each fold leaves out. Only speaker is allowed.")
    private String by = "speaker";

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Mixin
    private TrainingFlags training;

    @Override
    protected int run(Console console) throws IOException {
        if (!by.equals("speaker")) {
            throw new IllegalArgumentException("cannot make folds by " + by + "; use --by speaker");
        }
        List<Utterance> corpus = audio.read(data, Use.LABELLED, console);
        TrainingOptions options = training.options(corpus, console);
        Backend backend = compute.backend(JobSize.ofTraining(corpus), console);
        long start = System.nanoTime();
        try (Workers workers = compute.workers()) {
            CrossValidation result = CrossValidation.bySpeaker(corpus, options, backend, workers, console);
            new EvaluationReport(result.overall(), result.folds(), backend.name(), (System.nanoTime() - start) / 1e9)
                    .print(console.out(), json);
        }
        return console.status(corpus.size());
    }
}
