package org.cepstra.recognizer;

import org.cepstra.features.transform.Moments;
import org.jspecify.annotations.Nullable;

/** What is known of who spoke each of some inputs. */
interface Speakers {
    Speakers UNKNOWN = _ -> null;

    @Nullable
    Moments at(int input);
}
