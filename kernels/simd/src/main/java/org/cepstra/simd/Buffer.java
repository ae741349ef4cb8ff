package org.cepstra.simd;

/** An array that grows to the largest size asked of it. Growing discards its contents. */
final class Buffer {
    private float[] floats = new float[0];
    private double[] doubles = new double[0];

    float[] floats(int size) {
        if (floats.length < size) {
            floats = new float[size];
        }
        return floats;
    }

    double[] doubles(int size) {
        if (doubles.length < size) {
            doubles = new double[size];
        }
        return doubles;
    }
}
