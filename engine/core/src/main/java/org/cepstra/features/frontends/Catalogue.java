package org.cepstra.features.frontends;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cepstra.audio.Audio;
import org.cepstra.signal.lpc.Covariance;

/** The front ends by name, and the settings that all share. */
public final class Catalogue {
    /** Reads feature files that were made elsewhere. */
    public static final String EXTERNAL = "external";

    private static final Map<String, Consumer<Design>> ANALYSES = new LinkedHashMap<>();

    static {
        ANALYSES.put("mfcc", design -> MelAnalysis.add(design, 13));
        ANALYSES.put("fbank", design -> MelAnalysis.add(design, 0));
        ANALYSES.put("lpc", design -> LpcAnalysis.add(design, LpcAnalysis.Form.PREDICTOR));
        ANALYSES.put("lpcc", design -> LpcAnalysis.add(design, LpcAnalysis.Form.CEPSTRUM));
        ANALYSES.put("parcor", design -> LpcAnalysis.add(design, LpcAnalysis.Form.REFLECTION));
        ANALYSES.put("lar", design -> LpcAnalysis.add(design, LpcAnalysis.Form.LOG_AREA_RATIO));
        ANALYSES.put("cepstrum", CepstrumAnalysis::add);
        ANALYSES.put("uniform-bank", UniformBank::add);
        ANALYSES.put("octave-bank", design -> FirBank.add(design, 4, "log", 101));
        ANALYSES.put("third-octave-bank", design -> FirBank.add(design, 12, "log", 201));
        ANALYSES.put("critical-band-bank", design -> FirBank.add(design, 14, "bark", 201));
        ANALYSES.put("qmf", QmfTree::add);
        ANALYSES.put("eih", EihAnalysis::add);
        ANALYSES.put("kaldi-mfcc", design -> KaldiAnalysis.add(design, true));
        ANALYSES.put("kaldi-fbank", design -> KaldiAnalysis.add(design, false));
        ANALYSES.put("librosa-mfcc", LibrosaAnalysis::add);
        ANALYSES.put("htk", HtkAnalysis::add);
        ANALYSES.put("covariance", Catalogue::covariance);
        ANALYSES.put(EXTERNAL, Catalogue::external);
    }

    private Catalogue() {}

    public static List<String> names() {
        return List.copyOf(ANALYSES.keySet());
    }

    /** Refuses, with the remedy, a name or setting that it does not know, and settings that cannot work together. */
    public static Design design(String name, int sampleRate, Map<String, String> given) {
        Consumer<Design> analysis = ANALYSES.get(name);
        if (analysis == null) {
            throw new IllegalArgumentException(
                    "there is no front end " + name + "; choose one of " + String.join(", ", names()));
        }
        if (sampleRate < 4000 || sampleRate > Audio.MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("a sample rate of " + sampleRate + " Hz is outside 4 to 384 kHz");
        }
        Settings settings = new Settings(given, sampleRate);
        Design design = new Design(settings);
        analysis.accept(design);
        if (!name.equals(EXTERNAL)) {
            settings.number("denoise", 0, 0, 10);
            settings.flag("trim", false);
            settings.number("duration", 0, 0, 60);
        }
        settings.integer("pca", 0, 0, design.width());
        settings.refuseUnused(name);
        return design;
    }

    /** A row of the file is a frame. */
    private static void external(Design design) {
        int shift = design.settings.samples("frame_shift", design.settings.millis(10), 1);
        design.frames(new Framing(shift, shift, design.settings.integer("dimension", 39, 1, 65_536), 0, false));
        Dynamics.add(design, 0, 2);
    }

    /** For the linear predictive HMM: the covariance-method matrix of each block of the plain waveform. */
    private static void covariance(Design design) {
        int block = design.settings.millis(10);
        int length = FrameSettings.frames(design, block, block, 0).length();
        int order = design.settings.integer("order", 3, 1, Math.min(32, length / 2));
        design.scalesToPeak = design.settings
                .word("level", "absolute", "relative", "absolute")
                .equals("relative");
        design.rows(Covariance.packedSize(order), () -> (x, y) -> Covariance.pack(Covariance.matrix(x, order), y));
    }
}
