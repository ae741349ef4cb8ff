package org.cepstra.hmm.stats;

import java.util.SortedMap;
import java.util.TreeMap;
import org.cepstra.hmm.Statistics;

/**
 * Statistics for each of some names, which add up name by name.
 *
 * @param <S> those of one name
 */
public final class Keyed<S extends Statistics<S>> implements Statistics<Keyed<S>> {
    private static final long serialVersionUID = 1L;

    private final TreeMap<String, S> parts = new TreeMap<>();

    public static <S extends Statistics<S>> Keyed<S> of(String name, S statistics) {
        Keyed<S> keyed = new Keyed<>();
        keyed.add(name, statistics);
        return keyed;
    }

    /** It keeps the statistics, and may change them. */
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

    /** In order of name. */
    public SortedMap<String, S> parts() {
        return parts;
    }
}
