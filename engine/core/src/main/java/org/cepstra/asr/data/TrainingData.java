package org.cepstra.asr.data;

import java.io.Serializable;
import java.util.List;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.transform.FrameSums;
import org.cepstra.hmm.Statistics;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;

/** At least one {@link Block}. */
public interface TrainingData extends AutoCloseable {
    /** Trains on the data of one label, on one thread. */
    @FunctionalInterface
    interface LabelTask<R> extends Serializable {
        R train(LocalData label, Backend backend);
    }

    /** Makes a kernel. */
    @FunctionalInterface
    interface KernelMaker extends Serializable {
        SequenceKernel on(Backend backend);
    }

    /** The sum of every block's statistics, added up in a fixed order. */
    <R extends Statistics<R>> R sum(Pass<R> pass);

    /** The changed blocks, which are kept until the result is closed. */
    TrainingData map(Pass<Block> pass);

    /** A result for each label, in their order. The results must be serializable. */
    <R> List<R> eachLabel(LabelTask<R> task, Progress progress);

    @Override
    void close();

    /** The same utterances after a kernel. */
    default TrainingData through(KernelMaker maker) {
        return map(backend -> {
            SequenceKernel kernel = maker.on(backend);
            return (block, scratch) -> {
                Features input = block.features();
                Batch output = Batch.allocate(input.frames().rows(), kernel.outputs(), 1);
                kernel.apply(input.frames(), input.utterances(), output, scratch);
                return block.with(output.data(), kernel.outputs());
            };
        });
    }

    /** Its utterances, padded copies aside. */
    default FrameSums.Source originals() {
        TrainingData data = this;
        return new FrameSums.Source() {
            @Override
            public <S extends FrameSums<S>> S sum(FrameSums.Start<S> start) {
                return data.sum(_ -> (block, _) -> {
                    S sums = start.get();
                    Features features = block.features();
                    for (int s = 0; s < block.tags().size(); s++) {
                        if (!block.tags().get(s).padded()) {
                            sums.add(block.tags().get(s).speaker(), features.matrix(s));
                        }
                    }
                    return sums;
                });
            }
        };
    }
}
