package org.cepstra.asr.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.asr.acoustic.AcousticModel;
import org.cepstra.asr.acoustic.ContextDependency;
import org.cepstra.asr.acoustic.PhoneHmm;
import org.cepstra.asr.acoustic.TriphoneTable;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.kernels.Transitions;
import org.jspecify.annotations.Nullable;

/**
 * The ways to say a transcript. Its words come in order, each in any of its pronunciations. A pause is optional before,
 * between and after the words. Arcs lead only to later nodes. Nothing changes a graph once it is built.
 *
 * <p>Forced alignment takes the graph as a {@link SearchGraph}, and embedded training takes it as one large HMM.
 *
 * @param starts the arcs into the nodes that an utterance may begin with
 * @param leastFrames the number of frames on the shortest path
 */
public record TranscriptGraph(List<Node> nodes, List<Arc> starts, int leastFrames) {
    /** The target of an arc that ends the utterance. */
    public static final int END = -1;

    /** The probability of a pause, wherever one is allowed. */
    static final double PAUSE = 0.5;

    /**
     * One phone of one pronunciation, or one pause.
     *
     * @param word the index of its word in the transcript, or -1 for a pause
     */
    public record Node(PhoneHmm hmm, String phone, int word, List<Arc> next) {}

    /** An arc to the node with the given index, or to {@link #END}. */
    public record Arc(int node, double probability) {}

    /**
     * Builds the graph of a transcript's words.
     *
     * @throws IllegalArgumentException if the lexicon lacks one of them
     */
    public static TranscriptGraph of(List<String> words, Lexicon lexicon, ContextDependency context) {
        lexicon.require(words);
        List<Node> nodes = new ArrayList<>();
        List<Arc> starts = new ArrayList<>();
        List<List<Arc>> open = List.of(starts); // These lists hold the arcs that leave the previous word.
        int leastFrames = 0;
        for (int w = 0; w <= words.size(); w++) {
            Node pause = new Node(context.silence(), TriphoneTable.SILENCE, -1, new ArrayList<>());
            open.forEach(arcs -> arcs.add(new Arc(nodes.size(), PAUSE)));
            nodes.add(pause);
            if (w == words.size()) {
                open.forEach(arcs -> arcs.add(new Arc(END, 1 - PAUSE)));
                pause.next.add(new Arc(END, 1));
                break;
            }
            List<List<String>> pronunciations = lexicon.pronunciations(words.get(w));
            List<List<Arc>> ends = new ArrayList<>();
            int shortest = Integer.MAX_VALUE;
            for (List<String> phones : pronunciations) {
                pause.next.add(new Arc(nodes.size(), 1.0 / pronunciations.size()));
                open.forEach(arcs -> arcs.add(new Arc(nodes.size(), (1 - PAUSE) / pronunciations.size())));
                shortest = Math.min(shortest, append(phones, w, context, nodes));
                ends.add(nodes.getLast().next);
            }
            open = ends;
            leastFrames += shortest;
        }
        return new TranscriptGraph(
                nodes, starts, words.isEmpty() ? context.silence().size() : leastFrames);
    }

    /** Appends the nodes of one pronunciation, and returns their number of states. */
    private static int append(List<String> phones, int word, ContextDependency context, List<Node> nodes) {
        List<PhoneHmm> hmms = context.say(phones);
        int states = 0;
        for (int at = 0; at < hmms.size(); at++) {
            if (at > 0) {
                nodes.getLast().next.add(new Arc(nodes.size(), 1));
            }
            nodes.add(new Node(hmms.get(at), phones.get(at), word, new ArrayList<>()));
            states += hmms.get(at).size();
        }
        return states;
    }

    /** Throws an {@link IllegalArgumentException} if the recording has fewer frames than the shortest path. */
    public void requireFit(int frames) {
        if (frames < leastFrames) {
            throw new IllegalArgumentException("its transcript cannot fit: that needs " + leastFrames
                    + " frames, and the recording has " + frames + "; check that they belong together");
        }
    }

    /** Returns the index of each node's first state in the HMM of the whole graph, and then that HMM's size. */
    public int[] firstStates() {
        int[] first = new int[nodes.size() + 1];
        for (int n = 0; n < nodes.size(); n++) {
            first[n + 1] = first[n] + nodes.get(n).hmm.size();
        }
        return first;
    }

    /** Returns the transitions of that HMM. The matrix is banded, because no arc jumps further than one word. */
    public Transitions transitions(AcousticModel<?> model) {
        int[] first = firstStates();
        int count = first[nodes.size()];
        double[] start = new double[count];
        double[] end = new double[count];
        double[][] moves = new double[count][]; // [from][to - from]
        starts.stream().filter(arc -> arc.node != END).forEach(arc -> start[first[arc.node]] = arc.probability);
        for (int n = 0; n < nodes.size(); n++) {
            int last = first[n + 1] - 1;
            for (int j = first[n]; j <= last; j++) {
                double stay = model.states()
                        .get(nodes.get(n).hmm.states().get(j - first[n]))
                        .stay();
                moves[j] = new double[] {stay, j < last ? 1 - stay : 0};
            }
            for (Arc arc : nodes.get(n).next) {
                double probability = (1 - moves[last][0]) * arc.probability;
                if (arc.node == END) {
                    end[last] = probability;
                } else {
                    int jump = first[arc.node] - last;
                    moves[last] = Arrays.copyOf(moves[last], Math.max(moves[last].length, jump + 1));
                    moves[last][jump] = probability;
                }
            }
        }
        int longest = Stream.of(moves).mapToInt(row -> row.length - 1).max().orElseThrow();
        return Transitions.banded(
                start, 0, longest, (from, to) -> to - from < moves[from].length ? moves[from][to - from] : 0, end);
    }

    /** Returns the graph for a search. Each node is one chain, and a trace has a link for every node on its path. */
    public SearchGraph searchGraph(AcousticModel<?> model) {
        return new Searched(
                this, new Chains(nodes.stream().map(node -> List.of(node.hmm)).toList(), model.states()));
    }

    private record Searched(TranscriptGraph graph, Chains chains) implements SearchGraph {
        @Override
        public Router router(Receiver receiver) {
            return new Router() {
                @Override
                public void begin() {
                    follow(graph.starts, 0, null);
                }

                @Override
                public void leave(int chain, int frames, double score, @Nullable Trace trace) {
                    follow(graph.nodes.get(chain).next, score, new Trace(trace, chain, frames));
                }

                private void follow(List<Arc> arcs, double score, @Nullable Trace trace) {
                    for (Arc arc : arcs) {
                        if (arc.node == END) {
                            receiver.end(score + Math.log(arc.probability), trace);
                        } else {
                            receiver.enter(arc.node, score + Math.log(arc.probability), trace);
                        }
                    }
                }
            };
        }
    }
}
