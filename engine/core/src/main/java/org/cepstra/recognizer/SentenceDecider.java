package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.graph.WordLoop;
import org.cepstra.asr.search.BeamSearch;
import org.cepstra.asr.search.KernelScores;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;

/** Finds the best sentence for each utterance, by a beam search through the loop of the model's words. */
final class SentenceDecider implements Decider {
    private final Analyzer analyzer;
    private final RowKernel densities;
    private final WordLoop loop;
    private final double beam;

    SentenceDecider(PhoneModels models, Analyzer analyzer) {
        this.analyzer = analyzer;
        densities = analyzer.backend().mixtureDensities(models.acoustic().densities());
        SearchSettings search = models.search();
        loop = new WordLoop(
                models.acoustic(), models.lexicon(), models.language().ofOrder(search.order()), search);
        beam = search.beam();
    }

    @Override
    public List<Recognition> decide(List<Input> inputs, Scratch scratch) {
        Features features = analyzer.extract(inputs, scratch);
        List<Recognition> recognitions = new ArrayList<>();
        for (int s = 0; s < inputs.size(); s++) {
            BeamSearch.BestPath best =
                    BeamSearch.run(loop, new KernelScores(densities, features.rows(s), scratch), beam);
            if (!best.exists()) {
                throw new IllegalArgumentException("no sentence of the language model fits it; widen the beam");
            }
            recognitions.add(new Recognition(
                    List.of(String.join(" ", loop.words(best.trace()))),
                    new double[] {best.score() / inputs.get(s).frames()},
                    DoubleUnaryOperator.identity()));
        }
        return recognitions;
    }
}
