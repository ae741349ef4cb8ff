package org.cepstra.io;

import java.io.IOException;

/**
 * Signals that a user's file or data cannot be used. The message is one line. It gives the cause, and then the remedy
 * if there is one.
 */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with a one-line message for the user. */
    public InputException(String message) {
        super(message);
    }
}
