package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.GaussianMixture;

/**
 * An acoustic model: units by name, with silence first. Immutable.
 *
 * <p>A phone may have further units for its neighbours within a word, named as in {@code S IH K}, with {@code #} for
 * the word's edge. Where it has none for them its own stands in, so any word can be built.
 */
public final class Units implements Serializable {
    public static final String SILENCE = "<sil>";

    private static final long serialVersionUID = 1L;

    private final Unit[] units;
    private final HashMap<String, Integer> numbers = new HashMap<>();

    /** Where each unit's states begin among those of all. */
    private final int[] firstStates;

    public Units(List<Unit> units) {
        this.units = units.toArray(Unit[]::new);
        firstStates = new int[units.size() + 1];
        for (int u = 0; u < units.size(); u++) {
            numbers.put(units.get(u).name(), u);
            firstStates[u + 1] = firstStates[u] + units.get(u).states().size();
        }
        if (units.size() < 2 || !units.getFirst().name().equals(SILENCE)) {
            throw new IllegalArgumentException("a model needs silence, and at least one other unit");
        }
    }

    /** The name of a pronunciation's phone between its neighbours. */
    public static String inContext(List<String> phones, int at) {
        return (at == 0 ? "#" : phones.get(at - 1)) + " " + phones.get(at) + " "
                + (at == phones.size() - 1 ? "#" : phones.get(at + 1));
    }

    /** Whether it has all these phones. */
    public boolean canSay(List<String> phones) {
        return phones.stream().allMatch(numbers::containsKey);
    }

    /** The units of a pronunciation that it can say. */
    public int[] say(List<String> phones) {
        return IntStream.range(0, phones.size())
                .map(at -> numbers.getOrDefault(inContext(phones, at), number(phones.get(at))))
                .toArray();
    }

    public int number(String name) {
        return Objects.requireNonNull(numbers.get(name));
    }

    public List<Unit> all() {
        return List.of(units);
    }

    public Unit get(int unit) {
        return units[unit];
    }

    /** Among the {@link #mixtures}. */
    public int firstState(int unit) {
        return firstStates[unit];
    }

    /** Of all states, unit after unit. */
    public List<GaussianMixture> mixtures() {
        return Stream.of(units).flatMap(unit -> unit.states().stream()).toList();
    }

    public int gaussians() {
        return mixtures().stream().mapToInt(GaussianMixture::components).sum();
    }
}
