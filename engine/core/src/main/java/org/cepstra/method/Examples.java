package org.cepstra.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cepstra.features.Features;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.parallel.Workers;

/**
 * A method's training data.
 *
 * @param byLabel for each label, its utterances as row-major matrices [frame][dimension]
 */
public record Examples(List<List<float[]>> byLabel, int dimension) {
    /** One label's. */
    Features of(int label) {
        return Features.join(byLabel.get(label), dimension);
    }

    Batch allFrames() {
        return Features.join(byLabel.stream().flatMap(List::stream).toList(), dimension)
                .frames();
    }

    /** The same utterances after a kernel. */
    Examples through(SequenceKernel kernel) {
        Scratch scratch = new Scratch();
        List<List<float[]>> results = new ArrayList<>();
        for (int label = 0; label < byLabel.size(); label++) {
            Features input = of(label);
            Batch output = Batch.allocate(input.frames().rows(), kernel.outputs(), 1);
            kernel.apply(input.frames(), input.utterances(), output, scratch);
            results.add(new Features(output, input.utterances()).matrices());
        }
        return new Examples(results, kernel.outputs());
    }

    /** A result for each label, in their order. */
    <T> List<T> forEachLabel(Workers workers, Progress progress, BiFunction<Features, Scratch, T> task) {
        List<T> results = new ArrayList<>();
        workers.forEach(
                IntStream.range(0, byLabel.size()).boxed().toList(),
                (label, scratch) -> task.apply(of(label), scratch),
                result -> {
                    results.add(result);
                    progress.advanced(results.size(), byLabel.size());
                });
        return results;
    }

    /** Hears how far training is. */
    @FunctionalInterface
    public interface Progress {
        void advanced(int done, int total);
    }
}
