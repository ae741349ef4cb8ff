package org.cepstra.reference;

import org.cepstra.kernels.Scratch;

/** The reference's share of a {@link Scratch}: arrays that grow to the largest size asked of them. */
final class Workspace {
    /** What an array is for. Two that are in use at once have different purposes. */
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
