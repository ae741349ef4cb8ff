package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.layout.Part.Role;
import org.cepstra.io.InputException;

/**
 * Google's Speech Commands. It has a folder for each word, with files named {@code SPEAKER_nohash_TAKE.wav}. Beside
 * those folders, two lists of paths set recordings aside for validation and for testing.
 */
public final class SpeechCommands implements Layout {
    private static final List<Part> PARTS =
            List.of(new Part("validation_list.txt", Role.DEVELOPMENT), new Part("testing_list.txt", Role.TEST));

    private final Documents documents;
    private final Labeller byNames;

    /** For each folder that may have lists, the part of each listed {@code WORD/NAME}. */
    private final Map<Folder, Map<String, Part>> lists = new HashMap<>();

    /** Creates the layout. Its labels and speakers are those of any folder of labels, which {@code byNames} gives. */
    public SpeechCommands(Documents documents, Labeller byNames) {
        this.documents = documents;
        this.byNames = byNames;
    }

    /** Returns whether a folded name is that of one of the two lists. */
    static boolean isList(String name) {
        return PARTS.stream().anyMatch(part -> part.name().equals(name));
    }

    @Override
    public String name() {
        return "Speech Commands";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) throws InputException {
        Map<String, Part> beside = listsIn(folder.parent());
        // In Kaggle's copy, the folders of words are in a folder named audio.
        Map<String, Part> parts =
                beside.isEmpty() && Names.isArranging(folder.parent().name())
                        ? listsIn(folder.parent().parent())
                        : beside;
        var names = folder.recordings().iterator();
        if (parts.isEmpty() && !(names.hasNext() && Names.folded(names.next()).contains("_nohash_"))) {
            return Optional.empty();
        }
        String word = Names.folded(folder.name());
        return Optional.of(new Labeller() {
            @Override
            public List<Utterance> label(Utterance recording) throws IOException {
                return byNames.label(recording);
            }

            @Override
            public Part partOf(Utterance recording) {
                return parts.getOrDefault(word + "/" + Names.key(recording), Part.UNDIVIDED);
            }
        });
    }

    private Map<String, Part> listsIn(Folder home) throws InputException {
        Map<String, Part> known = lists.get(home);
        if (known != null) {
            return known;
        }
        Map<String, Part> parts = new HashMap<>();
        for (Part part : PARTS) {
            Optional<Path> list = home.find(part.name());
            if (list.isPresent()) {
                documents.forEach(list.get(), (line, _) -> {
                    String[] steps = line.replace("\"", "").split("[/\\\\]+", -1);
                    if (steps.length > 1) {
                        parts.put(
                                Names.folded(steps[steps.length - 2]) + "/" + Names.key(steps[steps.length - 1]), part);
                    }
                });
            }
        }
        lists.put(home, parts);
        return parts;
    }
}
