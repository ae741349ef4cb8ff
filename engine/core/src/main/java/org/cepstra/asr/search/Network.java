package org.cepstra.asr.search;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.asr.acoustic.Units;

/** Chains of states, each of some units in a row. A {@link Grammar} says how they join. Immutable. */
final class Network {
    /** Chain c has the states from {@code first[c]} to before {@code first[c + 1]}. */
    final int[] first;

    /** For each state: its column of the scores, and the logs of staying and of leaving. */
    final int[] columns;

    final double[] stays;
    final double[] leaves;

    /** From each chain's units. */
    Network(List<int[]> chains, Units units) {
        first = new int[chains.size() + 1];
        for (int c = 0; c < chains.size(); c++) {
            first[c + 1] = first[c]
                    + IntStream.of(chains.get(c))
                            .map(unit -> units.get(unit).states().size())
                            .sum();
        }
        columns = new int[first[chains.size()]];
        stays = new double[columns.length];
        leaves = new double[columns.length];
        int state = 0;
        for (int[] chain : chains) {
            for (int unit : chain) {
                List<Double> own = units.get(unit).stays();
                for (int j = 0; j < own.size(); j++) {
                    columns[state] = units.firstState(unit) + j;
                    stays[state] = Math.log(own.get(j));
                    leaves[state++] = Math.log(1 - own.get(j));
                }
            }
        }
    }

    int chains() {
        return first.length - 1;
    }
}
