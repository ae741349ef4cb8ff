package org.cepstra.bench;

import java.util.List;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Window;

/** Computes 11 lags of the autocorrelation of frames that are 240 samples long and 80 samples apart. */
record AutocorrelationWorkload(int items) implements Workload {
    private static final int LENGTH = 240;
    private static final int SHIFT = 80;
    private static final int LAGS = 11;

    AutocorrelationWorkload() {
        this(1024);
    }

    @Override
    public Description description() {
        return new Description("autocorrelation", "frame");
    }

    @Override
    public double flopsPerItem() {
        return LAGS * (2.0 * LENGTH - (LAGS - 1));
    }

    private Batch frames() {
        return Batch.frames(Data.noise(LENGTH + (items - 1) * SHIFT), LENGTH, SHIFT);
    }

    @Override
    public Job on(Backend backend) {
        return Data.job(backend.autocorrelation(Window.rectangular(LENGTH), LAGS), frames(), 1);
    }

    @Override
    public Workload fillingDevice() {
        return new AutocorrelationWorkload(32_768);
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InJvm("openblas", 2, OpenBlas.LIBRARY, () -> OpenBlas.autocorrelation(frames(), LAGS)));
    }
}
