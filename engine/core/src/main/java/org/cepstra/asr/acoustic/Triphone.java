package org.cepstra.asr.acoustic;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A phone with the phones to its left and right, which change how it sounds. */
public record Triphone(String left, String phone, String right) implements Serializable {
    /** Stands in for the neighbour beyond the edge of a word. */
    private static final String WORD_EDGE = "#";

    /** Returns a monophone: the phone in any context. */
    public static Triphone monophone(String phone) {
        return new Triphone("", phone, "");
    }

    /** Returns each phone of a pronunciation with its neighbours inside the word. */
    public static List<Triphone> within(List<String> phones) {
        return IntStream.range(0, phones.size())
                .mapToObj(at -> new Triphone(
                        at == 0 ? WORD_EDGE : phones.get(at - 1),
                        phones.get(at),
                        at == phones.size() - 1 ? WORD_EDGE : phones.get(at + 1)))
                .toList();
    }

    public boolean isMonophone() {
        return left.isEmpty();
    }

    /** Returns a name such as {@code S IH K}, or the phone alone for a monophone. */
    @Override
    public String toString() {
        return isMonophone() ? phone : left + " " + phone + " " + right;
    }
}
