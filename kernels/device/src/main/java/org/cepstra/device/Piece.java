package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.device.items.Launch;
import org.cepstra.kernels.Sequences;

/**
 * As much of a batch as the device holds at once.
 *
 * @param bounds each sequence's first row within the piece, then the number of rows
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Piece(int firstRow, int firstSequence, int[] bounds) {
    /** Rows that do not depend on each other, as one sequence. */
    static Piece ofRows(int firstRow, int rows) {
        return new Piece(firstRow, 0, new int[] {0, rows});
    }

    /**
     * Cuts between sequences. Empty if one is too long even alone.
     *
     * @param widest the most values that a row has in any one array
     */
    static Optional<List<Piece>> cut(Sequences sequences, long perRow, long perSequence, int widest, int room) {
        List<Piece> pieces = new ArrayList<>();
        for (int first = 0; first < sequences.count(); ) {
            int end = first;
            long rows = 0;
            while (end < sequences.count()) {
                rows += sequences.length(end);
                if (rows * perRow + (end - first + 1) * (perSequence + 2) > room
                        || rows * widest > Memory.LONGEST_ARRAY) {
                    break;
                }
                end++;
            }
            if (end == first) {
                return Optional.empty();
            }
            int[] bounds = new int[end - first + 1];
            for (int s = first; s < end; s++) {
                bounds[s - first + 1] = bounds[s - first] + sequences.length(s);
            }
            pieces.add(new Piece(sequences.start(first), first, bounds));
            first = end;
        }
        return Optional.of(pieces);
    }

    int sequences() {
        return bounds.length - 1;
    }

    int rows() {
        return bounds[sequences()];
    }

    int longest() {
        return IntStream.range(0, sequences())
                .map(s -> bounds[s + 1] - bounds[s])
                .max()
                .orElseThrow();
    }

    /**
     * Sends the bounds to the bottom of the memory, and returns the arguments that all launches for the piece share.
     */
    int[] begin(Device device) {
        float[] values = new float[bounds.length];
        for (int s = 0; s < values.length; s++) {
            values[s] = bounds[s];
        }
        device.write(values, 0, values.length, 0);
        int[] args = new int[Launch.SIZE];
        args[Launch.ROWS] = rows();
        args[Launch.SEQUENCES] = sequences();
        return args;
    }

    /** The first address after the bounds. */
    int free() {
        return bounds.length;
    }
}
