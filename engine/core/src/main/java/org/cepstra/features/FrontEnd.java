package org.cepstra.features;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cepstra.features.frontends.Catalogue;
import org.cepstra.features.frontends.Design;
import org.cepstra.features.frontends.Framing;
import org.cepstra.features.frontends.Settings;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.kernels.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the values of features. Immutable, and of no backend. docs/features.md lists the settings.
 */
public final class FrontEnd {
    /** The name under which features from elsewhere are read from their files. */
    public static final String EXTERNAL = Catalogue.EXTERNAL;

    private final Design design;

    private final String name;
    private final int sampleRate;

    FrontEnd(String name, int sampleRate, Map<String, String> settings) {
        this.name = name;
        this.sampleRate = sampleRate;
        design = Catalogue.design(name, sampleRate, settings);
    }

    /** A front end with its defaults; {@link FeatureOptions} changes them. */
    public static FrontEnd named(String name, int sampleRate) {
        return FeatureOptions.named(name).at(sampleRate);
    }

    public static List<String> names() {
        return Catalogue.names();
    }

    public String name() {
        return name;
    }

    public int sampleRate() {
        return sampleRate;
    }

    /** Every setting that applies, defaults included. Values are integers, doubles, booleans and strings. */
    public Map<String, Object> settings() {
        return design.settings();
    }

    /**
     * Values in a frame as an {@link Extractor} gives it, before any normalisation by speaker and principal components.
     */
    public int dimension() {
        return design.width();
    }

    /** In samples. */
    public int frameShift() {
        return design.framing().shift();
    }

    /** The frames of a signal of this length, if nothing is trimmed from it. */
    public int frames(long samples) {
        return design.framing().frames(samples);
    }

    /** The length of the shortest signal that has this many frames. */
    public double seconds(int frames) {
        return (double) design.framing().samples(frames) / sampleRate;
    }

    /** The time at the middle of a frame, in seconds. */
    public double time(int frame) {
        Framing framing = design.framing();
        return ((double) frame * framing.shift() + (framing.centred() ? 0 : framing.length() / 2.0)) / sampleRate;
    }

    /** Weights that make a frame's first values into a measure of its loudness; none if they hold no such thing. */
    public float[] loudness() {
        return number("pca") > 0 ? new float[0] : design.loudness();
    }

    /** Roughly the floating-point operations for a frame. */
    public double flops() {
        return design.flops();
    }

    /** The code for these features in the header of an HTK file. */
    public int htkKind() {
        return number("pca") > 0 ? 9 : design.htkKind();
    }

    /** Whether it has a part that must be learnt from data: normalisation by speaker, or principal components. */
    public boolean needsCalibration() {
        return normalizesBySpeaker() || number("pca") > 0;
    }

    public boolean normalizesBySpeaker() {
        return "speaker".equals(settings().get("normalize"));
    }

    /** Prepares it on a backend. */
    public Extractor on(Backend backend) {
        return new Extractor(new Analyzer(this, backend));
    }

    /** The value of a setting that is a number; 0 if it has no such setting. */
    public double number(String setting) {
        return settings().get(setting) instanceof Number value ? value.doubleValue() : 0;
    }

    /** The value of a setting that is true or false; false if it has no such setting. */
    public boolean flag(String setting) {
        return settings().get(setting) instanceof Boolean value && value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrontEnd that
                && name.equals(that.name)
                && sampleRate == that.sampleRate
                && settings().equals(that.settings());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, sampleRate, settings());
    }

    /** The settings as they would be typed. */
    @Override
    public String toString() {
        return settings().entrySet().stream()
                .map(setting -> setting.getKey() + "="
                        + (setting.getValue() instanceof Double value ? Settings.plain(value) : setting.getValue()))
                .collect(Collectors.joining(" ", name + ": ", ""));
    }
}
