package org.cepstra.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of this JVM. C2 emits vector instructions only if they are constants. */
final class Species {
    /** Held to 512 bits, which keeps a mask of doubles within a byte. */
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.vectorBitSize() > 512
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);

    /** Casting a vector to its concrete class lets C2 bind a call on it without a type profile. */
    static final Class<? extends DoubleVector> DOUBLE_CLASS = DoubleVector.zero(DOUBLES).getClass();

    /** The floats that widen to one vector of doubles. */
    static final VectorSpecies<Float> HALF_FLOATS =
            FLOATS.withShape(VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));

    /** Rows in a tile: 4, 8 or 16. */
    static final int LANES = FLOATS.length();

    static final int DOUBLE_LANES = LANES / 2;

    /** C2 on x86 cannot compile a mask of two lanes, which is what comparing 128 bits of doubles gives. */
    static final boolean DOUBLE_MASKS = DOUBLE_LANES > 2 || "aarch64".equals(System.getProperty("os.arch"));

    private Species() {}

    /** The least multiple of {@code unit} that is not below {@code count}. */
    static int padded(int count, int unit) {
        return Math.ceilDiv(count, unit) * unit;
    }
}
