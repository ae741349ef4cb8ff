package org.cepstra.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cepstra.corpus.Utterance;

/**
 * Names for what is made of each utterance: its path below the folder that all share, with no extension, and numbered
 * where two would be the same.
 */
final class FileKeys {
    private final IdentityHashMap<Utterance, String> keys = new IdentityHashMap<>();

    /** The keys of an archive can have no spaces. */
    FileKeys(List<Utterance> corpus, boolean withSpaces) {
        Path shared = path(corpus.getFirst()).getParent();
        for (Utterance utterance : corpus) {
            Path path = path(utterance);
            while (shared != null && (!path.startsWith(shared) || path.equals(shared))) {
                shared = shared.getParent();
            }
        }
        Map<String, Integer> taken = new HashMap<>();
        for (Utterance utterance : corpus) {
            Path path = path(utterance);
            String stem = (shared == null
                            ? path.toString().replaceAll("^\\W+|:", "")
                            : shared.relativize(path).toString())
                    .replace('\\', '/')
                    .replaceFirst("\\.[^./]*$", "")
                    .replaceAll(withSpaces ? "\\p{Cntrl}" : "[\\p{Cntrl} ]", "_");
            String key = stem;
            // Some file systems do not tell letter case.
            while (key.isEmpty() || taken.putIfAbsent(key.toLowerCase(Locale.ROOT), 1) != null) {
                key = stem + "-" + taken.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
            }
            keys.put(utterance, key);
        }
    }

    /** Its file's, unless it goes by another name, as the keys of Kaldi do. */
    private static Path path(Utterance utterance) {
        String name = utterance.name();
        boolean byFile =
                name.replace('\\', '/').endsWith(String.valueOf(utterance.file().getFileName()))
                        && utterance.refusal().isEmpty();
        Path path = byFile
                ? utterance.file()
                : Path.of((name.equals(AudioFlags.STANDARD_INPUT) ? "stdin" : name.replace('\0', '_')) + ".key");
        return path.toAbsolutePath().normalize();
    }

    String of(Utterance utterance) {
        return Objects.requireNonNull(keys.get(utterance));
    }
}
