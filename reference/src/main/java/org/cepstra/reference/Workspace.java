package org.cepstra.reference;

import org.cepstra.kernels.Scratch;

/** The arrays that the reference kernels keep in a {@link Scratch}. Each grows to the largest size asked of it. */
final class Workspace {
    /** The purpose of an array. Arrays that are in use at the same time must have different purposes. */
    enum Use {
        INPUT,
        OUTPUT,
        EVEN_STAGE,
        ODD_STAGE,
        TERMS,
        PREVIOUS,
        CURRENT
    }

    private final double[][] arrays = new double[Use.values().length][0];
    private int[] backPointers = new int[0];

    static Workspace of(Scratch scratch) {
        return scratch.part(Workspace.class, Workspace::new);
    }

    @SuppressWarnings("EnumOrdinal") // a private index, never stored
    double[] doubles(Use use, int size) {
        if (arrays[use.ordinal()].length < size) {
            arrays[use.ordinal()] = new double[size];
        }
        return arrays[use.ordinal()];
    }

    int[] backPointers(int size) {
        if (backPointers.length < size) {
            backPointers = new int[size];
        }
        return backPointers;
    }
}
