package org.cepstra.cli;

import java.io.PrintWriter;
import java.util.List;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments and the closing summary of {@code train}, on one machine and on Spark. Files are held as text, because
 * on Spark they may be Hadoop locations.
 */
public final class TrainingArguments {
    @Parameters(arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    public List<String> data;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "The model file to write.")
    public String output;

    @Option(names = "--test", paramLabel = "DATA", description = "Evaluates the new model on DATA. May be repeated.")
    public List<String> testData = List.of();

    @Mixin
    public TrainingFlags flags;

    /**
     * The summary of a finished training run.
     *
     * @param recordings the number of recordings that could be used
     * @param skipped the number of those that could not
     * @param seconds the wall-clock time of training
     */
    public record Summary(Model model, long recordings, long skipped, double seconds, String backend) {
        /** Prints the summary, which ends with the name of the model's file. */
        public void print(String output, Console console) {
            PrintWriter out = console.out();
            boolean connected = model.method().isConnected();
            if (model.labels().size() == 1 && !connected) {
                console.warning("the data has only one label, so the model will always answer with it;"
                        + " put each label's recordings in a folder of their own, or write a manifest");
            }
            out.println("Trained on " + Text.count(recordings, "recording") + " in " + Text.decimal(seconds, 1)
                    + " s on " + backend + ".");
            console.printSkipped(skipped);
            out.println(Text.count(model.labels().size(), connected ? "word" : "label") + ": "
                    + Text.oneLine(Log.some(model.labels())));
            FrontEnd frontEnd = model.frontEnd();
            String ending =
                    frontEnd.name().equals(FrontEnd.EXTERNAL) ? " features." : " at " + frontEnd.sampleRate() + " Hz.";
            out.println("Wrote " + output + ": " + model.method() + " on " + frontEnd.name() + ending);
        }
    }
}
