package org.cepstra.corpus.layout;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * HTK's master label files. Each definition begins with a pattern for the name of a label file, in which {@code *} and
 * {@code ?} are wildcards. Its labels follow, up to a line that has only a full stop. A definition may instead point to
 * a folder of label files, with {@code ->} or {@code =>}. As in HTK, the first definition that matches is used.
 */
public final class MasterLabels implements Layout, Labeller {
    private static final String HEADER = "#!MLF!#";
    private static final Pattern HEADING =
            Pattern.compile("\"([^\"]*)\"(?:\\h*([-=])>\\h*\"([^\"]*)\")?|(\\S+\\.(?i:lab|rec))");

    private final Documents documents;
    private final List<Path> files;

    /** The definitions whose only wildcard is a leading {@code *} folder, by the rest of their pattern. */
    private final Map<String, Definition> byName = new HashMap<>();

    private final List<Map.Entry<Pattern, Definition>> byPattern = new ArrayList<>();
    private int count;

    /**
     * One definition, which has either words or a folder.
     *
     * @param deep whether the folder's subfolders may repeat the last folders of the recording's path
     */
    private record Definition(
            int order, @Nullable String words, @Nullable Folder folder, boolean deep) {}

    /** Reads the files, in order. */
    public MasterLabels(List<Path> files, Documents documents) throws InputException {
        this.documents = documents;
        this.files = List.copyOf(files);
        for (Path file : files) {
            Parser parser = new Parser(file);
            documents.forEach(file, parser);
            if (parser.pattern != null) {
                throw Trouble.about(file, parser.unfinished());
            }
        }
    }

    /** Returns whether a file is a master label file, by its extension or its first line. */
    public static boolean isOne(Path file) {
        String name = Names.of(file);
        return Names.extension(name).equals("mlf")
                || (!Names.isRecording(name)
                        && Names.extension(name).matches("|txt|lab|gz")
                        && Documents.peek(file, 1).contains(HEADER));
    }

    /**
     * Finds the master label file that lies beside a script and transcribes its recordings.
     *
     * @throws InputException if several do, and none is named like the script
     */
    public static Optional<MasterLabels> beside(Path script, List<Utterance> recordings, Documents documents)
            throws InputException {
        List<MasterLabels> fitting = new ArrayList<>();
        for (Path file : documents.folderOf(script).files(name -> name.endsWith(".mlf"))) {
            // What a recogniser wrote is named .rec, and is no transcript.
            if (Documents.peek(file).stream()
                    .noneMatch(line -> Names.folded(line).endsWith(".rec\""))) {
                MasterLabels labels = new MasterLabels(List.of(file), documents);
                if (labels.describesAny(recordings)) {
                    fitting.add(labels);
                    if (Names.stem(Names.of(file)).equalsIgnoreCase(Names.stem(Names.of(script)))) {
                        return Optional.of(labels);
                    }
                }
            }
        }
        if (fitting.size() > 1) {
            throw new InputException(script + ": its transcripts could be in "
                    + fitting.get(0).files.getFirst() + " or in "
                    + fitting.get(1).files.getFirst() + "; give the right one after it");
        }
        return fitting.stream().findFirst();
    }

