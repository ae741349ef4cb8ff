package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cepstra.corpus.layout.Documents;
import org.jspecify.annotations.Nullable;

/** Tells whether an utterance shares any sound with a set of others. An instance is for one thread. */
final class Overlap {
    /** Segments that meet may seem to overlap by this much, because their times are rounded. */
    private static final double SLACK_SECONDS = 1e-3;

    private final Map<Place, List<Utterance>> others = new HashMap<>();

    // The segments of one recording usually come together, so the last file's identity is kept.
    private @Nullable Path lastFile;
    private Object lastIdentity = "";

    /** A file, or the bytes of one, and an offset in it if it is an archive. */
    private record Place(Object identity, long offset) {}

    Overlap(List<Utterance> utterances) {
        for (Utterance utterance : utterances) {
            if (utterance.refusal().isEmpty()) {
                others.computeIfAbsent(place(utterance), _ -> new ArrayList<>(1))
                        .add(utterance);
            }
        }
    }

    boolean includes(Utterance utterance) {
        return utterance.refusal().isEmpty()
                && others.getOrDefault(place(utterance), List.of()).stream()
                        .anyMatch(other -> shareChannel(utterance, other) && shareTime(utterance, other));
    }

    private Place place(Utterance utterance) {
        if (utterance.contents().isPresent()) {
            return new Place(utterance.contents().get(), utterance.offset());
        }
        Path file = utterance.file();
        if (!file.equals(lastFile)) {
            lastFile = file;
            lastIdentity = Documents.identity(file)
                    .orElse(file.toAbsolutePath().normalize().toString());
        }
        return new Place(lastIdentity, utterance.offset());
    }

    private static boolean shareChannel(Utterance one, Utterance other) {
        OptionalInt first = one.audioOptions().channel();
        OptionalInt second = other.audioOptions().channel();
        return first.isEmpty() || second.isEmpty() || first.equals(second);
    }

    private static boolean shareTime(Utterance one, Utterance other) {
        return Math.min(end(one), end(other)) - Math.max(start(one), start(other)) > SLACK_SECONDS
                && Math.max(rows(one)[0], rows(other)[0]) <= Math.min(rows(one)[1], rows(other)[1]);
    }

    /** Returns the time in the file at which the utterance begins. */
    private static double start(Utterance utterance) {
        return utterance.conversion().start() + utterance.start();
    }

    private static double end(Utterance utterance) {
        return Math.min(utterance.conversion().end(), utterance.conversion().start() + utterance.end());
    }

    /** Returns the first and the last row that the utterance takes from a matrix of features. */
    private static long[] rows(Utterance utterance) {
        String[] ends = utterance.range().toString().split("[\\[:,\\]]", -1);
        return ends[1].isEmpty()
                ? new long[] {0, Long.MAX_VALUE}
                : new long[] {Long.parseLong(ends[1]), Long.parseLong(ends[2])};
    }
}
