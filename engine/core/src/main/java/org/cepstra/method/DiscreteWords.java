package org.cepstra.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.features.Features;
import org.cepstra.hmm.DiscreteEmissions;
import org.cepstra.hmm.Hmm;
import org.cepstra.hmm.SymbolCounts;
import org.cepstra.hmm.Topologies;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.parallel.Workers;
import org.cepstra.safetensors.Safetensors;
import org.cepstra.safetensors.Tensor;
import org.cepstra.vq.Codebook;
import org.cepstra.vq.ProductCodebook;

/**
 * {@code vq-hmm}: frames become symbols of codebooks that all labels share, and each label has a left-right HMM over
 * those.
 */
public final class DiscreteWords implements Classifier {
    public static final String METHOD = "vq-hmm";

    /** The least probability of a symbol, as a share of what it would have if all were alike. */
    private static final double FLOOR_SHARE = 0.03;

    private final float[][] map;
    private final float[][][] codebooks;
    private final Chains chains;
    private final float[][] probabilities; // [label, state][codebook, symbol]

    /** The sizes of the model, and of its training. */
    public record Shape(Metric metric, int codebooks, int codewords, int states, int maxJump, int iterations) {}

    private DiscreteWords(float[][] map, float[][][] codebooks, Chains chains, float[][] probabilities) {
        this.map = map;
        this.codebooks = codebooks;
        this.chains = chains;
        this.probabilities = probabilities;
    }

    public static DiscreteWords train(
            Examples examples, Shape shape, Backend backend, Workers workers, Examples.Progress progress) {
        float[][] map = shape.metric.map(examples);
        Examples mapped = examples.through(backend.linearMap(map));
        float[][][] codebooks =
                ProductCodebook.design(mapped.allFrames(), shape.codebooks, shape.codewords, backend).stream()
                        .map(Codebook::codewords)
                        .toArray(float[][][]::new);
        List<Hmm<DiscreteEmissions, SymbolCounts>> words = mapped.through(Stages.symbols(codebooks, backend))
                .forEachLabel(workers, progress, (symbols, scratch) -> trainWord(symbols, shape, backend, scratch));
        return new DiscreteWords(
                map,
                codebooks,
                new Chains(words.stream().map(Hmm::transitions).toList()),
                words.stream()
                        .flatMap(word -> IntStream.range(0, shape.states).mapToObj(word.emissions()::probabilities))
                        .toArray(float[][]::new));
    }

    /** It starts from each example cut into equal pieces, one for each state. */
    private static Hmm<DiscreteEmissions, SymbolCounts> trainWord(
            Features symbols, Shape shape, Backend backend, Scratch scratch) {
        Sequences examples = symbols.utterances();
        double[] pieces = new double[Batch.size(examples.frames(), shape.states, 1)];
        for (int s = 0; s < examples.count(); s++) {
            for (int t = 0; t < examples.length(s); t++) {
                pieces[(examples.start(s) + t) * shape.states + (int) ((long) t * shape.states / examples.length(s))] =
                        1;
            }
        }
        float[][] uniform = new float[shape.states][shape.codebooks * shape.codewords];
        Stream.of(uniform).forEach(row -> Arrays.fill(row, 1f / shape.codewords));
        DiscreteEmissions flat = new DiscreteEmissions(uniform, shape.codebooks, FLOOR_SHARE / shape.codewords);
        Transitions initial = Topologies.leftRight(
                shape.states,
                shape.maxJump,
                Math.max(0.5, 1 - (double) examples.count() * shape.states / examples.frames()));
        Hmm<DiscreteEmissions, SymbolCounts> word = new Hmm<>(
                initial,
                flat.reestimate(flat.accumulate(symbols.frames(), symbols.frames(), pieces, scratch)),
                backend);
        for (int iteration = 0; iteration < shape.iterations; iteration++) {
            word = word.reestimate(symbols.frames(), examples, Hmm.Learning.STARTS_AND_ENDS, scratch)
                    .model();
        }
        return new Hmm<>(Chains.smoothed(word.transitions(), initial), word.emissions(), backend);
    }

    public static DiscreteWords decode(Safetensors file, int labels, int dimension) {
        Tensor codewords = file.tensor("codebooks");
        int streams = codewords.extent(0);
        if (dimension % streams != 0) {
            throw new IllegalArgumentException("its codebooks do not match its features");
        }
        Chains chains = Chains.decode(file, labels);
        return new DiscreteWords(
                file.tensor(Metric.TENSOR).matrix(dimension, dimension),
                codewords.matrices(streams, codewords.extent(1), dimension / streams),
                chains,
                file.tensor("symbols").matrix(chains.columns(), streams * codewords.extent(1)));
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = chains.tensors();
        tensors.put(Metric.TENSOR, Tensor.ofMatrix(map));
        tensors.put("codebooks", Tensor.ofMatrices(codebooks));
        tensors.put("symbols", Tensor.ofMatrix(probabilities));
        return tensors;
    }

    @Override
    public String method() {
        return METHOD;
    }

    /** Of a left-right model of that many states. */
    public static int leastFrames(int states, int maxJump) {
        return 1 + Math.ceilDiv(states - 1, Math.max(1, maxJump));
    }

    @Override
    public int leastFrames() {
        return leastFrames(chains.states(), chains.chains().getFirst().maxJump());
    }

    @Override
    public double flops() {
        return 2.0 * codebooks[0].length * map.length + 100.0 * chains.columns();
    }

    @Override
    public Map<String, String> describe() {
        return new TreeMap<>(Map.of(
                "codebooks",
                codebooks.length + " of " + codebooks[0].length + " codewords",
                "states",
                chains.states() + " a word, with jumps of up to "
                        + chains.chains().getFirst().maxJump()));
    }

    @Override
    public double evidence(double score) {
        return 2.5 * score / codebooks.length;
    }

    private SequenceKernel emissions(Backend backend, List<SequenceKernel> before) {
        DiscreteEmissions tables = new DiscreteEmissions(probabilities, codebooks.length, 0);
        return Stages.pipeline(
                backend,
                before,
                backend.linearMap(map),
                Stages.symbols(codebooks, backend),
                new Stages.Host(codebooks.length, chains.columns(), tables::score));
    }

    @Override
    public Scorer prepare(Backend backend, List<SequenceKernel> before) {
        return chains.scorer(emissions(backend, before), backend);
    }

    @Override
    public int[] path(int label, Batch features, Backend backend) {
        return chains.path(label, emissions(backend, List.of()), features, backend);
    }
}
