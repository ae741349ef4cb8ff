package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cepstra.corpus.layout.Layout;
import org.cepstra.corpus.layout.Part;
import org.cepstra.corpus.layout.Part.Role;

/** Chooses among the official parts of a corpus, and says in one line what was found and what was taken. */
final class Census {
    private final Corpus.Use use;
    private final Set<Path> sources = new LinkedHashSet<>();
    private final Set<String> layouts = new LinkedHashSet<>();
    private final Map<String, Integer> taken = new LinkedHashMap<>();
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();
    private int copies;

    Census(Corpus.Use use) {
        this.use = use;
    }

    void found(Path source, Layout layout) {
        sources.add(source);
        layouts.add(layout.name());
    }

    void foundCopy() {
        copies++;
    }

    /** Returns those utterances of one folder that suit the use. The two lists run in parallel. */
    List<Utterance> select(List<Utterance> utterances, List<Part> parts) {
        Set<Role> roles = parts.stream().map(Part::role).collect(Collectors.toSet());
        Optional<Role> wanted = switch (use) {
            case TRAINING -> roles.stream().min(Comparator.naturalOrder());
            case TESTING ->
                roles.stream()
                        .filter(role -> role == Role.TEST || role == Role.DEVELOPMENT)
                        .max(Comparator.naturalOrder());
            default -> Optional.empty();
        };
        List<Utterance> chosen = new ArrayList<>(utterances.size());
        for (int i = 0; i < utterances.size(); i++) {
            boolean suits = wanted.isEmpty() || parts.get(i).role() == wanted.get();
            (suits ? taken : leftOut).merge(parts.get(i).name(), 1, Integer::sum);
            if (suits) {
                chosen.add(utterances.get(i));
            }
        }
        return chosen;
    }

    /** Returns the line for the user, unless the sources were only manifests and single files. */
    Optional<String> notice(int total) {
        if (layouts.isEmpty()) {
            return Optional.empty();
        }
        StringBuilder line = new StringBuilder()
                .append(sources.iterator().next())
                .append(sources.size() > 1 ? " and " + (sources.size() - 1) + " more" : "")
                .append(": read as " + String.join(" and as ", layouts))
                .append(", " + total + (total == 1 ? " recording" : " recordings"));
        if (!leftOut.isEmpty()) {
            line.append("; taken: " + counts(taken) + "; left out: " + counts(leftOut));
        } else if (taken.keySet().stream().anyMatch(name -> !name.equals(Part.UNDIVIDED.name()))) {
            line.append("; every part is taken: " + counts(taken));
        }
        if (copies > 0) {
            line.append("; converted copies left out: " + copies);
        }
        return Optional.of(line.toString());
    }

    private static String counts(Map<String, Integer> parts) {
        return parts.entrySet().stream()
                .map(part -> part.getKey() + " (" + part.getValue() + ")")
                .collect(Collectors.joining(", "));
    }
}
