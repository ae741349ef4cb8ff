package org.cepstra.asr.isolated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.parallel.memory.BatchBuffer;

/** The kernels in front of the methods' own work. */
final class Stages {
    private Stages() {}

    static SequenceKernel pipeline(Backend backend, List<SequenceKernel> before, SequenceKernel... after) {
        return backend.pipeline(Stream.concat(before.stream(), Stream.of(after)).toList());
    }

    /** The result lies in the scratch, and holds until this is next called with it. */
    static Batch run(SequenceKernel kernel, Batch rows, Sequences utterances, Scratch scratch) {
        Batch result = scratch.part(Buffers.class, Buffers::new).result.batch(rows.rows(), kernel.outputs(), 1);
        kernel.apply(rows, utterances, result, scratch);
        return result;
    }

    /**
     * Features to a symbol from each codebook [stream][codeword][dimension], the streams taking the columns in order.
     */
    static SequenceKernel symbols(float[][][] codebooks, Backend backend) {
        List<CodewordSearch> searches =
                Stream.of(codebooks).map(backend::nearestCodeword).toList();
        int width = searches.getFirst().dimension();
        return new Host(width * searches.size(), searches.size(), (input, output, scratch) -> {
            Batch rows = Batch.allocate(input.rows(), input.columns(), 1);
            input.copyTo(rows);
            int[] indices = new int[rows.rows()];
            float[] distances = new float[rows.rows()];
            int[] starts = new int[rows.rows()];
            for (int s = 0; s < searches.size(); s++) {
                int column = s * width;
                Arrays.setAll(starts, t -> rows.offset(t) + column);
                searches.get(s)
                        .search(Batch.frames(rows.data(), starts, starts.length, width), indices, distances, scratch);
                for (int t = 0; t < indices.length; t++) {
                    output.set(t, s, indices[t]);
                }
            }
        });
    }

    /** A stage on the host whose rows are independent. */
    record Host(int inputs, int outputs, Body body) implements SequenceKernel {
        interface Body {
            void apply(Batch input, Batch output, Scratch scratch);
        }

        @Override
        public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
            Contracts.apply(this, input, sequences, output);
            body.apply(input, output, scratch);
        }
    }

    private static final class Buffers {
        final BatchBuffer result = new BatchBuffer();
    }
}
