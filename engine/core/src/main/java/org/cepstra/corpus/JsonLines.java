package org.cepstra.corpus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a manifest in JSON Lines, which has one object on each line. The keys are the column names of a {@link
 * Manifest}.
 */
final class JsonLines {
    private final ManifestRows rows;

    /** The keys of the latest line. Lines usually repeat them, so {@link #header} is rebuilt only when they change. */
    private List<String> keys = List.of();

    private Optional<ManifestHeader> header = Optional.empty();

    private JsonLines(ManifestRows rows) {
        this.rows = rows;
    }

    static List<Utterance> read(List<String> taken, TextFile rest, ManifestRows rows) throws IOException {
        rest.forEach(taken, new JsonLines(rows)::add);
        return rows.finish();
    }

    private void add(String text, int line) throws InputException {
        JsonObject object;
        try {
            JsonReader reader = new JsonReader(new StringReader(text));
            reader.setStrictness(Strictness.STRICT);
            object = JsonParser.parseReader(reader).getAsJsonObject();
            var _ = reader.peek(); // throws if anything follows the object
        } catch (IOException | JsonParseException | IllegalStateException malformed) {
            throw new InputException(
                    "line " + line + " is not one JSON object; JSON Lines needs one complete object on each line");
        }
        flatten(object);
        List<String> names = List.copyOf(object.keySet());
        if (!names.equals(keys)) {
            keys = names;
            try {
                header = ManifestHeader.of(names);
            } catch (InputException ambiguous) {
                throw Trouble.about("line " + line, ambiguous);
            }
        }
        String name = header.isEmpty() ? null : value(object, header.get().path());
        if (name == null || name.isEmpty()) {
            throw new InputException("line " + line + " has no path; give it the key path or audio_filepath");
        }
        ManifestHeader columns = header.orElseThrow();
        for (int key : List.of(columns.path(), columns.label(), columns.speaker())) {
            JsonElement value = key < 0 ? null : object.get(keys.get(key));
            if (value != null && (value.isJsonArray() || value.isJsonObject())) {
                throw new InputException(
                        "line " + line + " has a list or an object as its " + keys.get(key) + "; give text");
            }
        }
        rows.add(name, columns, key -> value(object, key), line);
    }

    /**
     * Replaces an object that describes the audio with its path, and brings its times up a level. Hugging Face writes
     * {@code {"path": ...}} there, and SpeechBrain {@code {"file": ..., "start": ..., "stop": ...}}.
     */
    private static void flatten(JsonObject row) {
        for (String key : List.copyOf(row.keySet())) {
            if (row.get(key) instanceof JsonObject audio
                    && (audio.has("path") || audio.has("file"))
                    && ManifestHeader.namesPath(key)) {
                row.add(key, audio.get(audio.has("path") ? "path" : "file"));
                for (String inner : List.of("start", "stop", "end", "offset", "duration", "channel")) {
                    if (audio.has(inner) && !row.has(inner)) {
                        row.add(inner, audio.get(inner));
                    }
                }
            }
        }
    }

    private @Nullable String value(JsonObject object, int key) {
        JsonElement value = key < 0 ? null : object.get(keys.get(key));
        if (value == null || value.isJsonNull()) {
            return null;
        }
        return value.isJsonPrimitive() ? TextFile.trim(value.getAsString()) : value.toString();
    }
}
