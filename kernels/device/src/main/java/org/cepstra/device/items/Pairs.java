package org.cepstra.device.items;

/**
 * Numbers with more digits than a float, for devices without doubles. A pair is the sum of a high and a low float,
 * which lie side by side in memory. Sums keep about 48 bits and products about 36.
 *
 * <p>A compiler may fuse a multiplication with an addition. The results here do not depend on that, because every
 * product that enters an exact sum is itself exact.
 */
final class Pairs {
    private Pairs() {}

    /** Returns what rounding lost in {@code sum = a + b}. This is Knuth's two-sum. */
    static float lost(float a, float b, float sum) {
        float part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    static void set(float[] array, int at, float high, float low) {
        array[at] = high;
        array[at + 1] = low;
    }

    /** Adds {@code high + low} to the pair at an address. */
    static void add(float[] array, int at, float high, float low) {
        float before = array[at];
        float sum = before + high;
        float rest = lost(before, high, sum) + (array[at + 1] + low);
        float total = sum + rest;
        set(array, at, total, rest - (total - sum));
    }

    /** Adds the product of two pairs to the pair at an address. */
    static void addProduct(float[] array, int at, float x, float xLow, float y, float yLow) {
        float xTop = topBits(x);
        float yTop = topBits(y);
        add(array, at, xTop * yTop, xTop * ((y - yTop) + yLow) + ((x - xTop) + xLow) * y);
    }

    /** Rounds to 12 bits by Veltkamp's splitting. The product of two such numbers fits a float exactly. */
    private static float topBits(float x) {
        float scaled = x * 4096 + x;
        return scaled - (scaled - x);
    }
}
