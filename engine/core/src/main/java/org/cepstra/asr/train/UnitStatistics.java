package org.cepstra.asr.train;

import java.util.List;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.hmm.Statistics;
import org.cepstra.hmm.stats.Totals;

/** For each state of a unit: its frames, and how often it was followed by itself. */
record UnitStatistics(List<MixtureStatistics> states, Totals stays) implements Statistics<UnitStatistics> {
    @Override
    public void add(UnitStatistics other) {
        for (int j = 0; j < states.size(); j++) {
            states.get(j).add(other.states.get(j));
        }
        stays.add(other.stays);
    }
}
