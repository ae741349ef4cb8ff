package org.cepstra.recognizer.recipes;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.acoustic.Units;
import org.cepstra.asr.data.Progress;
import org.cepstra.asr.isolated.DiscreteWords;
import org.cepstra.asr.isolated.LabelCodebooks;
import org.cepstra.asr.isolated.Metric;
import org.cepstra.asr.isolated.NearestTemplates;
import org.cepstra.asr.isolated.PredictiveModels;
import org.cepstra.asr.isolated.WordModels;
import org.cepstra.asr.isolated.WordTrainer;
import org.cepstra.asr.language.ArpaFile;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.Classifier;
import org.cepstra.asr.train.PhoneTrainer;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.FrontEndSpec;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;
import org.cepstra.kernels.Warping;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.DecodingOptions;
import org.cepstra.recognizer.Method;
import org.cepstra.recognizer.Target;
import org.cepstra.recognizer.TrainingOptions;

/** Each method's way from a corpus to a model, with its defaults. */
public final class Recipe {
    /** Speech has little above 8 kHz that tells words apart, and wider bands would blur what is below. */
    private static final int HIGHEST_DEFAULT_RATE = 16_000;

    private static final double SHORTEST_WORD_SECONDS = 0.12;

    /** With fewer frames than this for each Gaussian, the defaults go to fewer mixtures, then to wider variances. */
    private static final int FRAMES_PER_GAUSSIAN = 40;

    private static final int FRAMES_PER_CODEWORD = 20;

    /** More words than this that no transcript has would swamp the search. */
    private static final int MOST_UNSEEN_WORDS = 1000;

    private final TrainingOptions options;
    private final Method method;

    /**
     * Takes the options.
     *
     * @throws IllegalArgumentException if they set something that their method does not have
     */
    public Recipe(TrainingOptions options) {
        this.options = options;
        method = options.method();
        for (String name : options.sizes().keySet()) {
            if (!method.options().contains(name)) {
                throw new IllegalArgumentException("the method " + method + " has no option " + name + "; it has "
                        + String.join(", ", method.options()));
            }
        }
        if (method != Method.PHONE_HMM) {
            Decoding.refuse(options.decoding(), method.toString());
        } else if (options.target() == Target.SPEAKER) {
            throw new IllegalArgumentException("phone-hmm recognises words; for speakers, use vq or lp-hmm");
        }
    }

    /** Trains. The workers read headers. */
    public ModelData train(TrainingCorpus corpus, Workers workers, Listener listener) throws InputException {
        List<Utterance> labelled = Labels.required(options.target(), corpus.utterances());
        Set<String> labels = new TreeSet<>();
        labelled.forEach(utterance -> Optional.ofNullable(utterance.label()).ifPresent(labels::add));
        if (labels.isEmpty()) {
            throw new InputException("no recording has a " + options.target() + "; add a column named "
                    + options.target() + " to the manifest");
        }
        FrontEnd frontEnd = frontEnd(corpus.utterances(), workers);
        if (method == Method.PHONE_HMM) {
            return phones(corpus, labels, frontEnd, listener);
        }
        int states = count("states", method == Method.LP_HMM ? 5 : wordStates(frontEnd));
        int leastFrames = switch (method) {
            case GMM_HMM -> states;
            case VQ_HMM -> DiscreteWords.leastFrames(states, count("max-jump", 1));
            case DTW, VQ, LP_HMM, PHONE_HMM -> 1;
        };
        BitSet padded = method == Method.GMM_HMM ? TrainingSet.padded(labelled, true) : new BitSet();
        Extraction extraction = new Extraction(
                FrontEndSpec.of(frontEnd),
                options.target(),
                leastFrames,
                (_, _) -> {},
                padded,
                options.seed() * labelled.size(),
                true);
        try (TrainingSet set = TrainingSet.read(corpus, extraction, labels, listener)) {
            Classifier classifier = classifier(set, frontEnd, states, progress(listener));
            return new ModelData(set.labels(), options.target(), frontEnd, set.calibration(), classifier);
        }
    }

