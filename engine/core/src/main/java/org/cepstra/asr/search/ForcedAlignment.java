package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.jspecify.annotations.Nullable;

/** The best path through the {@link TranscriptGraph} of a transcript. Immutable, and safe to share. */
public final class ForcedAlignment {
    /** Only a few chains are ever active, so it can be generous. */
    private static final double BEAM = 1000;

    private final PhoneModels models;
    private final RowKernel densities;

    /** A node of the graph, from its first frame to before {@code end}. */
    public record Span(TranscriptGraph.Node node, int start, int end) {}

    /** The spans cover every frame. The score is the path's log-likelihood. */
    public record Route(List<Span> spans, double score) {}

    public ForcedAlignment(PhoneModels models, Backend backend) {
        this.models = models;
        densities = backend.mixtureDensities(models.units().mixtures());
    }

    /**
     * Aligns row-major features.
     *
     * @throws IllegalArgumentException if the lexicon lacks a word, or the words cannot fit
     */
    public Route align(List<String> words, Batch features, Scratch scratch) {
        TranscriptGraph graph = TranscriptGraph.of(words, models.lexicon(), models.units());
        graph.requireFit(features.rows());
        Network network = new Network(
                graph.nodes().stream().map(node -> new int[] {node.unit()}).toList(), models.units());
        BeamSearch.Result best = BeamSearch.run(network, () -> new Arcs(graph), BEAM, densities, features, scratch);
        if (best.score() == BeamSearch.NEVER) {
            throw new IllegalArgumentException(
                    "its transcript cannot fit: no likely path gets to its last word; check that they belong together");
        }
        List<Span> spans = new ArrayList<>();
        for (Trace step : Trace.path(best.trace())) {
            spans.add(new Span(graph.nodes().get(step.chain()), spans.isEmpty() ? 0 : spans.getLast().end, step.end()));
        }
        return new Route(spans, best.score());
    }

    private record Arcs(TranscriptGraph graph) implements Grammar {
        @Override
        public void begin(BeamSearch search) {
            follow(graph.starts(), 0, null, search);
        }

        @Override
        public void leave(int chain, int frames, double score, @Nullable Trace trace, BeamSearch search) {
            follow(graph.nodes().get(chain).next(), score, new Trace(trace, chain, frames), search);
        }

        private static void follow(
                List<TranscriptGraph.Arc> arcs, double score, @Nullable Trace trace, BeamSearch search) {
            for (TranscriptGraph.Arc arc : arcs) {
                if (arc.node() == TranscriptGraph.END) {
                    search.end(score + Math.log(arc.probability()), trace);
                } else {
                    search.enter(arc.node(), score + Math.log(arc.probability()), trace);
                }
            }
        }
    }
}
