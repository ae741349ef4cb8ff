package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Corpus.Use;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Threshold;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Implements {@code cepstra train}. */
@Command(description = "Trains a recogniser from labelled recordings.")
final class TrainCommand extends AudioCommand {
    @Mixin
    private TrainingArguments training;

    @Override
    protected int run(Console console) throws IOException {
        Path output = Path.of(training.output);
        List<Path> data = training.data.stream().map(Path::of).toList();
        List<Path> testData = training.testData.stream().map(Path::of).toList();
        List<Utterance> listed = audio.read(data, Use.TRAINING, console);
        List<Utterance> test = testData.isEmpty() ? List.of() : audio.read(testData, Use.TESTING, console);
        List<Utterance> corpus = Corpus.withoutTest(listed, test, console);
        TrainingOptions options = training.flags.options(corpus, console);
        OutputFile.MODEL.check(
                output, audio.inputs(listed, training.flags.files()).or(audio.inputs(test, List.of())));
        Backend backend = compute.backend(JobSize.ofTraining(corpus), console);
        long start = System.nanoTime();
        try (Workers workers = compute.workers()) {
            Model model = new Trainer(options, backend, workers).train(corpus, console);
            model.save(output);
            console.warnOfFeatureFiles(model.frontEnd(), corpus);
            double seconds = (System.nanoTime() - start) / 1e9;
            new TrainingArguments.Summary(
                            model, corpus.size() - console.failures(), console.failures(), seconds, backend.name())
                    .print(output.toString(), console);
            if (!test.isEmpty()) {
                console.out().println();
                EvaluateCommand.evaluate(new Recognizer(model, backend), test, Threshold.SPEECH, workers, console)
                        .printText(console.out());
            }
        }
        return console.status(corpus.size() + test.size());
    }
}
