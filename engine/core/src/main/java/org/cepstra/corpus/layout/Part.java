package org.cepstra.corpus.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A part of a corpus that its makers set aside for one purpose.
 *
 * @param name the list or folder that defines the part
 */
public record Part(String name, Role role) {
    /** Holds the recordings that are assigned to no other part. */
    public static final Part UNDIVIDED = new Part("the main part", Role.TRAINING);

    private static final Pattern FOLDER = Pattern.compile(
            "(?:(train|training)|(dev|devel|val|valid|validation)|test|testing|eval|evaluation)" + "(?:[-_. \\d].*)?");

    /** What a part is for. Training takes the parts of the first role that the corpus has. */
    public enum Role {
        TRAINING,
        UNASSIGNED,
        DEVELOPMENT,
        UNCHECKED,
        TEST
    }

    /** Returns the part that a folder's name stands for, such as {@code TEST} or {@code train-clean-100}. */
    public static Optional<Part> ofFolder(String name) {
        Matcher word = FOLDER.matcher(name.toLowerCase(Locale.ROOT));
        if (!word.matches()) {
            return Optional.empty();
        }
        return Optional.of(new Part(
                name, word.group(1) != null ? Role.TRAINING : word.group(2) != null ? Role.DEVELOPMENT : Role.TEST));
    }
}
