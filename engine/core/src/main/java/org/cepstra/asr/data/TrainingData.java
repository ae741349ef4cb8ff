package org.cepstra.asr.data;

import java.io.Serializable;
import java.util.List;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.transform.FrameSums;
import org.cepstra.hmm.Statistics;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.SequenceKernel;

/**
 * The features that a model is trained on, as one or more {@link Block}s. They may lie on this machine or on a cluster.
 */
public interface TrainingData extends AutoCloseable {
    /** Trains on the data of one label, on one thread. */
    @FunctionalInterface
    interface LabelTask<R> extends Serializable {
        R train(LocalData label, Backend backend);
    }

    /** Prepares a kernel on the backend of the machine where the data lies. */
    @FunctionalInterface
    interface KernelMaker extends Serializable {
        SequenceKernel on(Backend backend);
    }

    /** Sums the statistics of all blocks. The order of the additions is fixed, so that the result is repeatable. */
    <R extends Statistics<R>> R sum(Pass<R> pass);

    /** Applies a pass to every block, and keeps the new blocks until the result is closed. */
    TrainingData map(Pass<Block> pass);

    /** Runs a task for each label, and returns the results in the labels' sorted order. They must be serializable. */
    <R> List<R> eachLabel(LabelTask<R> task, Progress progress);

    @Override
    void close();

    /** Returns the same utterances after a kernel has been applied to their frames. */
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

    /** Returns the utterances without their padded copies. */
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