    private boolean describesAny(List<Utterance> recordings) throws InputException {
        for (Utterance recording : recordings) {
            if (wordsOf(recording) != null) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String name() {
        return "HTK labels in " + files.stream().map(Path::toString).collect(Collectors.joining(" and "));
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) {
        return Optional.of(this);
    }

    @Override
    public List<Utterance> label(Utterance recording) throws InputException {
        return List.of(recording.withLabel(wordsOf(recording)));
    }

    /** Looks a recording up by its name, which a script may have given it, and then by its path. */
    private @Nullable String wordsOf(Utterance recording) throws InputException {
        String name = recording.name().replace('\\', '/');
        String words = wordsOf(Names.isRecording(name) ? Names.stem(name) : name);
        if (words != null || !name.endsWith(Names.of(recording.file()))) {
            return words;
        }
        String path =
                Utterance.of(recording.file().toAbsolutePath().normalize()).name();
        return wordsOf(path.lastIndexOf('.') > path.lastIndexOf('/') ? Names.stem(path) : path);
    }

    private @Nullable String wordsOf(String stem) throws InputException {
        String path = Names.folded(stem);
        Definition first = null;
        for (int at = 0; at >= 0; at = path.indexOf('/', at) < 0 ? -1 : path.indexOf('/', at) + 1) {
            Definition named = byName.get(path.substring(at));
            first = named != null && (first == null || named.order < first.order) ? named : first;
        }
        for (Map.Entry<Pattern, Definition> entry : byPattern) {
            Definition definition = entry.getValue();
            if (first != null && first.order < definition.order) {
                break;
            }
            if (entry.getKey().matcher(path + ".lab").matches()) {
                String words =
                        definition.folder == null ? definition.words : search(definition.folder, definition.deep, stem);
                if (words != null) {
                    return words;
                }
            }
        }
        return first == null ? null : first.words;
    }

    /** Looks in a folder for the label file {@code name}. A deep search goes on to {@code d1/name}, and so on. */
    private @Nullable String search(Folder top, boolean deep, String stem) throws InputException {
        List<String> steps = List.of(stem.split("/", -1));
        for (int depth = 0; depth < (deep ? steps.size() : 1); depth++) {
            Optional<Folder> folder = Optional.of(top);
            for (String step : steps.subList(steps.size() - 1 - depth, steps.size() - 1)) {
                folder = folder.flatMap(above -> above.subfolder(step));
            }
            Optional<Path> file = folder.flatMap(last -> last.find(steps.getLast() + ".lab"));
            if (file.isPresent()) {
                List<String> lines = new ArrayList<>();
                documents.forEach(file.get(), (line, _) -> lines.add(line));
                return HtkLabels.words(lines);
            }
        }
        return null;
    }

    private void define(String pattern, @Nullable String words, @Nullable Folder folder, boolean deep) {
        Definition definition = new Definition(count++, words, folder, deep);
        // A backslash begins an escape if digits follow it. Otherwise it separates folders, as on Windows.
        String path = Names.folded(HtkLabels.unescaped(pattern.replaceAll("\\\\(?![0-3][0-7]{2})", "/")))
                .replaceFirst("^(\\*/|\\./)", "");
        boolean extended = path.matches(".*\\.(lab|rec|wrd|phn|txt)") || Names.isRecording(path);
        String stem = extended ? Names.stem(path) : path;
        if (folder == null && stem.indexOf('*') < 0 && stem.indexOf('?') < 0) {
            byName.putIfAbsent(stem, definition);
        } else {
            byPattern.add(Map.entry(Pattern.compile(regex(stem + (extended ? ".lab" : ""))), definition));
        }
    }

    /** Translates wildcards. Each but the last {@code *} takes its first match, so that no pattern is slow. */
    private static String regex(String pattern) {
        String[] pieces = pattern.split("\\*", -1);
        StringBuilder regex = new StringBuilder("(?s)(?:.*/)?");
        for (int i = 0; i < pieces.length; i++) {
            String piece = Pattern.quote(pieces[i]).replace("?", "\\E.\\Q");
            regex.append(i == 0 ? piece : i < pieces.length - 1 ? "(?>.*?" + piece + ")" : ".*" + piece);
        }
        return regex.toString();
    }

    private final class Parser implements TextFile.Lines {
        private final Path file;
        private final List<String> labels = new ArrayList<>();
        private @Nullable String pattern;

        Parser(Path file) {
            this.file = file;
        }

        @Override
        public void accept(String line, int number) throws InputException {
            if (pattern == null) {
                begin(line, number);
            } else if (line.equals(".")) {
                define(pattern, HtkLabels.words(labels), null, false);
                pattern = null;
                labels.clear();
            } else if (line.startsWith("\"") && Names.folded(line).endsWith(".lab\"")) {
                throw unfinished();
            } else {
                labels.add(line);
            }
        }

        private void begin(String line, int number) throws InputException {
            if (line.equalsIgnoreCase(HEADER)) {
                return;
            }
            Matcher heading = HEADING.matcher(line);
            if (!heading.matches()) {
                throw new InputException("line " + number + " should be a pattern such as \"*/name.lab\"");
            }
            if (heading.group(2) == null) {
                pattern = heading.group(1) != null ? heading.group(1) : heading.group(4);
                return;
            }
            try {
                Folder folder = documents.folder(file.resolveSibling(heading.group(3)));
                define(heading.group(1), null, folder, heading.group(2).equals("="));
            } catch (InvalidPathException invalid) {
                throw new InputException("line " + number + ": " + heading.group(3) + " is not a valid path");
            }
        }

        InputException unfinished() {
            return new InputException("the labels of " + pattern + " must end with a line that has only a full stop");
        }
    }
}
