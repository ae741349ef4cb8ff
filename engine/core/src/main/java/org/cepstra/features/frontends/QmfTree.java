package org.cepstra.features.frontends;

import org.cepstra.kernels.Window;
import org.cepstra.signal.FirDesign;

/**
 * {@code qmf}: octave bands from a tree of quadrature mirror filters. Each level splits the lowest band in two and
 * keeps every other sample. A level is one banded matrix, from [low band, higher bands] to [lower half, upper half,
 * higher bands].
 */
final class QmfTree {
    private QmfTree() {}

    static void add(Design design) {
        Settings settings = design.settings;
        // Down to a lowest band of 250 Hz or a little more.
        int levels = settings.integer(
                "levels", Math.min(6, 31 - Integer.numberOfLeadingZeros(settings.sampleRate / 500)), 1, 6);
        int taps = settings.integer("taps", 24, 4, 64);
        if (taps % 2 == 1) {
            throw new IllegalArgumentException("quadrature mirror filters need an even number of taps, not " + taps);
        }
        float[] filter = FirDesign.quadratureMirror(Window.kaiser(taps, settings.number("kaiser_beta", 4.864, 0, 50)));
        Framing frames = FrameSettings.frames(design, 0);
        int[] lengths = new int[levels + 1]; // of the bands, lowest first
        lengths[0] = Math.ceilDiv(frames.length(), 1 << levels);
        int span = lengths[0];
        for (int level = 0; level < levels; level++) {
            span = 2 * span + taps - 2;
        }
        if (span > 6000) {
            throw new IllegalArgumentException(
                    "this tree would span " + span + " samples; use fewer levels or taps, or a lower sample rate");
        }
        design.frames(new Framing(frames.length(), frames.shift(), span, (span - frames.length()) / 2, false));
        for (int band = levels; band >= 1; band--) {
            lengths[band] = lengths[0] << (band - 1);
            span = split(design, filter, span, lengths[band]);
        }
        FirBank.envelopes(design, lengths);
    }

    /** Of the upper half it keeps the middle, which is the frame itself. Returns the length of the lower half. */
    private static int split(Design design, float[] filter, int low, int kept) {
        int half = (low - filter.length) / 2 + 1;
        int done = design.width() - low;
        float[][] matrix = new float[half + kept + done][design.width()];
        for (int n = 0; n < filter.length; n++) {
            for (int i = 0; i < half; i++) {
                matrix[i][2 * i + n] = filter[n];
            }
            for (int i = 0; i < kept; i++) {
                matrix[half + i][2 * (i + (half - kept) / 2) + n] = n % 2 == 0 ? filter[n] : -filter[n];
            }
        }
        for (int i = 0; i < done; i++) {
            matrix[half + kept + i][low + i] = 1;
        }
        design.map(matrix);
        return half;
    }
}
