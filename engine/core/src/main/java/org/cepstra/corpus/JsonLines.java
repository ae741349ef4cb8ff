package org.cepstra.corpus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a manifest in JSON Lines, which has one object on each line. The keys are the column names of a {@link
 * Manifest}. As in NeMo, an {@code offset} selects a segment of the recording.
 */
final class JsonLines {
    private final Listing listing;
    /** The keys of the latest line. Lines usually repeat them, so {@link #header} is rebuilt only when they change. */
    private List<String> keys = List.of();

    private Optional<ManifestHeader> header = Optional.empty();

    private JsonLines(Path file) {
        listing = new Listing(Listing.folderOf(file));
    }

    static List<Utterance> read(Path file, List<String> taken, TextFile rest) throws IOException {
        JsonLines manifest = new JsonLines(file);
        rest.forEach(taken, manifest::add);
        return manifest.listing.utterances;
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
        List<String> names = List.copyOf(object.keySet());
        if (!names.equals(keys)) {
            keys = names;
            try {
                header = ManifestHeader.of(names);
            } catch (InputException ambiguous) {
                throw Trouble.about("line " + line, ambiguous);
            }
        }
        String name = header.isEmpty() ? null : value(object, header.get().path(), line);
        if (name == null) {
            throw new InputException("line " + line + " has no path; give it the key path or audio_filepath");
        }
        ManifestHeader columns = header.orElseThrow();
        Utterance utterance = Listing.segment(
                listing.locate(name, line),
                value(object, columns.offset(), line),
                value(object, columns.duration(), line),
                line);
        listing.add(utterance, value(object, columns.label(), line), value(object, columns.speaker(), line));
    }

    private @Nullable String value(JsonObject object, int key, int line) throws InputException {
        JsonElement value = key < 0 ? null : object.get(keys.get(key));
        if (value instanceof JsonObject audio && audio.has("path")) { // the form that Hugging Face datasets use
            value = audio.get("path");
        }
        if (value == null || value.isJsonNull()) {
            return null;
        }
        if (!value.isJsonPrimitive()) {
            throw new InputException(
                    "line " + line + " has a list or an object as its " + keys.get(key) + "; give text");
        }
        String text = TextFile.trim(value.getAsString());
        return text.isEmpty() ? null : text;
    }
}
