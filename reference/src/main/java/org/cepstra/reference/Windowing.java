package org.cepstra.reference;

import java.util.Arrays;
import org.cepstra.kernels.Window;

/**
 * Applies pre-emphasis and a window, {@code y(n) = w(n) (x(n) - a x(n-1))} with {@code x(-1) = x(0)}, and then pads the
 * frame with zeros to a given length.
 */
final class Windowing extends RowFunction {
    private final Window window;

    Windowing(Window window, int paddedLength) {
        super(window.length(), paddedLength);
        this.window = window;
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        for (int n = 0; n < inputs(); n++) {
            y[n] = window.weight(n) * (x[n] - window.preEmphasis() * x[Math.max(n - 1, 0)]);
        }
        Arrays.fill(y, inputs(), outputs(), 0);
    }
}
