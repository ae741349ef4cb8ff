package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;

/**
 * Scores one-second clips, each in a separate request. The baseline scores them all in one batch. The clips are the
 * first test digits, cut or padded with zeros to one second.
 */
record RequestWorkload(Digits digits, Role role) implements DigitWorkload {
    private static final int RATE = 8000;

    @Override
    public Description description() {
        return new Description(role == Role.BASELINE ? "request-batched" : "request", "one-second clip", Kind.SCALING);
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
                role == Role.BASELINE
                        ? () -> recognizer.recognize(clips).toArray(answers)
                        : () -> Arrays.setAll(
                                answers, i -> recognizer.recognize(clips.get(i).samples(), RATE)),
                () -> Stream.of(answers).mapToDouble(Digits::decision).toArray());
    }

    @Override
    public List<Peer> peers() {
        return role == Role.BASELINE
                ? List.of()
                : List.of(new Peer.Baseline("batch", 0.5, new RequestWorkload(digits, Role.BASELINE)));
    }
}
