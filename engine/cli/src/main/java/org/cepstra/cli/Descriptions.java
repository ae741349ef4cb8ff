package org.cepstra.cli;

/** Help that several commands give. */
public final class Descriptions {
    public static final String DATA =
            "Audio or feature files, folders, manifests, path lists or Kaldi data directories; - for standard input.";
    public static final String MODEL = "A file written by train.";
    public static final String JSON = "Prints one JSON object.";

    public static final String REPORT = "Also writes a page with the worst errors to listen to.";

    private Descriptions() {}
}
