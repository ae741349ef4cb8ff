package org.cepstra.cli;

/** Help that several commands give. */
final class Descriptions {
    static final String DATA = "WAV or feature files, folders of them, or manifests (.tsv, .csv).";
    static final String MODEL = "A file written by train.";
    static final String JSON = "Prints one JSON object.";

    private Descriptions() {}
}
