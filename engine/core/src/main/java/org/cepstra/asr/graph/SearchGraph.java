package org.cepstra.asr.graph;

import org.jspecify.annotations.Nullable;

/**
 * The state sequences that a search may choose among. The states lie in {@link Chains}. The arcs between the chains are
 * not stored, because a loop of V words has V squared of them. A {@link Router} follows them instead. An implementation
 * is immutable, so many searches can share it.
 */
public interface SearchGraph {
    /** The log probability of something impossible. */
    double NEVER = Double.NEGATIVE_INFINITY;

    Chains chains();

    /** Makes the router of one search. It will hand paths on to the given receiver. */
    Router router(Receiver receiver);

    /** Takes paths along the arcs between chains, adds each arc's log probability, and extends the paths' traces. */
    interface Router {
        /** Sends out the paths that start before the first frame. */
        void begin();

        /** Takes a path that leaves the last state of a chain, and has then used the given number of frames. */
        void leave(int chain, int frames, double score, @Nullable Trace trace);

        /** Called once for each frame, after the last call of {@link #leave}. */
        default void endFrame() {}
    }

    /** The search, as a router sees it. */
    interface Receiver {
        /** Offers a path to a chain's first state, for the next frame. Returns false if it is outside the beam. */
        boolean enter(int chain, double score, @Nullable Trace trace);

        /** Offers a path that is complete if the current frame is the last. */
        void end(double score, @Nullable Trace trace);
    }
}
