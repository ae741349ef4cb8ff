package org.cepstra.asr.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.asr.acoustic.Units;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.kernels.Transitions;

/**
 * The ways to say a transcript: its words in order, each in any of its pronunciations, with optional silence before,
 * between and after them. Arcs lead only to later nodes. Immutable.
 *
 * @param starts the arcs into the first nodes
 * @param leastFrames of the shortest way through
 */
public record TranscriptGraph(List<Node> nodes, List<Arc> starts, int leastFrames) {
    /** Where an arc leads if the utterance ends there. */
    public static final int END = -1;

    /** That there is a pause where there may be one. */
    public static final double PAUSE = 0.5;

    /**
     * One unit on the way.
     *
     * @param word its place in the transcript; -1 for silence
     */
    public record Node(int unit, String phone, int word, List<Arc> next) {}

    /** A way on. */
    public record Arc(int node, double probability) {}

    /**
     * The graph of some words.
     *
     * @throws IllegalArgumentException if the lexicon lacks one
     */
    public static TranscriptGraph of(List<String> words, Lexicon lexicon, Units units) {
        lexicon.require(words);
        List<Node> nodes = new ArrayList<>();
        List<Arc> starts = new ArrayList<>();
        List<List<Arc>> open = List.of(starts); // where the word before ends
        int leastFrames = 0;
        for (int w = 0; w <= words.size(); w++) {
            Node pause = new Node(0, Units.SILENCE, -1, new ArrayList<>());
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
                shortest = Math.min(shortest, append(phones, w, units, nodes));
                ends.add(nodes.getLast().next);
            }
            open = ends;
            leastFrames += shortest;
        }
        return new TranscriptGraph(
                nodes, starts, words.isEmpty() ? units.get(0).states().size() : leastFrames);
    }

    /** Returns the number of states. */
    private static int append(List<String> phones, int word, Units units, List<Node> nodes) {
        int[] said = units.say(phones);
        int states = 0;
        for (int at = 0; at < said.length; at++) {
            if (at > 0) {
                nodes.getLast().next.add(new Arc(nodes.size(), 1));
            }
            nodes.add(new Node(said[at], phones.get(at), word, new ArrayList<>()));
            states += units.get(said[at]).states().size();
        }
        return states;
    }

    /** Throws {@link IllegalArgumentException} if there are too few frames to get through. */
    public void requireFit(int frames) {
        if (frames < leastFrames) {
            throw new IllegalArgumentException("its transcript cannot fit: that needs " + leastFrames
                    + " frames, and the recording has " + frames + "; check that they belong together");
        }
    }

    /** Where each node's states begin in one HMM of them all; then their number. */
    public int[] firstStates(Units units) {
        int[] first = new int[nodes.size() + 1];
        for (int n = 0; n < nodes.size(); n++) {
            first[n + 1] = first[n] + units.get(nodes.get(n).unit).states().size();
        }
        return first;
    }

    /** That HMM's chain. No arc is longer than a word, so it is banded. */
    public Transitions transitions(Units units) {
        int[] first = firstStates(units);
        int count = first[nodes.size()];
        double[] start = new double[count];
        double[] end = new double[count];
        double[][] moves = new double[count][]; // [from][to - from]
        starts.stream().filter(arc -> arc.node != END).forEach(arc -> start[first[arc.node]] = arc.probability);
        for (int n = 0; n < nodes.size(); n++) {
            List<Double> stays = units.get(nodes.get(n).unit).stays();
            for (int j = 0; j < stays.size(); j++) {
                moves[first[n] + j] = new double[] {stays.get(j), j < stays.size() - 1 ? 1 - stays.get(j) : 0};
            }
            int last = first[n + 1] - 1;
            for (Arc arc : nodes.get(n).next) {
                double probability = (1 - stays.getLast()) * arc.probability;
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
}
