package org.cepstra.spark;

import java.io.Serializable;
import org.cepstra.audio.AudioOptions;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.recognizer.Threshold;

/**
 * The options that say how executors read and score recordings. The class is immutable: start from {@link #defaults},
 * and each {@code with} method returns a changed copy.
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

    /**
     * Returns the defaults: each executor's fastest CPU backend, the mean of all channels, and {@link
     * Threshold#SPEECH}.
     */
    public static SparkOptions defaults() {
        return new SparkOptions(AudioOptions.defaults(), Threshold.SPEECH, AUTO, -1);
    }

    /** Sets how recordings are decoded: which channel is read, and the format of files that have no header. */
    public SparkOptions withAudioOptions(AudioOptions options) {
        return new SparkOptions(options, threshold, backend, device);
    }

    /** Sets the least confidence and score of an answer. Below either of them, the label is {@code no match}. */
    public SparkOptions withThreshold(Threshold least) {
        return new SparkOptions(audio, least, backend, device);
    }

    /**
     * Sets the executors' backend by its name, or {@code auto}. If an executor cannot run a named backend, the job
     * fails.
     */
    public SparkOptions withBackend(String name) {
        return new SparkOptions(audio, threshold, name, device);
    }

    /** Sets the device of the named backend, counted from 0. It has no effect with {@code auto}. */
    public SparkOptions withDevice(int number) {
        return new SparkOptions(audio, threshold, backend, number);
    }

    Backend backend() {
        return backend.equals(AUTO)
                ? Backends.best()
                : device < 0 ? Backends.named(backend) : Backends.named(backend, device);
    }
}
