package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.text.TextFile;

/**
 * TIMIT. Each speaker has a folder. Beside {@code SA1.WAV} lies {@code SA1.TXT}, whose one line is the first sample,
 * the last sample and the sentence. A widespread copy also has each recording converted, as {@code SA1.WAV.wav}.
 */
record Timit(Documents documents) implements Layout {
    /** The last sample has at least four digits, which tells it from a sentence that begins with numbers. */
    private static final Pattern SENTENCE = Pattern.compile("(\\d+)\\h+\\d{4,}\\h+(.*)");

    private record Sentences(Folder folder, Timit layout) implements Labeller {
        @Override
        public List<Utterance> label(Utterance recording) throws InputException {
            return layout.label(recording, folder);
        }

        @Override
        public Optional<Path> originalOf(Utterance recording) {
            String stem = Names.stem(Names.of(recording.file()));
            return Names.isAudio(stem) ? folder.recording(stem) : Optional.empty();
        }
    }

    @Override
    public String name() {
        return "TIMIT";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) {
        for (String name : folder.others().isEmpty() ? List.<String>of() : folder.recordings()) {
            Optional<Path> file = folder.find(id(name) + ".txt");
            if (file.isPresent()) {
                return isSentence(file.get(), folder) ? Optional.of(new Sentences(folder, this)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Any of a sentence's text files, when given by itself, stands for the recording. */
    @Override
    public Optional<List<Utterance>> list(Path source) throws IOException {
        String name = Names.of(source);
        if (!Names.extension(name).matches("txt|wrd|phn")) {
            return Optional.empty();
        }
        Folder folder = documents.folderOf(source);
        String id = Names.stem(name);
        Optional<Path> audio =
                folder.find(id + ".txt").flatMap(_ -> folder.recording(id).or(() -> folder.recording(id + ".wav.wav")));
        return audio.isPresent() && recognise(folder).isPresent()
                ? Optional.of(label(Utterance.of(audio.get()), folder))
                : Optional.empty();
    }

    private static boolean isSentence(Path file, Folder folder) {
        List<String> lines = Documents.peek(file);
        Matcher sentence = SENTENCE.matcher(lines.size() == 1 ? lines.getFirst() : "");
        String id = Names.stem(Names.of(file));
        return sentence.matches()
                && (sentence.group(1).equals("0")
                        || id.matches("(?i)s[aix]\\d+")
                        || folder.find(id + ".phn").isPresent());
    }

    /** Returns a recording's name without either of its extensions. */
    private static String id(String name) {
        String stem = Names.stem(name);
        return Names.isAudio(stem) ? Names.stem(stem) : stem;
    }

    private List<Utterance> label(Utterance recording, Folder folder) throws InputException {
        String name = Names.of(recording.file());
        String id = id(name);
        for (String extension : List.of(".wrd", ".phn")) {
            folder.find(id + extension).ifPresent(documents::note);
        }
        Optional<Path> file = folder.find(id + ".txt");
        List<String> lines = new ArrayList<>();
        if (file.isPresent()) {
            documents.forEach(file.get(), (line, _) -> lines.add(line));
        }
        String text = String.join(" ", TextFile.words(String.join(" ", lines)));
        Matcher sentence = SENTENCE.matcher(text);
        return List.of(recording
                .withLabel(file.isEmpty() ? null : sentence.matches() ? sentence.group(2) : text)
                .withSpeaker(folder.name().intern()));
    }
}
