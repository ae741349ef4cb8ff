package org.cepstra.hmm;

import java.util.List;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Contracts;
import org.cepstra.kernels.Scratch;

/** A table of symbol probabilities for each state. An observation is a row whose one value is the symbol's number. */
public final class DiscreteEmissions implements Emissions<SymbolCounts> {
    private final int symbols;
    private final float[][] logs; // [state][symbol]

    /** From probabilities [state][symbol]. */
    public DiscreteEmissions(float[][] probabilities) {
        symbols = Contracts.matrix("symbol probabilities", probabilities);
        logs = new float[probabilities.length][symbols];
        for (int j = 0; j < logs.length; j++) {
            for (int k = 0; k < symbols; k++) {
                logs[j][k] = (float) Math.log(probabilities[j][k]);
            }
        }
    }

    @Override
    public void score(Batch observations, Batch scores, Scratch scratch) {
        for (int t = 0; t < observations.rows(); t++) {
            for (int j = 0; j < logs.length; j++) {
                scores.set(t, j, logs[j][(int) observations.get(t, 0)]);
            }
        }
    }

    @Override
    public List<SymbolCounts> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch) {
        List<SymbolCounts> counts = Stream.generate(() -> new SymbolCounts(symbols))
                .limit(logs.length)
                .toList();
        for (int t = 0; t < observations.rows(); t++) {
            for (int j = 0; j < logs.length; j++) {
                counts.get(j).add((int) observations.get(t, 0), posteriors[t * logs.length + j]);
            }
        }
        return counts;
    }
}
