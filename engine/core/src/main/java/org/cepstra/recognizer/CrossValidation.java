package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;

/**
 * The accuracy on voices that a model has not heard. Each speaker in turn is tested on a model trained on the others.
 *
 * @param overall the outcomes of all folds together
 * @param folds the outcomes for each held-out speaker, sorted by name
 */
public record CrossValidation(Evaluation overall, Map<String, Evaluation> folds) {
    /**
     * Runs every fold. A bad recording is reported to the listener once, when its speaker is tested.
     *
     * @throws InputException if a recording has no speaker, there are fewer than two, or a fold cannot be trained
     */
    public static CrossValidation bySpeaker(
            List<Utterance> corpus, TrainingOptions options, Backend backend, Workers workers, Listener listener)
            throws InputException {
        if (options.target() == Target.SPEAKER) {
            throw new InputException(
                    "a speaker who is left out of training cannot be named; use evaluate on other recordings");
        }
        SortedMap<String, List<Utterance>> speakers = new TreeMap<>();
        for (Utterance utterance : corpus) {
            String speaker = utterance.speaker();
            if (speaker == null) {
                throw new InputException(utterance.name()
                        + ": has no speaker; use a manifest with a speaker column, or names like 7_jackson_32.wav");
            }
            speakers.computeIfAbsent(speaker, _ -> new ArrayList<>()).add(utterance);
        }
        if (speakers.size() < 2) {
            throw new InputException("cross-validation by speaker needs recordings of at least two speakers");
        }
        Evaluation overall = null;
        Map<String, Evaluation> folds = new TreeMap<>();
        for (Map.Entry<String, List<Utterance>> heldOut : speakers.entrySet()) {
            String speaker = heldOut.getKey();
            List<Utterance> others = corpus.stream()
                    .filter(utterance -> !speaker.equals(utterance.speaker()))
                    .toList();
            // Two speakers may share sound, as when they talk at once or one file is listed under both.
            List<Utterance> unheard = Corpus.withoutTest(others, heldOut.getValue(), listener);
            Model model = train(new Trainer(options, backend, workers), unheard, speaker, listener);
            Evaluation fold = new Recognizer(model, backend).evaluate(heldOut.getValue(), workers, listener);
            overall = overall == null ? new Evaluation(model) : overall;
            overall.add(fold);
            folds.put(speaker, fold);
        }
        return new CrossValidation(Objects.requireNonNull(overall), Collections.unmodifiableMap(folds));
    }

    private static Model train(Trainer trainer, List<Utterance> others, String speaker, Listener listener)
            throws InputException {
        Map<Utterance, String> failures = new LinkedHashMap<>();
        try {
            return trainer.train(others, new Listener() {
                @Override
                public void failed(Utterance utterance, String reason) {
                    failures.put(utterance, reason);
                }

                @Override
                public void progress(String stage, int done, int total) {
                    listener.progress(stage + " without " + speaker, done, total);
                }
            });
        } catch (InputException untrainable) {
            // These failures are the cause, and the test that would have reported them will not run.
            failures.forEach(listener::failed);
            throw Trouble.about("without the speaker " + speaker, untrainable);
        }
    }
}
