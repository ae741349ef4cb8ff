package org.cepstra.asr.search;

import org.jspecify.annotations.Nullable;

/** How the chains of a {@link Network} join, with what it remembers during one search. */
interface Grammar {
    /** Enters the first chains. */
    void begin(BeamSearch search);

    /** A path has left a chain, and has taken {@code frames} frames. It may enter others, or end. */
    void leave(int chain, int frames, double score, @Nullable Trace trace, BeamSearch search);

    /** All paths that leave at this frame have. */
    default void endFrame(BeamSearch search) {}
}
