package org.cepstra.method;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cepstra.features.Features;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Contracts;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;
import org.cepstra.safetensors.Safetensors;
import org.cepstra.safetensors.Tensor;
import org.cepstra.vq.BinarySplit;
import org.cepstra.vq.Distance;

/**
 * {@code dtw}: training examples kept as templates. A label's distance is the mean over its k nearest templates, each
 * warping cost being divided by the two lengths together. That is Rabiner's form of the k-nearest-neighbour rule.
 */
public final class NearestTemplates implements Classifier {
    public static final String METHOD = "dtw";

    private final float[][] map;

    /** Empty if the templates are features and not codeword indices. */
    private final float[][] codebook;

    private final Features templates;

    /** The number of templates of each label. They lie label after label. */
    private final int[] counts;

    private final int neighbours;
    private final Warping warping;

    /**
     * The sizes of the model.
     *
     * @param templates the most for a label
     * @param codewords 0 to keep the features themselves
     */
    public record Shape(Metric metric, int templates, int codewords, int neighbours, Warping warping) {}

    private NearestTemplates(
            float[][] map, float[][] codebook, Features templates, int[] counts, int neighbours, Warping warping) {
        this.map = map;
        this.codebook = codebook;
        this.templates = templates;
        this.counts = counts;
        this.neighbours = neighbours;
        this.warping = warping;
    }

    /** Where a label has too many examples it keeps some at even steps, since corpora are often in order of speaker. */
    public static NearestTemplates train(Examples examples, Shape shape, Backend backend) {
        float[][] map = shape.metric.map(examples);
        Examples mapped = examples.through(backend.linearMap(map));
        float[][] codebook = shape.codewords == 0
                ? new float[0][]
                : BinarySplit.train(mapped.allFrames(), shape.codewords, BinarySplit.USUAL_EPSILON, backend)
                        .codewords();
        Examples coded =
                shape.codewords == 0 ? mapped : mapped.through(Stages.symbols(new float[][][] {codebook}, backend));
        List<float[]> kept = new ArrayList<>();
        int[] counts = coded.byLabel().stream()
                .mapToInt(label -> Math.min(label.size(), shape.templates))
                .toArray();
        for (int label = 0; label < counts.length; label++) {
            List<float[]> all = coded.byLabel().get(label);
            for (int i = 0; i < counts[label]; i++) {
                kept.add(all.get((int) ((i + 0.5) * all.size() / counts[label])));
            }
        }
        return new NearestTemplates(
                map, codebook, Features.join(kept, coded.dimension()), counts, shape.neighbours, shape.warping);
    }

    public static NearestTemplates decode(Safetensors file, int labels, int dimension) {
        int[] counts = file.tensor("templates.counts").integers(labels);
        Sequences lengths = Sequences.ofLengths(file.tensor("templates.lengths")
                .integers(IntStream.of(counts)
                        .map(count -> Contracts.positive("a label's templates", count))
                        .sum()));
        float[][] codebook = file.tensors().containsKey("codebook")
                ? file.tensor("codebook").matrix(file.tensor("codebook").extent(0), dimension)
                : new float[0][];
        int columns = codebook.length == 0 ? dimension : 1;
        FloatBuffer values = file.tensor("templates.frames").floats(lengths.frames(), columns);
        Batch frames = Batch.allocate(lengths.frames(), columns, 1);
        values.get(frames.data());
        int[] rule = file.tensor("rule").integers(3);
        NearestTemplates model = new NearestTemplates(
                file.tensor(Metric.TENSOR).matrix(dimension, dimension),
                codebook,
                new Features(frames, lengths),
                counts,
                Contracts.positive("neighbours", rule[0]),
                new Warping(rule[1], rule[2]));
        model.checkedTemplates();
        return model;
    }

    @Override
    public Map<String, Tensor> tensors() {
        Sequences lengths = templates.utterances();
        Map<String, Tensor> tensors = new HashMap<>();
        tensors.put(Metric.TENSOR, Tensor.ofMatrix(map));
        tensors.put(
                "templates.frames",
                Tensor.ofFloats(
                        List.of(templates.frames().data()),
                        lengths.frames(),
                        templates.frames().columns()));
        tensors.put(
                "templates.lengths",
                Tensor.ofIntegers(
                        IntStream.range(0, lengths.count()).map(lengths::length).toArray()));
        tensors.put("templates.counts", Tensor.ofIntegers(counts));
        tensors.put("rule", Tensor.ofIntegers(neighbours, warping.band(), warping.freeEnds()));
        if (codebook.length > 0) {
            tensors.put("codebook", Tensor.ofMatrix(codebook));
        }
        return tensors;
    }

    @Override
    public String method() {
        return METHOD;
    }

    @Override
    public int leastFrames() {
        return 1;
    }

    @Override
    public double flops() {
        return (1.5 * templates.frames().columns() + 5) * templates.frames().rows();
    }

    @Override
    public Map<String, String> describe() {
        return new TreeMap<>(Map.of(
                "templates",
                templates.utterances().count()
                        + (codebook.length == 0 ? " of features" : " over " + codebook.length + " codewords"),
                "rule",
                neighbours + " nearest, band " + warping.band() + ", free ends " + warping.freeEnds()));
    }

    @Override
    public double evidence(double score) {
        return Classifier.evidenceOfDistance(-score, 12);
    }

    private Templates checkedTemplates() {
        if (codebook.length == 0) {
            return Templates.ofVectors(templates.frames(), templates.utterances());
        }
        Distance l2 = Distance.l2();
        float[][] table = new float[codebook.length][codebook.length];
        for (int i = 0; i < codebook.length * codebook.length; i++) {
            table[i / codebook.length][i % codebook.length] =
                    (float) l2.between(codebook[i / codebook.length], codebook[i % codebook.length]);
        }
        return Templates.ofSymbols(templates.frames(), templates.utterances(), table);
    }

    @Override
    public Scorer prepare(Backend backend, List<SequenceKernel> before) {
        SequenceKernel mapping = codebook.length == 0
                ? Stages.pipeline(backend, before, backend.linearMap(map))
                : Stages.pipeline(
                        backend, before, backend.linearMap(map), Stages.symbols(new float[][][] {codebook}, backend));
        TemplateMatcher matcher = backend.matcher(checkedTemplates(), warping);
        Sequences lengths = templates.utterances();
        return new Scorer(map.length, (rows, utterances, scratch) -> {
            double[] costs = new double[Batch.size(utterances.count(), lengths.count(), 1)];
            matcher.costs(
                    Stages.run(mapping, rows, utterances, scratch),
                    utterances,
                    Double.POSITIVE_INFINITY,
                    costs,
                    scratch);
            for (int i = 0; i < costs.length; i++) {
                costs[i] /= utterances.length(i / lengths.count()) + lengths.length(i % lengths.count());
            }
            double[] scores = new double[utterances.count() * counts.length];
            for (int i = 0, first = 0; i < scores.length; i++) {
                int count = counts[i % counts.length];
                Arrays.sort(costs, first, first + count);
                scores[i] = -Arrays.stream(costs, first, first + Math.min(neighbours, count))
                        .average()
                        .orElseThrow();
                first += count;
            }
            return scores;
        });
    }
}
