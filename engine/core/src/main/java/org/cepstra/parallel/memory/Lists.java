package org.cepstra.parallel.memory;

import java.util.ArrayList;
import java.util.List;

/** Views of lists. */
public final class Lists {
    private Lists() {}

    /** Consecutive pieces of a list, all of the given size but the last. */
    public static <T> List<List<T>> blocks(List<T> items, int size) {
        List<List<T>> blocks = new ArrayList<>();
        for (int first = 0; first < items.size(); first += size) {
            blocks.add(items.subList(first, Math.min(items.size(), first + size)));
        }
        return blocks;
    }
}
