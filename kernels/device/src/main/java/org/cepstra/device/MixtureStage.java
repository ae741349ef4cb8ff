package org.cepstra.device;

import java.util.List;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.MixtureTile;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.contracts.Contracts;

/** Mixtures that are packed into chunks for {@link MixtureTile}. */
final class MixtureStage implements Stage {
    private final int dimension;
    private final int mixtures;
    private final BlockShape shape;
    private final int chunks;
    private final float[] table;

    MixtureStage(List<GaussianMixture> all, Limits limits) {
        dimension = Contracts.dimension(all);
        mixtures = all.size();
        int gaussians = all.stream().mapToInt(GaussianMixture::components).sum();
        shape = BlockShape.fitting(
                Kernel.MIXTURES.tileFloats(limits),
                gaussians,
                (vectors, entries) ->
                        vectors * (dimension + entries + 4) + MixtureTile.chunkFloats(dimension, (int) entries));
        chunks = Math.ceilDiv(gaussians, shape.entries());
        table = new float[1 + Batch.size(chunks, chunkFloats(), 1)];
        table[0] = Float.NEGATIVE_INFINITY;
        int first = 0;
        for (int number = 0; number < mixtures; number++) {
            pack(all.get(number), number, first);
            first += all.get(number).components();
        }
    }

    private int chunkFloats() {
        return MixtureTile.chunkFloats(dimension, shape.entries());
    }

    /** {@code first} is the number of the mixture's first Gaussian among those of all mixtures. */
    private void pack(GaussianMixture mixture, int number, int first) {
        int width = shape.entries();
        for (int g = 0; g < mixture.components(); g++) {
            int chunk = 1 + (first + g) / width * chunkFloats();
            int place = (first + g) % width;
            float[] mean = mixture.mean(g);
            float[] variance = mixture.variance(g);
            for (int d = 0; d < dimension; d++) {
                table[chunk + 2 * d * width + place] = mean[d];
                table[chunk + (2 * d + 1) * width + place] = (float) Math.sqrt(0.5 / variance[d]);
            }
            table[chunk + 2 * dimension * width + place] = Math.max(-Float.MAX_VALUE, (float) mixture.logPeak(g));

            int directory = chunk + (2 * dimension + 1) * width;
            if (place == 0) {
                table[directory] = number;
            }
            int entry = number - (int) table[directory];
            table[directory + 1] = entry + 1;
            table[directory + 2 + entry] = place - g;
            table[directory + 3 + entry] = place - g + mixture.components();
        }
    }

    @Override
    public int inputs() {
        return dimension;
    }

    @Override
    public int outputs() {
        return mixtures;
    }

    @Override
    public boolean acrossRows() {
        return false;
    }

    @Override
    public boolean takesFrames() {
        return false;
    }

    @Override
    public Matrix plan(Piece piece, Matrix input) {
        Matrix output = piece.matrix(mixtures);
        long vectors = shape.vectors();
        piece.add(piece.prepare(Kernel.MIXTURES, Math.ceilDiv(piece.rows, vectors), table)
                .set(Args.IN, input.address())
                .set(Args.OUT, output.address())
                .set(MixtureTile.DIMENSION, dimension)
                .set(MixtureTile.VECTORS, shape.vectors())
                .set(MixtureTile.GAUSSIANS, shape.entries())
                .set(MixtureTile.MIXTURES, mixtures)
                .tile(MixtureTile.POINTS, vectors * dimension)
                .tile(MixtureTile.DISTANCES, vectors * shape.entries())
                .tile(MixtureTile.CARRY, 4 * vectors)
                .tile(MixtureTile.CHUNK, chunkFloats())
                .pass(1, 1)
                .pass(chunks, 3));
        return output;
    }
}
