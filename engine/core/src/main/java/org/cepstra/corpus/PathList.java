package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.audio.codec.Formats;
import org.cepstra.corpus.columns.Headers;
import org.cepstra.corpus.layout.Names;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.featurefile.MatrixRange;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;

/**
 * Reads a list with one path on each line, as {@code find} prints it and HTK reads it. A line of an HTK script may be
 * {@code NAME=PATH[FROM,TO]}, which gives a recording another name or takes a range of its samples or frames.
 */
final class PathList {
    private static final Pattern EXTENDED = Pattern.compile("(?:([^=]+)=)?(.+?)(?:\\[(\\d{1,9}), ?(\\d{1,9})])?");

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
        String line = first.get().replaceFirst("\\[\\d+, ?\\d+]$", "");
        Path path = listing(file).locate(line, 1).file();
        return Files.exists(path)
                || (!line.matches("(?s).*[\t,;|].*")
                        && (Names.isAudio(line) || FeatureFormat.of(path).isPresent()));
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

    /** Returns whether a line is the path of a file, which shows that a space in it does not follow a Kaldi key. */
    static boolean namesExistingFile(Path file, String line) throws InputException {
        return Files.isRegularFile(listing(file).locate(line, 1).file());
    }

    private static Utterance entry(String line, int number, Listing listing, Headers headers) throws InputException {
        Utterance whole = listing.locate(line, number);
        Matcher parts = line.indexOf('=') < 0 && !line.endsWith("]") ? null : EXTENDED.matcher(line);
        if (parts == null || !parts.matches() || Files.exists(whole.file())) {
            return whole;
        }
        Utterance physical = listing.locate(unquoted(parts.group(2)), number);
        String name = Objects.requireNonNullElse(parts.group(1), physical.name());
        if (parts.group(3) == null) {
            return Files.exists(physical.file()) ? physical.withName(name) : whole;
        }
        int from = Integer.parseInt(parts.group(3));
        int to = Integer.parseInt(parts.group(4));
        if (to < from) {
            throw new InputException("line " + number + " has a range that ends before it begins");
        }
        if (!Formats.isAudio(physical.file())
                && FeatureFormat.of(physical.file()).isPresent()) {
            return physical.withName(name).withRange(MatrixRange.parse("[" + from + ":" + to + "]"));
        }
        try {
            double rate = headers.sampleRate(physical);
            return physical.withName(name).withSegment(from / rate, (to + 1) / rate);
        } catch (IOException unreadable) {
            return Utterance.refused(name, Trouble.describe(unreadable));
        }
    }

    /** Removes the quotation marks that Windows puts around a copied path. */
    private static String unquoted(String line) {
        return line.length() > 2 && line.startsWith("\"") && line.endsWith("\"")
                ? line.substring(1, line.length() - 1)
                : line;
    }

    static List<Utterance> read(Path file, List<String> taken, TextFile rest) throws IOException {
        Listing listing = listing(file);
        Headers headers = new Headers();
        rest.forEach(taken, (line, number) -> {
            if (!line.startsWith("#")) {
                listing.utterances.add(entry(unquoted(line), number, listing, headers));
            }
        });
        listing.utterances.removeIf(
                entry -> !Names.isAudio(entry.name()) && entry.refusal().isEmpty() && Files.isDirectory(entry.file()));
        if (listing.utterances.isEmpty()) {
            throw new InputException("it lists nothing but folders; give the folders directly instead");
        }
        return listing.utterances;
    }
}
