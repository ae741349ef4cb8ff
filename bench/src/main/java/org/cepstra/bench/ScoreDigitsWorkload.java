package org.cepstra.bench;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.audio.Audio;
import org.cepstra.features.FrontEnd;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.parallel.memory.Lists;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;

/**
 * The 300 test digits, from samples in memory to decisions.
 *
 * @param threads 0 for a direct call, or else how many {@link Workers} share the clips, in blocks as they share files
 */
record ScoreDigitsWorkload(Digits digits, int threads) implements Workload {
    private static final int BLOCK = 16;

    /** Passes over the clips in a run on workers. In one short pass, threads mostly wait for the last block. */
    private static final int PASSES = 10;

    ScoreDigitsWorkload(Digits digits) {
        this(digits, 0);
    }

    @Override
    public String name() {
        return threads == 0 ? "score-digits" : "score-digits-on-" + threads;
    }

    @Override
    public String item() {
        return "utterance";
    }

    @Override
    public int items() {
        return digits.split(true).size() * (threads == 0 ? 1 : PASSES);
    }

    /** The front end, and two FMAs for each dimension of each Gaussian. */
    @Override
    public double flopsPerItem() {
        FrontEnd options = FrontEnd.named("mfcc", 8000);
        double frames = digits.testAudio().stream()
                .mapToInt(audio -> options.frames(audio.samples().length))
                .average()
                .orElseThrow();
        int gaussians = 10 * Digits.STATES * Digits.MIXTURES;
        return frames * (FrontEndWorkload.mfccFlops(200, 256) + 4.0 * options.dimension() * gaussians);
    }

    @Override
    public Job on(Backend backend) {
        Recognizer recognizer = digits.recognizer(backend);
        List<Audio> clips = digits.testAudio();
        List<Double> decisions = new ArrayList<>();
        Consumer<List<Recognition>> decide =
                results -> results.forEach(result -> decisions.add(Digits.decision(result)));
        Runnable score;
        if (threads == 0) {
            Scratch scratch = new Scratch();
            score = () -> decide.accept(recognizer.recognize(clips, scratch));
        } else {
            Workers workers = new Workers(threads); // daemon threads, which end with the JVM
            List<List<Audio>> blocks = Lists.blocks(
                    Collections.nCopies(PASSES, clips).stream()
                            .flatMap(List::stream)
                            .toList(),
                    BLOCK);
            score = () -> workers.forEach(blocks, recognizer::recognize, decide);
        }
        return new Job(
                () -> {
                    decisions.clear();
                    score.run();
                },
                () -> decisions.stream().mapToDouble(Double::doubleValue).toArray());
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InPython("hmmlearn", 80, "hmmlearn_score", folder -> {
            Files.copy(digits.modelFile(), folder.resolve("model"));
            Files.copy(digits.manifest(true), folder.resolve("test.tsv"));
        }));
    }

    /** hmmlearn gets the words' states without the silence around them, so a decision in a hundred may differ. */
    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.shareDifferent(expected, actual) / 0.01;
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
