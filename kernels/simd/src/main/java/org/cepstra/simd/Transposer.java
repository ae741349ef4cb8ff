package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.Batch;

/** Moves rows of any layout into a tile [column][lane] and back. */
final class Transposer {
    /** Columns moved at a time, so that the half-merged streams stay in the L1 cache. */
    private static final int CHUNK = 64;

    /** Streams left after merging the rows four at a time. */
    private static final int STREAMS = LANES / 4;

    private static final int STREAM = 4 * CHUNK;

    private final float[] merged = new float[STREAMS * STREAM];
    private final int[] starts = new int[LANES];

    /** Fills a tile from the rows that begin at {@code firstRow}. Lanes past the last row repeat it. */
    void load(Batch batch, int firstRow, float[] tile) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = batch.offset(Math.min(firstRow + lane, batch.rows() - 1));
        }
        int columns = batch.columns();
        if (batch.lanes() == 1 && columns >= LANES) {
            merge(batch.data(), starts, columns, tile);
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            copy(batch.data(), starts[lane], batch.lanes(), tile, lane, LANES, columns);
        }
    }

    /** Writes a tile to the rows that begin at {@code firstRow}, as far as there are any. */
    void store(float[] tile, Batch batch, int firstRow) {
        int rows = Math.min(LANES, batch.rows() - firstRow);
        int columns = batch.columns();
        if (batch.lanes() == 1 && columns >= LANES && rows == LANES) {
            split(tile, batch.data(), batch.offset(firstRow), columns);
            return;
        }
        for (int lane = 0; lane < rows; lane++) {
            copy(tile, lane, LANES, batch.data(), batch.offset(firstRow + lane), batch.lanes(), columns);
        }
    }

    private static void copy(float[] from, int in, int inStep, float[] to, int out, int outStep, int count) {
        for (int i = 0; i < count; i++) {
            to[out + i * outStep] = from[in + i * inStep];
        }
    }

    /** {@code tile[c * LANES + lane] = data[rows[lane] + c]}, for at least a vector of columns. */
    void merge(float[] data, int[] rows, int columns, float[] tile) {
        for (int next = 0; next < columns; next += CHUNK) {
            int c = Math.min(next, columns - LANES);
            int n = Math.min(CHUNK, columns - c);
            for (int s = 0; s < STREAMS; s++) {
                Interleave.merge4(
                        data,
                        rows[s] + c,
                        rows[s + STREAMS] + c,
                        rows[s + 2 * STREAMS] + c,
                        rows[s + 3 * STREAMS] + c,
                        n,
                        STREAMS == 1 ? tile : merged,
                        STREAMS == 1 ? c * LANES : s * STREAM);
            }
            if (STREAMS == 2) {
                Interleave.merge2(merged, 0, STREAM, 4 * n, tile, c * LANES);
            } else if (STREAMS == 4) {
                Interleave.merge4(merged, 0, STREAM, 2 * STREAM, 3 * STREAM, 4 * n, tile, c * LANES);
            }
        }
    }

    private void split(float[] tile, float[] data, int start, int columns) {
        int apart = STREAMS * columns;
        for (int next = 0; next < columns; next += CHUNK) {
            int c = Math.min(next, columns - LANES);
            int n = Math.min(CHUNK, columns - c);
            if (STREAMS == 2) {
                Interleave.split2(tile, c * LANES, merged, 0, STREAM, 4 * n);
            } else if (STREAMS == 4) {
                Interleave.split4(tile, c * LANES, merged, 0, STREAM, 2 * STREAM, 3 * STREAM, 4 * n);
            }
            for (int s = 0; s < STREAMS; s++) {
                int row = start + s * columns + c;
                Interleave.split4(
                        STREAMS == 1 ? tile : merged,
                        STREAMS == 1 ? c * LANES : s * STREAM,
                        data,
                        row,
                        row + apart,
                        row + 2 * apart,
                        row + 3 * apart,
                        n);
            }
        }
    }
}
