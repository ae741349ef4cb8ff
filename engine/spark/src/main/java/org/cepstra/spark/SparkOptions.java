package org.cepstra.spark;

import java.io.Serializable;
import org.cepstra.audio.AudioOptions;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.recognizer.Threshold;

/**
 * How executors read and compute. Immutable: start from {@link #defaults}, and each {@code with} method gives a changed
 * copy.
 */
public final class SparkOptions implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String AUTO = "auto";

    final AudioOptions audio;
    final Threshold threshold;
    private final String backend;
    private final int device;

    private SparkOptions(AudioOptions audio, Threshold threshold, String backend, int device) {
        this.audio = audio;
        this.threshold = threshold;
        this.backend = backend;
        this.device = device;
    }

    /** Each executor's fastest CPU backend, all channels, and no threshold. */
    public static SparkOptions defaults() {
        return new SparkOptions(AudioOptions.defaults(), Threshold.NONE, AUTO, -1);
    }

    public SparkOptions withAudioOptions(AudioOptions options) {
        return new SparkOptions(options, threshold, backend, device);
    }

    /** Below it, the label is {@code no match}. */
    public SparkOptions withThreshold(Threshold least) {
        return new SparkOptions(audio, least, backend, device);
    }

    /** A backend's name, or {@code auto}. If an executor cannot run one that is named, the job fails. */
    public SparkOptions withBackend(String name) {
        return new SparkOptions(audio, threshold, name, device);
    }

    /** One of the named backend's devices, counted from 0. */
    public SparkOptions withDevice(int number) {
        return new SparkOptions(audio, threshold, backend, number);
    }

    Backend backend() {
        return backend.equals(AUTO)
                ? Backends.best()
                : device < 0 ? Backends.named(backend) : Backends.named(backend, device);
    }
}
