package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;

/**
 * One-second clips, each a request of its own; or, as the baseline, all in one batch. They are the first test digits,
 * brought to that length with zeros.
 */
record RequestWorkload(Digits digits, boolean batched) implements Workload {
    private static final int RATE = 8000;

    @Override
    public String name() {
        return batched ? "request-batched" : "request";
    }

    @Override
    public String item() {
        return "one-second clip";
    }

    @Override
    public int items() {
        return 100;
    }

    @Override
    public Job on(Backend backend) {
        Recognizer recognizer = digits.recognizer(backend);
        List<Audio> clips = digits.testAudio().stream()
                .limit(items())
                .map(clip -> new Audio(Arrays.copyOf(clip.samples(), RATE), RATE))
                .toList();
        Recognition[] answers = new Recognition[items()];
        return new Job(
                batched
                        ? () -> recognizer.recognize(clips).toArray(answers)
                        : () -> Arrays.setAll(
                                answers, i -> recognizer.recognize(clips.get(i).samples(), RATE)),
                () -> Stream.of(answers).mapToDouble(Digits::decision).toArray());
    }

    @Override
    public List<Peer> peers() {
        return batched ? List.of() : List.of(new Peer.Baseline("batch", 0.5, new RequestWorkload(digits, true)));
    }

    @Override
    public Kind kind() {
        return Kind.SCALING;
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
