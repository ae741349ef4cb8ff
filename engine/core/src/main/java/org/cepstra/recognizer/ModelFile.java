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
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cepstra.features.Calibration;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.gmmhmm.WordTensors;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Contracts;
import org.cepstra.method.Classifier;
import org.cepstra.method.DiscreteWords;
import org.cepstra.method.LabelCodebooks;
import org.cepstra.method.NearestTemplates;
import org.cepstra.method.PredictiveModels;
import org.cepstra.safetensors.Safetensors;
import org.cepstra.safetensors.Tensor;

/** A {@link Model} as a safetensors file. docs/model-file.md is the format; a change to it needs a new version. */
final class ModelFile {
    static final int VERSION = 1;

    private static final String FORMAT = "cepstra";
    private static final String CHECKSUM = "checksum";
    private static final String TYPICAL = "features.typical";
    private static final String PROJECTION = "features.projection";
    private static final long MOST_BYTES = 1L << 30;

    private ModelFile() {}

    static Safetensors encode(Model model) {
        JsonArray labels = new JsonArray();
        model.labels().forEach(labels::add);
        Map<String, String> metadata = new HashMap<>();
        metadata.put("format", FORMAT);
        metadata.put("format_version", Integer.toString(VERSION));
        metadata.put("method", model.method().toString());
        metadata.put("target", model.target().toString());
        metadata.put("labels", labels.toString());
        metadata.put("sample_rate", Integer.toString(model.frontEnd().sampleRate()));
        metadata.put("features", encode(model.frontEnd()).toString());
        Map<String, Tensor> tensors = new HashMap<>(model.classifier().tensors());
        put(tensors, TYPICAL, model.calibration().typical());
        put(tensors, PROJECTION, model.calibration().projection());
        metadata.put(CHECKSUM, new Safetensors(metadata, tensors).checksum(CHECKSUM));
        return new Safetensors(metadata, tensors);
    }

    private static void put(Map<String, Tensor> tensors, String name, float[][] matrix) {
        if (matrix.length > 0) {
            tensors.put(name, Tensor.ofMatrix(matrix));
        }
    }

    private static JsonObject encode(FrontEnd frontEnd) {
        JsonObject json = new JsonObject();
        json.addProperty("name", frontEnd.name());
        frontEnd.settings().forEach((key, value) -> {
            switch (value) {
                case Number number -> json.addProperty(key, number);
                case Boolean flag -> json.addProperty(key, flag);
                default -> json.addProperty(key, value.toString());
            }
        });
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
        requireKnown("format version", file.text("format_version"), List.of(Integer.toString(VERSION)));
        requireKnown(
                "method",
                file.text("method"),
                Stream.of(Method.values()).map(Method::toString).toList());
        String target = file.metadata().getOrDefault("target", Target.LABEL.toString());
        requireKnown(
                "target",
                target,
                Stream.of(Target.values()).map(Target::toString).toList());
        FrontEnd frontEnd = frontEnd(file);
        int dimension = frontEnd.dimension();
        int components = count(frontEnd, "pca");
        Calibration calibration = new Calibration(
                frontEnd.normalizesBySpeaker() ? file.tensor(TYPICAL).matrix(2, dimension) : new float[0][],
                components > 0 ? file.tensor(PROJECTION).matrix(components, dimension + 1) : new float[0][]);
        List<String> labels = JsonParser.parseString(file.text("labels")).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        int count = Contracts.positive("the number of labels", labels.size());
        int width = calibration.dimension(frontEnd);
        Classifier classifier = switch (Method.named(file.text("method"))) {
            case GMM_HMM -> WordTensors.decode(file, count, width);
            case VQ_HMM -> DiscreteWords.decode(file, count, width);
            case DTW -> NearestTemplates.decode(file, count, width);
            case VQ -> LabelCodebooks.decode(file, count, width);
            case LP_HMM ->
                PredictiveModels.decode(file, count, count(frontEnd, "order"), count(frontEnd, "frame_length"));
        };
        return new Model(labels, Target.valueOf(target.toUpperCase(Locale.ROOT)), frontEnd, calibration, classifier);
    }

    /** A setting that is a whole number; 0 if the front end has no such. */
    static int count(FrontEnd frontEnd, String setting) {
        return frontEnd.settings().get(setting) instanceof Integer count ? count : 0;
    }

    private static FrontEnd frontEnd(Safetensors file) throws InputException {
        Map<String, String> settings = new HashMap<>();
        JsonParser.parseString(file.text("features"))
                .getAsJsonObject()
                .asMap()
                .forEach((key, value) -> settings.put(key, value.getAsString()));
        String name = String.valueOf(settings.remove("name"));
        requireKnown("front end", name, FrontEnd.names());
        try {
            return new FeatureOptions(name, OptionalInt.empty(), settings)
                    .at(Integer.parseInt(file.text("sample_rate")));
        } catch (IllegalArgumentException unknown) {
            // The checksum is right, so this is no damage.
            throw new InputException(
                    "this release cannot use its front end, because " + unknown.getMessage() + "; upgrade Cepstra");
        }
    }

    private static void requireKnown(String what, String found, List<String> known) throws InputException {
        if (!known.contains(found)) {
            throw new InputException("this release does not know the " + what + " " + found + "; upgrade Cepstra");
        }
    }
}
