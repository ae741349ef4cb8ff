package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.graph.Trace;
import org.cepstra.asr.graph.TranscriptGraph;

/**
 * The result of forced alignment: the best path through the {@link TranscriptGraph} of a known transcript.
 *
 * @param spans the phones and pauses on the path, which together cover every frame
 * @param score the natural log-likelihood of the path
 */
public record ForcedAlignment(List<Span> spans, double score) {
    /** Only a few chains of a transcript are ever active, so a wide beam costs little. */
    private static final double BEAM = 1000;

    /** A node of the graph, with its frames from {@code start} up to, but not including, {@code end}. */
    public record Span(TranscriptGraph.Node node, int start, int end) {}

    /**
     * Aligns the graph of a transcript with an utterance.
     *
     * @throws IllegalArgumentException if the transcript cannot fit the frames
     */
    public static ForcedAlignment of(TranscriptGraph graph, AcousticModel<?> model, AcousticScores scores) {

        graph.requireFit(scores.frames());
        BeamSearch.BestPath best = BeamSearch.run(graph.searchGraph(model), scores, BEAM);
        if (!best.exists()) {
            throw new IllegalArgumentException(
                    "its transcript cannot fit: no likely path gets to its last word; check that they belong together");
        }
        List<Span> spans = new ArrayList<>();
        for (Trace step : Trace.path(best.trace())) {
            spans.add(new Span(graph.nodes().get(step.chain()), spans.isEmpty() ? 0 : spans.getLast().end, step.end()));
        }
        return new ForcedAlignment(spans, best.score());
    }
}
