package org.cepstra.features.transform;

import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** The {@link Moments} of each named speaker, and of all frames. */
public final class SpeakerMoments implements FrameSums<SpeakerMoments> {
    /** The moments of no speakers. Nothing may be added to this instance. */
    static final SpeakerMoments NONE = new SpeakerMoments(0);

    private static final long serialVersionUID = 1L;

    final Moments all;
    private final HashMap<String, Moments> speakers = new HashMap<>();

    SpeakerMoments(int dimension) {
        all = new Moments(dimension);
    }

    @Override
    public void add(@Nullable String speaker, float[] matrix) {
        all.add(matrix);
        if (speaker != null) {
            own(speaker).add(matrix);
        }
    }

    @Override
    public void add(SpeakerMoments other) {
        all.add(other.all);
        other.speakers.forEach((speaker, moments) -> own(speaker).add(moments));
    }

    private Moments own(String speaker) {
        return speakers.computeIfAbsent(speaker, _ -> new Moments(all.sums.length));
    }

    @Nullable
    Moments of(@Nullable String speaker) {
        return speaker == null ? null : speakers.get(speaker);
    }
}
