package org.cepstra.parallel.memory;

import java.util.ArrayList;
import java.util.List;

/** Divides lists into blocks. */
public final class Lists {
    private Lists() {}

    /** Returns views of consecutive blocks of {@code size} items. The last block may be shorter. */
    public static <T> List<List<T>> blocks(List<T> items, int size) {
        List<List<T>> blocks = new ArrayList<>();
        for (int first = 0; first < items.size(); first += size) {
            blocks.add(items.subList(first, Math.min(items.size(), first + size)));
        }
        return blocks;
    }
}
