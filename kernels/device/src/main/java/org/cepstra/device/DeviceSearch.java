package org.cepstra.device;

import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.CodewordTile;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/** A codebook that is packed into chunks for {@link CodewordTile}. */
final class DeviceSearch implements CodewordSearch {
    private final Scheduler scheduler;
    private final int dimension;
    private final BlockShape shape;
    private final int chunks;
    private final float[] table;

    DeviceSearch(Scheduler scheduler, float[][] codebook) {
        this.scheduler = scheduler;
        dimension = Contracts.matrix("a codebook", codebook);
        shape = BlockShape.fitting(
                Kernel.CODEWORDS.tileFloats(scheduler.device.limits()),
                codebook.length,
                (vectors, entries) -> vectors * (dimension + entries + 2) + entries * dimension);
        int width = shape.entries();
        chunks = Math.ceilDiv(codebook.length, width);
        table = new float[1 + Batch.size(chunks * width, dimension, 1)];
        table[0] = Float.POSITIVE_INFINITY;
        for (int k = 0; k < chunks * width; k++) {
            float[] codeword = codebook[Math.min(k, codebook.length - 1)];
            for (int d = 0; d < dimension; d++) {
                table[1 + (k / width * dimension + d) * width + k % width] = codeword[d];
            }
        }
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        scheduler.onRows(vectors.rows(), piece -> {
            Matrix results = plan(piece, piece.sendRows(vectors));
            piece.receive(results.address(), 2L * piece.rows, pairs -> {
                for (int row = 0; row < piece.rows; row++) {
                    indices[piece.firstRow + row] = (int) pairs[2 * row];
                    distances[piece.firstRow + row] = pairs[2 * row + 1];
                }
            });
        });
    }

    private Matrix plan(Piece piece, Matrix input) {
        Matrix output = piece.matrix(2);
        long vectors = shape.vectors();
        piece.add(piece.prepare(Kernel.CODEWORDS, Math.ceilDiv(piece.rows, vectors), table)
                .set(Args.IN, input.address())
                .set(Args.OUT, output.address())
                .set(CodewordTile.DIMENSION, dimension)
                .set(CodewordTile.VECTORS, shape.vectors())
                .set(CodewordTile.CODEWORDS, shape.entries())
                .tile(CodewordTile.POINTS, vectors * dimension)
                .tile(CodewordTile.CHUNK, (long) shape.entries() * dimension)
                .tile(CodewordTile.DISTANCES, vectors * shape.entries())
                .tile(CodewordTile.BEST, 2 * vectors)
                .pass(1, 1)
                .pass(chunks, 3)
                .pass(1, 1));
        return output;
    }
}
