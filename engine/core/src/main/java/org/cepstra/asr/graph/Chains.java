package org.cepstra.asr.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.EmittingState;
import org.cepstra.asr.acoustic.PhoneHmm;

/**
 * The states of a {@link SearchGraph}. They lie in <i>chains</i>: rows of states in which a path can only stay or move
 * on by one. A chain is a phone, a pause or a whole pronunciation. The search reads the arrays, and nothing changes
 * them.
 */
public final class Chains {
    /** Chain c has the states from {@code first[c]} up to, but not including, {@code first[c + 1]}. */
    public final int[] first;

    /** For each state, its number in the acoustic model's pool, which is its column of the acoustic scores. */
    public final int[] columns;

    /** For each state, the log probability of staying in it. */
    public final double[] stays;

    /** For each state, the log probability of leaving it. */
    public final double[] leaves;

    /** Joins the phones of each chain end to end. */
    Chains(List<List<PhoneHmm>> chains, List<EmittingState> pool) {
        first = new int[chains.size() + 1];
        IntStream.Builder states = IntStream.builder();
        for (int c = 0; c < chains.size(); c++) {
            first[c + 1] = first[c];
            for (PhoneHmm hmm : chains.get(c)) {
                first[c + 1] += hmm.size();
                hmm.states().forEach(states::add);
            }
        }
        columns = states.build().toArray();
        stays = IntStream.of(columns)
                .mapToDouble(s -> Math.log(pool.get(s).stay()))
                .toArray();
        leaves = IntStream.of(columns)
                .mapToDouble(s -> Math.log(1 - pool.get(s).stay()))
                .toArray();
    }

    public int count() {
        return first.length - 1;
    }
}
