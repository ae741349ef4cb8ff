package org.cepstra.recognizer;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cepstra.features.MfccOptions;
import org.cepstra.gmmhmm.WordTensors;
import org.cepstra.io.InputException;
import org.cepstra.safetensors.Safetensors;
import org.cepstra.safetensors.Tensor;

/** A {@link Model} as a safetensors file. docs/model-file.md is the format; a change to it needs a new version. */
final class ModelFile {
    static final int VERSION = 1;

    private static final String FORMAT = "cepstra";
    private static final String CHECKSUM = "checksum";
    private static final String MFCC = "mfcc";
    private static final long MOST_BYTES = 1L << 30;

    private ModelFile() {}

    static Safetensors encode(Model model) {
        JsonArray labels = new JsonArray();
        model.labels().forEach(labels::add);
        Map<String, String> metadata = new HashMap<>();
        metadata.put("format", FORMAT);
        metadata.put("format_version", Integer.toString(VERSION));
        metadata.put("method", model.method());
        metadata.put("labels", labels.toString());
        metadata.put("sample_rate", Integer.toString(model.features().sampleRate()));
        metadata.put("features", encode(model.features()).toString());
        Map<String, Tensor> tensors = WordTensors.encode(model.words());
        metadata.put(CHECKSUM, new Safetensors(metadata, tensors).checksum(CHECKSUM));
        return new Safetensors(metadata, tensors);
    }

    private static JsonObject encode(MfccOptions options) {
        JsonObject json = new JsonObject();
        json.addProperty("name", MFCC);
        json.addProperty("frame_length", options.frameLength());
        json.addProperty("frame_shift", options.frameShift());
        json.addProperty("fft_size", options.fftSize());
        json.addProperty("pre_emphasis", options.preEmphasis());
        json.addProperty("bands", options.bands());
        json.addProperty("low_hertz", options.lowHertz());
        json.addProperty("high_hertz", options.highHertz());
        json.addProperty("floor_decibels", options.floorDecibels());
        json.addProperty("cepstra", options.cepstra());
        json.addProperty("delta_window", options.deltaWindow());
        return json;
    }

    static Model read(Path file) throws InputException {
        try {
            try (InputStream stream = Files.newInputStream(file)) {
                byte[] start = stream.readNBytes(16);
                if (start.length == 0) {
                    throw new IllegalArgumentException("it is empty");
                }
                if (!Safetensors.isLikely(start) || Files.size(file) > MOST_BYTES) {
                    throw notAModel();
                }
            }
            return decode(Safetensors.parse(Files.readAllBytes(file)));
        } catch (IOException trouble) {
            throw InputException.about(file, trouble);
        } catch (IllegalArgumentException
                | IllegalStateException
                | UnsupportedOperationException
                | JsonParseException e) {
            String how = e instanceof IllegalArgumentException ? e.getMessage() : "its settings cannot be read";
            throw new InputException(file + ": damaged model: " + how + "; copy it again or retrain");
        }
    }

    private static InputException notAModel() {
        return new InputException("not a Cepstra model, or damaged at its start; make one with cepstra train");
    }

    private static Model decode(Safetensors file) throws InputException {
        if (!FORMAT.equals(file.metadata().get("format"))) {
            throw notAModel();
        }
        // Every version sums its contents alike, so damage is never taken for a later version.
        if (!file.text(CHECKSUM).equals(file.checksum(CHECKSUM))) {
            throw new IllegalArgumentException("its checksum does not match");
        }
        requireKnown("format version", file.text("format_version"), Integer.toString(VERSION));
        requireKnown("method", file.text("method"), Model.METHOD);
        JsonObject json = JsonParser.parseString(file.text("features")).getAsJsonObject();
        requireKnown("front end", setting(json, "name").getAsString(), MFCC);
        MfccOptions features = new MfccOptions(
                Integer.parseInt(file.text("sample_rate")),
                setting(json, "frame_length").getAsInt(),
                setting(json, "frame_shift").getAsInt(),
                setting(json, "fft_size").getAsInt(),
                setting(json, "pre_emphasis").getAsDouble(),
                setting(json, "bands").getAsInt(),
                setting(json, "low_hertz").getAsDouble(),
                setting(json, "high_hertz").getAsDouble(),
                setting(json, "floor_decibels").getAsDouble(),
                setting(json, "cepstra").getAsInt(),
                setting(json, "delta_window").getAsInt());
        List<String> labels = JsonParser.parseString(file.text("labels")).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        return new Model(labels, features, WordTensors.decode(file, labels.size(), features.dimension()));
    }

    private static void requireKnown(String what, String found, String known) throws InputException {
        if (!found.equals(known)) {
            throw new InputException("this release does not know the " + what + " " + found + "; upgrade Cepstra");
        }
    }

    private static JsonElement setting(JsonObject json, String name) {
        if (!json.has(name)) {
            throw new IllegalArgumentException("it lacks " + name);
        }
        return json.get(name);
    }
}