    private static int wordStates(FrontEnd frontEnd) {
        return Math.clamp(Math.round(SHORTEST_WORD_SECONDS * frontEnd.sampleRate() / frontEnd.frameShift()), 1, 8);
    }

    private static Progress progress(Listener listener) {
        return (done, total) -> listener.progress("training", done, total);
    }

    private Classifier classifier(TrainingSet set, FrontEnd frontEnd, int states, Progress progress) {
        Metric metric = options.sizes().get("distance") instanceof String name ? Metric.named(name) : Metric.WEIGHTED;
        long frames = set.frames().sum();
        return switch (method) {
            case GMM_HMM -> mixtures(set, frontEnd, states, progress);
            case VQ_HMM ->
                DiscreteWords.train(
                        set.data(),
                        set.dimension(),
                        new DiscreteWords.Shape(
                                metric,
                                count("codebooks", 1),
                                codewords(512, frames),
                                states,
                                count("max-jump", 1),
                                count("iterations", 8)),
                        progress);
            case DTW ->
                NearestTemplates.train(
                        set.data(),
                        set.dimension(),
                        new NearestTemplates.Shape(
                                metric,
                                count("templates", 100),
                                count("codewords", 0) == 0 ? 0 : codewords(0, frames),
                                count("neighbours", 2),
                                new Warping(count("band", 12), count("free-ends", 0))),
                        progress);
            case VQ ->
                LabelCodebooks.train(
                        set.data(),
                        set.dimension(),
                        metric,
                        codewords(128, set.frames().min().orElseThrow()),
                        progress);
            case LP_HMM ->
                PredictiveModels.train(
                        set.data(),
                        new PredictiveModels.Shape(
                                states,
                                (int) frontEnd.number("order"),
                                (int) frontEnd.number("frame_length"),
                                count("iterations", 20),
                                count("restarts", 5),
                                options.seed()),
                        progress);
            case PHONE_HMM -> throw new IllegalStateException("phone-hmm is no classifier");
        };
    }

    private FrontEnd frontEnd(List<Utterance> corpus, Workers workers) {
        FeatureOptions features = options.features(corpus);
        // These have no model of silence, so they get their speech cut out unless that is turned off.
        if (Set.of(Method.VQ_HMM, Method.DTW, Method.VQ).contains(method)
                && !features.name().equals(FrontEnd.EXTERNAL)
                && !features.settings().containsKey("trim")) {
            features = features.with("trim", true);
        }
        FrontEnd frontEnd = FrontEndChoice.choose(features, corpus, HIGHEST_DEFAULT_RATE, workers);
        if (method == Method.LP_HMM && (!frontEnd.name().equals("covariance") || frontEnd.needsCalibration())) {
            throw new IllegalArgumentException(
                    "lp-hmm works straight on the waveform, through the plain front end covariance");
        }
        if (options.target() == Target.SPEAKER && frontEnd.normalizesBySpeaker()) {
            throw new IllegalArgumentException(
                    "normalising by speaker needs the speaker that is to be found; leave it out");
        }
        return frontEnd;
    }

    private WordModels mixtures(TrainingSet set, FrontEnd frontEnd, int states, Progress progress) {
        long[] frames = set.frames().sorted().toArray();
        long framesPerState = frames[frames.length / 2] / states;
        // With the differences between speakers gone, half the Gaussians do better on a new one.
        boolean alike = frontEnd.normalizesBySpeaker();
        int mixtures = count("mixtures", Math.clamp(framesPerState / FRAMES_PER_GAUSSIAN, 1, alike ? 4 : 8));
        double varianceFloor = varianceFloor(0.2 * Math.clamp((double) FRAMES_PER_GAUSSIAN / framesPerState, 1, 4));
        return new WordTrainer(set.data(), set.labels(), set.dimension(), frontEnd.loudness(), varianceFloor)
                .train(
                        states,
                        mixtures,
                        count("iterations", alike ? 10 : 6),
                        (done, total, _) -> progress.advanced(done, total));
    }

