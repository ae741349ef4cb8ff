package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A {@link ContextDependency} without tying. Silence, each monophone and each listed triphone is a <i>unit</i> with
 * states of its own. A triphone that is not listed backs off to its monophone, so any word can be built.
 *
 * <p>The states of the units lie one after another in the pool, with those of silence first.
 */
public final class TriphoneTable implements ContextDependency {
    public static final String SILENCE = "<sil>";

    private static final long serialVersionUID = 1L;

    private final ArrayList<Unit> units;
    private final HashMap<Triphone, PhoneHmm> hmms = new HashMap<>();
    private final PhoneHmm silence;

    /** A phone or a triphone, and its number of states. */
    public record Unit(Triphone context, int states) implements Serializable {}

    public TriphoneTable(List<Unit> units) {
        if (units.size() < 2 || !units.getFirst().context.equals(Triphone.monophone(SILENCE))) {
            throw new IllegalArgumentException("a model needs silence, and at least one other unit");
        }
        this.units = new ArrayList<>(units);
        int first = 0;
        for (Unit unit : units) {
            hmms.put(unit.context, consecutive(first, unit.states));
            first += unit.states;
        }
        silence = consecutive(0, units.getFirst().states);
    }

    private static PhoneHmm consecutive(int first, int count) {
        return new PhoneHmm(IntStream.range(first, first + count).boxed().toList());
    }

    public List<Unit> units() {
        return Collections.unmodifiableList(units);
    }

    @Override
    public PhoneHmm silence() {
        return silence;
    }

    @Override
    public boolean has(String phone) {
        return hmms.containsKey(Triphone.monophone(phone));
    }

    @Override
    public PhoneHmm hmm(Triphone context) {
        return Objects.requireNonNull(hmms.getOrDefault(context, hmms.get(Triphone.monophone(context.phone()))));
    }
}
