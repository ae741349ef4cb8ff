package org.cepstra.recognizer.recipes;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.PhoneTensors;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.acoustic.TriphoneTable;
import org.cepstra.asr.data.TrainingSet;
import org.cepstra.asr.data.UtteranceCheck;
import org.cepstra.asr.language.ArpaFile;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Prose;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.MixtureSchedule;
import org.cepstra.asr.model.Parameters;
import org.cepstra.asr.train.PhoneTrainer;
import org.cepstra.features.FeatureOptions;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.DecodingOptions;
import org.cepstra.recognizer.TrainingOptions;

/** The recipe of {@code phone-hmm}, whose model is {@link PhoneModels}. Without a lexicon, each word is one phone. */
public final class PhoneHmmRecipe implements Recipe {
    private static final Option<Integer> STATES = CommonOptions.states(3, "The number of states in each phone.")
            .byDefault("3, or 8 in each word if there is no lexicon");
    private static final Option<Integer> MIXTURES = CommonOptions.mixtures(
                    16, "The most Gaussians that a state may have.")
            .byDefault("16, or 8 if there is no lexicon");
    private static final Option<Integer> ITERATIONS =
            CommonOptions.iterations(3, "The Baum-Welch iterations at each size of mixture.");
    private static final Option<Double> VARIANCE_FLOOR =
            CommonOptions.varianceFloor(0.02).byDefault("0.02, or 0.2 if there is no lexicon");
    private static final Option<Boolean> CONTEXTS = new Option<>(
            "contexts",
            new Option.Choices<>(List.of(true, false)),
            true,
            "Whether the common triphones within words get models of their own.");

    @Override
    public List<Option<?>> options() {
        return List.of(STATES, MIXTURES, ITERATIONS, VARIANCE_FLOOR, CONTEXTS);
    }

    /** Phones need a deeper floor than words do, because weak consonants lie far below a sentence's loudest vowel. */
    @Override
    public FeatureOptions usualFeatures(TrainingOptions options) {
        FeatureOptions mfcc = FeatureOptions.named("mfcc");
        boolean hasLexicon = options.decoding().lexicon().isPresent()
                || !options.decoding().words().isEmpty();
        return hasLexicon ? mfcc.with("floor_decibels", 90).with("normalize", "speaker") : mfcc;
    }

    @Override
    public boolean isConnected() {
        return true;
    }

    @Override
    public ModelData train(TrainingJob job) throws InputException {
        DecodingOptions decoding = job.options().decoding();
        Consumer<String> warnings = job.listener()::warning;
        Lexicon given = Decoding.lexicon(decoding, warnings);
        boolean wholeWords = given.words().isEmpty();
        List<String> transcripts = job.labels().stream()
                .map(label -> String.join(" ", Prose.words(label, given::has)))
                .toList();
        Lexicon lexicon = wholeWords ? Lexicon.ofWholeWords(wordsOf(transcripts)) : given;
        if (decoding.languageModel().isPresent()) {
            // The file is read now so that a fault in it shows before the work, and not after it.
            ArpaFile.read(decoding.languageModel().get(), lexicon::has, _ -> {});
        }
        PhoneTrainer.Shape shape = new PhoneTrainer.Shape(
                wholeWords ? CommonOptions.wordStates(job) : job.get(STATES),
                !wholeWords && job.get(CONTEXTS) ? PhoneTrainer.Contexts.TRIPHONES : PhoneTrainer.Contexts.MONOPHONES,
                wholeWords
                        ? new MixtureSchedule(job.get(MIXTURES, 8), job.get(ITERATIONS), job.get(VARIANCE_FLOOR, 0.2))
                        : new MixtureSchedule(job.get(MIXTURES), job.get(ITERATIONS), job.get(VARIANCE_FLOOR)),
                Padding.frames(job.frontEnd()));
        UtteranceCheck check = PhoneTrainer.check(spokenPart(lexicon, transcripts), shape.states());
        try (TrainingSet set = job.readWithPadding(
                Examples.ofTranscripts(wholeWords ? given : spokenPart(given, transcripts), check))) {
            Lexicon spoken = spokenPart(lexicon, set.labels());
            AcousticModel<TriphoneTable> acoustic = new PhoneTrainer(set, spoken, shape).train(job::advanced);
            Lexicon sayable = wholeWords ? spoken : Decoding.sayable(lexicon, acoustic.context(), warnings);
            List<String> unseen =
                    sayable.words().stream().filter(word -> !spoken.has(word)).toList();
            if (unseen.size() > Decoding.MOST_UNSEEN_WORDS
                    && decoding.languageModel().isEmpty()) {
                warnings.accept(unseen.size() + " words of the lexicon are in no transcript; they can be aligned,"
                        + " but are recognised only under a language model that has them");
            }
            Bigram language =
                    Bigram.estimate(set.counts(), unseen.size() > Decoding.MOST_UNSEEN_WORDS ? List.of() : unseen);
            PhoneModels models = Decoding.apply(
                    new PhoneModels(acoustic, sayable, language, SearchSettings.DEFAULTS),
                    Lexicon.EMPTY,
                    decoding,
                    warnings);
            return job.model(set, models).with(models);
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

    @Override
    public Parameters read(Stored model) {
        return PhoneTensors.decode(model.file(), model.labels(), model.dimension());
    }

    @Override
    public Optional<PhoneModels> forAlignment(ModelData model) {
        return Optional.of((PhoneModels) model.parameters());
    }
}
