package org.cepstra.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.contracts.Contracts;

/**
 * An immutable set of reference sequences for dynamic time warping. It also defines the local distance between a
 * query's frame and a template's frame.
 */
public final class Templates {
    private final Batch frames;
    private final Sequences sequences;
    private final float[][] table;

    private Templates(Batch frames, Sequences sequences, float[][] table) {
        if (sequences.frames() != frames.rows() || sequences.count() == 0) {
            throw new IllegalArgumentException(
                    "there must be templates, and they must have the " + frames.rows() + " frames given");
        }
        this.frames = Batch.allocate(frames.rows(), frames.columns(), 1);
        frames.copyTo(this.frames);
        Contracts.matrix("templates", new float[][] {this.frames.data()});
        this.sequences = sequences;
        this.table = table;
    }

    /**
     * Returns templates whose frames are vectors, which are compared by squared Euclidean distance.
     *
     * @param frames the frames of all the templates, as [frame][dimension]; they are copied
     * @param sequences the division of those frames into templates
     */
    public static Templates ofVectors(Batch frames, Sequences sequences) {
        return new Templates(frames, sequences, new float[0][]);
    }

    /**
     * Returns templates whose frames are symbols, such as codeword indices, which are compared by a table.
     *
     * @param frames the frames of all the templates, each a row with one value: the symbol's number, from 0
     * @param sequences the division of those frames into templates
     * @param table the square table of distances [query's symbol][template's symbol], none of them negative
     */
    public static Templates ofSymbols(Batch frames, Sequences sequences, float[][] table) {
        if (Contracts.matrix("a table", table) != table.length
                || Stream.of(table)
                        .anyMatch(row -> IntStream.range(0, row.length).anyMatch(k -> row[k] < 0))) {
            throw new IllegalArgumentException("a table of distances must be square, with nothing negative");
        }
        Templates templates = new Templates(
                frames, sequences, Stream.of(table).map(float[]::clone).toArray(float[][]::new));
        templates.check(frames);
        return templates;
    }

    /**
     * Checks that the frames of queries can be compared with these templates.
     *
     * @throws IllegalArgumentException if they have another dimension, or hold a symbol that is not in the table
     */
    public void check(Batch queries) {
        int needed = symbols() > 0 ? 1 : dimension();
        if (queries.columns() != needed) {
            throw new IllegalArgumentException(
                    "the input has " + queries.columns() + " columns where " + needed + " are needed");
        }
        for (int row = 0; symbols() > 0 && row < queries.rows(); row++) {
            float symbol = queries.get(row, 0);
            if (!(symbol >= 0 && symbol < symbols() && symbol == (int) symbol)) {
                throw new IllegalArgumentException(symbol + " is not one of the " + symbols() + " symbols");
            }
        }
    }

    /** Returns the number of templates. */
    public int count() {
        return sequences.count();
    }

    /** Returns the number of frames in a template. */
    public int length(int template) {
        return sequences.length(template);
    }

    /** Returns the number of values in a frame, which is 1 for symbols. */
    public int dimension() {
        return frames.columns();
    }

    /** Returns the number of symbols in the table of distances, or 0 if the frames are vectors. */
    public int symbols() {
        return table.length;
    }

    /** Returns one value of a template's frame. Frames are counted from the start of that template. */
    public float value(int template, int frame, int column) {
        return frames.get(sequences.start(template) + frame, column);
    }

    /**
     * Sorts the templates from longest to shortest, and returns their indices in groups of at most {@code lanes}, as
     * [group][lane]. A backend warps the templates of one group together, one in each lane.
     */
    public int[][] groups(int lanes) {
        int[] order = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(template -> -length(template)))
                .mapToInt(Integer::intValue)
                .toArray();
        return IntStream.range(0, Math.ceilDiv(count(), lanes))
                .mapToObj(g -> Arrays.copyOfRange(order, g * lanes, Math.min(count(), (g + 1) * lanes)))
                .toArray(int[][]::new);
    }

    /**
     * Returns the frames of one of the {@link #groups} as [frame][column][lane]. Shorter templates are padded with
     * zeros to the length of the first.
     */
    public float[] tiles(int[] group, int lanes) {
        float[] tiles = new float[Batch.size(length(group[0]), dimension() * lanes, 1)];
        for (int lane = 0; lane < group.length; lane++) {
            for (int i = 0; i < length(group[lane]) * dimension(); i++) {
                tiles[i * lanes + lane] = value(group[lane], i / dimension(), i % dimension());
            }
        }
        return tiles;
    }

    /** Returns the table's distance from a query's {@code symbol} to a template's symbol, {@code other}. */
    public float distance(int symbol, int other) {
        return table[symbol][other];
    }
}
