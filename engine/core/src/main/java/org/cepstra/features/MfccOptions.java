package org.cepstra.features;

import org.cepstra.audio.Audio;
import org.cepstra.kernels.Contracts;

/**
 * Everything that decides the values of {@link Mfcc}. A model stores it whole.
 *
 * @param frameLength in samples
 * @param frameShift in samples
 * @param bands triangles on the mel scale, between lowHertz and highHertz
 * @param floorDecibels how far below the utterance's strongest band energy the floor under all bands lies
 * @param cepstra how many, c0 included
 * @param deltaWindow frames on each side of the regression
 */
public record MfccOptions(
        int sampleRate,
        int frameLength,
        int frameShift,
        int fftSize,
        double preEmphasis,
        int bands,
        double lowHertz,
        double highHertz,
        double floorDecibels,
        int cepstra,
        int deltaWindow) {

    /** Refuses, with the remedy, settings that cannot work together. */
    public MfccOptions {
        require(
                sampleRate >= 4000 && sampleRate <= Audio.MAX_SAMPLE_RATE,
                "a sample rate of " + sampleRate + " Hz is outside 4 to 384 kHz");
        require(frameLength >= 2 && frameShift >= 1, "a frame needs at least 2 samples and a shift of at least 1");
        Contracts.fftSize(fftSize);
        require(
                frameLength <= fftSize,
                "a frame of " + frameLength + " samples does not fit an FFT of " + fftSize
                        + "; use a larger FFT or a shorter frame");
        require(preEmphasis >= 0 && preEmphasis <= 1, "pre-emphasis must be from 0 to 1");
        require(
                lowHertz >= 0 && lowHertz < highHertz && highHertz <= sampleRate / 2.0,
                "the bands must lie between 0 Hz and half the sample rate");
        require(floorDecibels > 0 && floorDecibels <= 300, "the floor must be from 0 to 300 dB down");
        require(cepstra >= 1 && cepstra <= bands, "there must be from 1 to as many cepstra as bands");
        require(deltaWindow >= 1 && deltaWindow <= 100, "the delta window must be from 1 to 100 frames");
        require(
                bands <= fftSize / 2 && MelBank.fits(sampleRate, fftSize, bands, lowHertz, highHertz),
                bands + " mel bands are too narrow for an FFT of " + fftSize + "; use fewer bands or a larger FFT");
    }

    /** The defaults: 25 ms frames every 10 ms, and 13 cepstra with their deltas and double deltas. */
    public static MfccOptions forRate(int sampleRate) {
        int frameLength = (int) Math.round(0.025 * sampleRate);
        int fftSize = Integer.highestOneBit(2 * frameLength - 1);
        // Resamplers and sound cards disagree about the last 5% below the Nyquist frequency.
        double highHertz = 0.95 * sampleRate / 2;
        return new MfccOptions(
                sampleRate,
                frameLength,
                (int) Math.round(0.010 * sampleRate),
                fftSize,
                0.97,
                23,
                64,
                highHertz,
                60,
                13,
                3);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Values in a feature vector. */
    public int dimension() {
        return 3 * cepstra;
    }

    /** Whole frames in a signal. */
    public int frames(int samples) {
        return samples < frameLength ? 0 : 1 + (samples - frameLength) / frameShift;
    }

    /** The length of the shortest signal that has this many frames. */
    public double seconds(int frames) {
        return (frameLength + (frames - 1.0) * frameShift) / sampleRate;
    }
}
