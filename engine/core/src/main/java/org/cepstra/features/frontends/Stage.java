package org.cepstra.features.frontends;

import java.util.function.Function;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.SequenceKernel;

/**
 * A step of a front end, by what it needs of an utterance. That decides how it goes through one too long for memory.
 */
sealed interface Stage permits Stage.Local, Stage.Peaked, Stage.Branches, Standardization {
    SequenceKernel prepare(Backend backend);

    /** The rows on either side that a row of its result depends on. */
    default int reach() {
        return Design.WHOLE;
    }

    /** It looks at a few rows. */
    record Local(int reach, Function<Backend, SequenceKernel> kernel) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return kernel.apply(backend);
        }
    }

    /** It looks at its own row, and at each column's greatest value. */
    record Peaked(Function<Backend, SequenceKernel> kernel) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return kernel.apply(backend);
        }
    }

    /** Two sets of stages on the same rows. */
    record Branches(Design left, Design right) implements Stage {
        @Override
        public SequenceKernel prepare(Backend backend) {
            return new Beside(left.prepare(backend), right.prepare(backend));
        }

        @Override
        public int reach() {
            return Math.max(left.reach(), right.reach());
        }
    }
}
