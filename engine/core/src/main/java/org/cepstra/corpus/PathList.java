package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;

/**
 * Reads a list with one path on each line, as {@code find} prints it and HTK reads it. The labels come from the names
 * of folders and files.
 */
final class PathList {
    private PathList() {}

    private static Listing listing(Path file) {
        return new Listing(Listing.folderOf(file), Listing.workingFolder(file));
    }

    /** Returns whether the first line that is not a comment looks like the path of a file. */
    static boolean begins(Path file, List<String> lines) throws InputException {
        Optional<String> first = lines.stream()
                .map(TextFile::trim)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .map(PathList::unquoted);
        if (first.isEmpty()) {
            return false;
        }
        Path path = listing(file).locate(first.get(), 1).file();
        return Files.exists(path)
                || (!first.get().matches("(?s).*[\t,;|].*")
                        && (Corpus.isNamedAsAudio(path)
                                || FeatureFormat.of(path).isPresent()));
    }

    /**
     * Returns whether the list begins with a folder and then a path inside it, as the output of {@code find} does. Such
     * a folder may have a name like "audio", which would otherwise be mistaken for a manifest's header.
     */
    static boolean beginsWithFolder(Path file, List<String> lines) throws InputException {
        return lines.size() > 2
                && !lines.getFirst().isBlank()
                && lines.get(1).startsWith(lines.getFirst() + "/")
                && !lines.getFirst().matches("(?i)path|file")
                && Files.isDirectory(listing(file).locate(lines.getFirst(), 1).file());
    }

    /** Removes the quotation marks that Windows puts around a copied path. */
    private static String unquoted(String line) {
        return line.length() > 2 && line.startsWith("\"") && line.endsWith("\"")
                ? line.substring(1, line.length() - 1)
                : line;
    }

    static List<Utterance> read(Path file, List<String> taken, TextFile rest, NameLabels labels) throws IOException {
        Listing listing = listing(file);
        rest.forEach(taken, (line, number) -> {
            if (!line.startsWith("#")) {
                listing.utterances.add(listing.locate(unquoted(line), number));
            }
        });
        listing.utterances.removeIf(entry -> !Corpus.isNamedAsAudio(entry.file()) && Files.isDirectory(entry.file()));
        if (listing.utterances.isEmpty()) {
            throw new InputException("it lists nothing but folders; give the folders directly instead");
        }
        listing.utterances.replaceAll(labels::single);
        return listing.utterances;
    }
}
