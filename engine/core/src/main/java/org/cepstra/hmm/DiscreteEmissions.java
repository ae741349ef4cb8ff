package org.cepstra.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The emissions of a discrete HMM: each state has a table of the probabilities of the symbols.
 *
 * <p>A symbol is the index of a codeword. An observation is a row with one symbol from each codebook. The codebooks are
 * assumed to be independent, so their log probabilities add:
 *
 * <pre>ln b_j(o) = sum_c ln b_jc(o_c)</pre>
 *
 * <p>{@link SymbolCounts} re-estimates the tables.
 */
public final class DiscreteEmissions implements Emissions<SymbolCounts, DiscreteEmissions> {
    private final int codebooks;
    private final int symbols;
    private final double floor;
    private final float[][] probabilities; // [state][codebook, symbol]
    private final float[][] logs; // [codebook, symbol][state]

    /**
     * Makes the emissions for one codebook, from probabilities [state][symbol]. Re-estimation gives no symbol a
     * probability below {@code 0.001 / symbols}.
     */
    public DiscreteEmissions(float[][] probabilities) {
        this(probabilities, 1, 1e-3 / Contracts.matrix("symbol probabilities", probabilities));
    }

    /**
     * Makes the emissions for several codebooks of the same size.
     *
     * @param probabilities [state][codebook * symbols + symbol]
     * @param floor the least probability that re-estimation gives, so that an unseen symbol has a finite log
     *     probability
     */
    public DiscreteEmissions(float[][] probabilities, int codebooks, double floor) {
        int width = Contracts.matrix("symbol probabilities", probabilities);
        symbols = width / Contracts.positive("codebooks", codebooks);
        if (symbols * codebooks != width || !(floor >= 0 && floor * symbols < 1)) {
            throw new IllegalArgumentException("cannot divide a state's " + width + " probabilities among " + codebooks
                    + " codebooks with a floor of " + floor);
        }
        this.codebooks = codebooks;
        this.floor = floor;
        this.probabilities = Stream.of(probabilities).map(float[]::clone).toArray(float[][]::new);
        logs = new float[width][probabilities.length];
        for (int j = 0; j < probabilities.length; j++) {
            for (int k = 0; k < width; k++) {
                if (probabilities[j][k] < 0) {
                    throw new IllegalArgumentException("expected a probability, not its log: " + probabilities[j][k]);
                }
                logs[k][j] = (float) Math.log(probabilities[j][k]);
            }
        }
    }

    /** Returns a copy of one state's table, indexed by {@code codebook * symbols + symbol}. */
    public float[] probabilities(int state) {
        return probabilities[state].clone();
    }

    @Override
    public int states() {
        return probabilities.length;
    }

    /** Returns the index, in a state's table, of the symbol that frame t has from one codebook. */
    private int entry(Batch observations, int t, int codebook) {
        float symbol = observations.get(t, codebook);
        if (!(symbol >= 0 && symbol < symbols) || observations.columns() != codebooks) {
            throw new IllegalArgumentException("a frame needs " + codebooks + " symbols from 0 to " + (symbols - 1));
        }
        return codebook * symbols + (int) symbol;
    }

    @Override
    public void score(Batch observations, Batch scores, Scratch scratch) {
        float[] sum = new float[states()];
        for (int t = 0; t < observations.rows(); t++) {
            Arrays.fill(sum, 0);
            for (int codebook = 0; codebook < codebooks; codebook++) {
                float[] row = logs[entry(observations, t, codebook)];
                for (int j = 0; j < sum.length; j++) {
                    sum[j] += row[j];
                }
            }
            int at = scores.offset(t);
            for (int j = 0; j < sum.length; j++) {
                scores.data()[at + j * scores.lanes()] = sum[j];
            }
        }
    }

    @Override
    public List<SymbolCounts> accumulate(Batch observations, Batch scores, double[] posteriors, Scratch scratch) {
        List<SymbolCounts> counts = Stream.generate(() -> new SymbolCounts(codebooks, symbols))
                .limit(states())
                .toList();
        for (int t = 0; t < observations.rows(); t++) {
            for (int codebook = 0; codebook < codebooks; codebook++) {
                int entry = entry(observations, t, codebook);
                for (int j = 0; j < states(); j++) {
                    counts.get(j).add(entry, posteriors[t * states() + j]);
                }
            }
        }
        return counts;
    }

    @Override
    public DiscreteEmissions reestimate(List<SymbolCounts> statistics) {
        return new DiscreteEmissions(
                IntStream.range(0, states())
                        .mapToObj(j -> statistics.get(j).reestimate(probabilities[j], floor))
                        .toArray(float[][]::new),
                codebooks,
                floor);
    }

    @Override
    public Batch sample(int[] states, RandomGenerator random) {
        Batch observations = Batch.allocate(states.length, codebooks, 1);
        for (int i = 0; i < observations.data().length; i++) {
            float[] table = probabilities[states[i / codebooks]];
            int first = i % codebooks * symbols;
            observations.data()[i] = Sums.draw(symbols, k -> table[first + k], random);
        }
        return observations;
    }
}
