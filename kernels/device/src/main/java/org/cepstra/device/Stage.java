package org.cepstra.device;

import org.cepstra.device.Piece.Matrix;

/** A step of a pipeline, which makes one matrix on the device from another. */
sealed interface Stage permits FrameProgram, MixtureStage {
    int inputs();

    int outputs();

    /** Returns whether a row of the result depends on other rows of its sequence. */
    boolean acrossRows();

    /** Returns whether the stage can cut overlapping frames out of a signal itself. */
    boolean takesFrames();

    /** Adds the stage's launch to a piece, and returns where the result will be. */
    Matrix plan(Piece piece, Matrix input);
}
