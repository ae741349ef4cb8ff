package org.cepstra.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The sequences that queries are warped to, and the local distance between a query's frame and one of theirs.
 * Immutable.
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

    /** Vectors, compared by squared Euclidean distance. */
    public static Templates ofVectors(Batch frames, Sequences sequences) {
        return new Templates(frames, sequences, new float[0][]);
    }

    /**
     * Rows whose one value is a symbol's number, compared by a square table [query's symbol][template's] of distances
     * from 0 up.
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

    /** Refuses rows that cannot be compared with these. */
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

    public int count() {
        return sequences.count();
    }

    public int length(int template) {
        return sequences.length(template);
    }

    public int dimension() {
        return frames.columns();
    }

    /** 0 for vectors. */
    public int symbols() {
        return table.length;
    }

    public float value(int template, int frame, int column) {
        return frames.get(sequences.start(template) + frame, column);
    }

    /** For those who write backends: the templates' numbers, longest first, in groups that share the lanes. */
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

    /** A group's vectors as [frame][column][lane], with zeros after the shorter ones. */
    public float[] tiles(int[] group, int lanes) {
        float[] tiles = new float[Batch.size(length(group[0]), dimension() * lanes, 1)];
        for (int lane = 0; lane < group.length; lane++) {
            for (int i = 0; i < length(group[lane]) * dimension(); i++) {
                tiles[i * lanes + lane] = value(group[lane], i / dimension(), i % dimension());
            }
        }
        return tiles;
    }

    /** An entry of the table. */
    public float distance(int symbol, int other) {
        return table[symbol][other];
    }
}
