package org.cepstra.simd;

import static org.cepstra.simd.Species.LANES;

import org.cepstra.kernels.contracts.Contracts;

/**
 * Computes FIR filters as a {@link Product}. Each matrix row holds one filter's taps in reverse order. The product's
 * two tiles are the samples that start at n and at n + 1, so one call gives two outputs of each filter.
 */
final class Convolution extends TileKernel {
    private final Product product;
    private final int length;

    Convolution(float[][] filters, int length) {
        super(Contracts.convolution(filters, length), filters.length * length);
        this.length = length;
        int taps = filters[0].length;
        float[][] reversed = new float[filters.length][taps];
        for (int i = 0; i < filters.length * taps; i++) {
            reversed[i / taps][i % taps] = filters[i / taps][taps - 1 - i % taps];
        }
        product = new Product(reversed, new float[filters.length]);
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        int channel = length * LANES;
        int block = Product.BLOCK * channel;
        for (int b = 0; b < product.blocks(); b++) {
            // A last block that is not full would write past the output tile, so it goes to a buffer first.
            int values = Math.min(block, outputs() * LANES - b * block);
            float[] to = values == block ? y : workspace.work.floats(block);
            int at = values == block ? out + b * block : workspace.work.origin();
            for (int n = 0; n < length; n += 2) {
                int next = n + 1 < length ? LANES : 0;
                product.multiply(b, x, in + n * LANES, next, to, at + n * LANES, next, channel);
            }
            if (values < block) {
                System.arraycopy(to, at, y, out + b * block, values);
            }
        }
    }
}
