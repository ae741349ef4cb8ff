package org.cepstra.consumer;

import java.io.IOException;
import java.nio.file.Path;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.Corpus;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;

/**
 * Trains a model on the corpus that the first argument names, and recognises the file that the second names. It prints
 * the label and the name of the backend.
 */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) throws IOException {
        Model model = new Trainer(TrainingOptions.defaults().withMixtures(1)).train(Corpus.read(Path.of(args[0])));
        Recognizer recognizer = new Recognizer(model);
        String label =
                recognizer.recognize(AudioReader.read(Path.of(args[1]))).best().label();
        System.out.println(label + " on " + recognizer.backend().name());
    }
}
