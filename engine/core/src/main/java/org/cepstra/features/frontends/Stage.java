package org.cepstra.features.frontends;

import java.util.function.Function;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.SequenceKernel;

/**
 * One step of a front end. The kinds of stage differ in how much of the utterance they need to see, which decides how
 * {@link Piecewise} runs them over a long recording.
 */
sealed interface Stage permits Stage.Local, Stage.PeakRelative, Stage.Branches, Normalization {
    SequenceKernel prepare(Backend backend);

    /** Returns the number of rows on each side that a row of the result depends on. */
    default int reach() {
        return Design.WHOLE;
    }

    /** A stage that needs {@code reach} rows on each side of its own; often none. */
    record Local(int reach, Function<Backend, SequenceKernel> kernel) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return kernel.apply(backend);
        }
    }

    /** A stage that needs its own row, and the greatest value of each column in the utterance. */
    record PeakRelative(Function<Backend, SequenceKernel> kernel) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return kernel.apply(backend);
        }
    }

    /** Two branches of stages that take the same rows, with their results side by side. */
    record Branches(Design left, Design right) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return new SideBySide(left.prepare(backend), right.prepare(backend));
        }

        @Override
        public int reach() {
            return Math.max(left.reach(), right.reach());
        }
    }
}
