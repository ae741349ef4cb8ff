package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a path has been: it left that chain before that frame. Paths share their past, and the garbage collector takes
 * what none leads back to, so a search needs little more memory than its answer.
 */
record Trace(@Nullable Trace previous, int chain, int end) {
    /** From the first to the last. */
    static List<Trace> path(@Nullable Trace last) {
        List<Trace> path = new ArrayList<>();
        for (Trace step = last; step != null; step = step.previous) {
            path.add(step);
        }
        return path.reversed();
    }
}
