package org.cepstra.asr.search;

import java.util.Arrays;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.memory.BatchBuffer;

/**
 * Acoustic scores that a backend's kernel computes as the search needs them.
 *
 * @param densities takes a feature vector to the log-likelihood of each state
 * @param features row-major [frame][dimension]
 */
public record KernelScores(RowKernel densities, Batch features, Scratch scratch) implements AcousticScores {
    /** This many frames fill whole tiles, and their scores stay in the cache. */
    private static final int FRAMES_AT_ONCE = 64;

    @Override
    public int frames() {
        return features.rows();
    }

    @Override
    public Batch from(int frame) {
        int[] starts = new int[Math.min(FRAMES_AT_ONCE, frames() - frame)];
        Arrays.setAll(starts, t -> features.offset(frame + t));
        Batch scores = scratch.part(Buffers.class, Buffers::new).scores.batch(starts.length, densities.outputs(), 1);
        densities.apply(Batch.frames(features.data(), starts, starts.length, features.columns()), scores, scratch);
        return scores;
    }

    private static final class Buffers {
        final BatchBuffer scores = new BatchBuffer();
    }
}