    private ModelData phones(TrainingCorpus corpus, Set<String> transcripts, FrontEnd frontEnd, Listener listener)
            throws InputException {
        DecodingOptions decoding = options.decoding();
        Lexicon given = Decoding.lexicon(decoding, listener::warning);
        boolean wholeWords = given.words().isEmpty();
        Lexicon lexicon = wholeWords ? Lexicon.ofWholeWords(wordsOf(transcripts)) : given;
        if (decoding.languageModel().isPresent()) { // so that a fault in it shows now, and not after the work
            ArpaFile.read(decoding.languageModel().get(), lexicon::has, _ -> {});
        }
        int states = count("states", wholeWords ? wordStates(frontEnd) : 3);
        Extraction extraction = new Extraction(
                FrontEndSpec.of(frontEnd),
                Target.LABEL,
                1,
                PhoneTrainer.check(spokenPart(lexicon, transcripts), states),
                TrainingSet.padded(corpus.utterances(), false),
                options.seed() * corpus.utterances().size(),
                false);
        try (TrainingSet set = TrainingSet.read(corpus, extraction, Set.of(), listener)) {
            Lexicon spoken = spokenPart(lexicon, set.labels());
            PhoneTrainer.Shape shape = new PhoneTrainer.Shape(
                    states,
                    count("mixtures", wholeWords ? 8 : 16),
                    count("iterations", 3),
                    !wholeWords && !Boolean.FALSE.equals(options.sizes().get("contexts")),
                    varianceFloor(wholeWords ? 0.2 : 0.02),
                    Padding.frames(frontEnd));
            Units units = new PhoneTrainer(set.data(), set.dimension(), spoken, shape, progress(listener))
                    .train(set.counts(), frontEnd.loudness());
            Lexicon sayable = wholeWords ? spoken : Decoding.sayable(lexicon, units, listener::warning);
            List<String> unseen =
                    sayable.words().stream().filter(word -> !spoken.has(word)).toList();
            if (unseen.size() > MOST_UNSEEN_WORDS && decoding.languageModel().isEmpty()) {
                listener.warning(unseen.size() + " words of the lexicon are in no transcript; they can be aligned,"
                        + " but are recognised only under a language model that has them");
            }
            Bigram language = Bigram.estimate(set.counts(), unseen.size() > MOST_UNSEEN_WORDS ? List.of() : unseen);
            PhoneModels models = Decoding.apply(
                    new PhoneModels(units, sayable, language, SearchSettings.DEFAULTS),
                    Lexicon.EMPTY,
                    decoding,
                    listener::warning);
            return new ModelData(models.language().words(), Target.LABEL, frontEnd, set.calibration(), models);
        }
    }

    private static List<String> wordsOf(Collection<String> transcripts) {
        return transcripts.stream()
                .flatMap(transcript -> Words.of(transcript).stream())
                .distinct()
                .toList();
    }

    private static Lexicon spokenPart(Lexicon lexicon, Collection<String> transcripts) throws InputException {
        Set<String> keys = wordsOf(transcripts).stream().map(Words::key).collect(Collectors.toSet());
        Lexicon spoken = lexicon.filtered((word, _) -> keys.contains(Words.key(word)));
        if (spoken.words().isEmpty()) {
            throw new InputException(
                    keys.isEmpty()
                            ? "the transcripts have no words"
                            : "the lexicon has none of the transcripts' words: " + Log.some(wordsOf(transcripts)));
        }
        return spoken;
    }

    /** The size that is asked for, or the largest power of two up to the usual one that the frames can fill. */
    private int codewords(int usual, long frames) {
        int size = count("codewords", (int)
                Math.min(usual, Long.highestOneBit(Math.max(1, frames / FRAMES_PER_CODEWORD))));
        if (size > frames) {
            throw new IllegalArgumentException(
                    "cannot design " + size + " codewords from " + frames + " frames; ask for fewer");
        }
        return size;
    }

    private int count(String name, int otherwise) {
        return options.sizes().get(name) instanceof Integer count ? count : otherwise;
    }

    private double varianceFloor(double otherwise) {
        return options.sizes().get("variance-floor") instanceof Double fraction ? fraction : otherwise;
    }
}
