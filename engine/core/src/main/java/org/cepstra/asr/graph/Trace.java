package org.cepstra.asr.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One link of a path's history: the path left {@code chain} after it had used {@code end} frames. Paths share their
 * common past. The garbage collector frees the links that no living path leads back to, so a search needs little more
 * memory than its answer.
 */
public record Trace(@Nullable Trace previous, int chain, int end) {
    /** Returns the links that lead to the given one, from the earliest to the latest. */
    public static List<Trace> path(@Nullable Trace last) {
        List<Trace> path = new ArrayList<>();
        for (Trace step = last; step != null; step = step.previous) {
            path.add(step);
        }
        return path.reversed();
    }
}
