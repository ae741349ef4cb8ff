package org.cepstra.cli;

import java.io.PrintWriter;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.Model;

/** What {@code train} says when it is done. */
public record TrainingReport(Model model, long recordings, double seconds, String backend) {
    public void print(PrintWriter out, String output, Console console) {
        boolean connected = model.method().isConnected();
        if (model.labels().size() == 1 && !connected) {
            console.warning("there is one label, so it is the answer to everything; use a"
                    + " folder for each label, or a manifest");
        }
        out.println("Trained on " + Text.count(recordings, "recording") + " in " + Text.decimal(seconds, 1) + " s on "
                + backend + ".");
        out.println(Text.count(model.labels().size(), connected ? "word" : "label") + ": "
                + Text.oneLine(Log.some(model.labels())));
        boolean external = model.frontEnd().name().equals(FrontEnd.EXTERNAL);
        out.println("Wrote " + output + ": " + model.method() + " on "
                + model.frontEnd().name()
                + (external ? " features." : " at " + model.frontEnd().sampleRate() + " Hz."));
    }
}
