package org.cepstra.io;

import java.io.IOException;

/** Something wrong with a user's data. The message is one line: the cause, and the remedy where there is one. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }
}
