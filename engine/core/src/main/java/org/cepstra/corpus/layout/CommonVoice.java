package org.cepstra.corpus.layout;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.layout.Part.Role;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Mozilla's Common Voice. Its manifests have the columns {@code client_id}, {@code path} and {@code sentence}. They lie
 * beside the folder {@code clips}, and their paths are relative to that folder.
 */
record CommonVoice(Documents documents) implements Layout {
    private static final String CLIPS = "clips";

    /** A clip belongs to the first of these that lists it. The first three are drawn from {@code validated.tsv}. */
    private static final List<Part> PARTS = List.of(
            new Part("test.tsv", Role.TEST),
            new Part("dev.tsv", Role.DEVELOPMENT),
            new Part("train.tsv", Role.TRAINING),
            new Part("validated.tsv", Role.UNASSIGNED),
            new Part("other.tsv", Role.UNCHECKED),
            new Part("invalidated.tsv", Role.UNCHECKED));

    private static final Row UNLISTED = new Row(null, null, new Part("unlisted clips", Role.UNCHECKED));

    private record Row(@Nullable String sentence, @Nullable String speaker, Part part) {}

    private record Clips(Map<String, Row> rows) implements Labeller {
        @Override
        public List<Utterance> label(Utterance clip) {
            Row row = rows.getOrDefault(Names.key(clip), UNLISTED);
            return List.of(clip.withLabel(row.sentence).withSpeaker(row.speaker));
        }

        @Override
        public Part partOf(Utterance clip) {
            return rows.getOrDefault(Names.key(clip), UNLISTED).part;
        }
    }

    @Override
    public String name() {
        return "Common Voice";
    }

    @Override
    public Optional<Labeller> recognise(Folder folder) throws InputException {
        if (!folder.name().equalsIgnoreCase(CLIPS)) {
            return Optional.empty();
        }
        Map<String, Row> rows = new HashMap<>();
        for (Part part : PARTS) {
            Optional<Path> list = folder.parent().find(part.name());
            // A small language may have a part that is only a header.
            if (list.isPresent() && Documents.peek(list.get()).size() != 1) {
                for (Utterance row :
                        documents.manifest(list.get(), folder.path()).orElse(List.of())) {
                    rows.computeIfAbsent(Names.key(row), _ -> new Row(row.label(), row.speaker(), part));
                }
            }
        }
        if (rows.values().stream().allMatch(row -> row.sentence == null)) {
            return Optional.empty();
        }
        Transcripts.warnOfMissing(rows.keySet(), folder, folder.parent().path(), documents);
        return Optional.of(new Clips(rows));
    }

    @Override
    public Optional<List<Utterance>> list(Path source) throws IOException {
        if (!Names.extension(Names.of(source)).matches("tsv|csv")
                || Documents.peek(source).stream().noneMatch(line -> line.matches("(?i).*\\bclient.?id\\b.*"))) {
            return Optional.empty();
        }
        Optional<Folder> clips = documents.folderOf(source).subfolder(CLIPS);
        List<Utterance> rows = clips.isEmpty()
                ? List.of()
                : documents.manifest(source, clips.get().path()).orElse(List.of());
        // A manifest whose paths name their folder is an ordinary one.
        if (rows.isEmpty() || rows.getFirst().name().matches(".*[/\\\\].*")) {
            return Optional.empty();
        }
        List<Utterance> found = new ArrayList<>(rows);
        found.replaceAll(row -> Files.exists(row.file())
                ? row
                : clips.orElseThrow()
                        .recording(row.name())
                        .map(file -> new Utterance(row.name(), file, row.label(), row.speaker()))
                        .orElse(row));
        return Optional.of(found);
    }
}
