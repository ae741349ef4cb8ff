package org.cepstra.hmm.stats;

import java.util.SortedMap;
import java.util.TreeMap;
import org.cepstra.hmm.Statistics;

/**
 * A map from names, such as labels or speakers, to statistics. Two such maps are added name by name.
 *
 * @param <S> the statistics of one name
 */
public final class Keyed<S extends Statistics<S>> implements Statistics<Keyed<S>> {
    private static final long serialVersionUID = 1L;

    private final TreeMap<String, S> parts = new TreeMap<>();

    /** Returns a map with one entry. */
    public static <S extends Statistics<S>> Keyed<S> of(String name, S statistics) {
        Keyed<S> keyed = new Keyed<>();
        keyed.add(name, statistics);
        return keyed;
    }

    /**
     * Adds statistics under a name. The map may keep the given object and add to it later, so the caller must not use
     * it again.
     */
    public void add(String name, S statistics) {
        S known = parts.putIfAbsent(name, statistics);
        if (known != null) {
            known.add(statistics);
        }
    }

    @Override
    public void add(Keyed<S> other) {
        other.parts.forEach(this::add);
    }

    /** Returns the map itself, sorted by name. */
    public SortedMap<String, S> parts() {
        return parts;
    }
}
