package org.cepstra.cli;

/** The help texts that several commands share. */
public final class Descriptions {
    public static final String DATA =
            "The recordings: audio or feature files, manifests, path lists, or folders in a known layout, such as one"
                    + " subfolder for each label, transcripts beside the audio, LibriSpeech, Common Voice or Kaldi.";
    public static final String MODEL = "A model file that the train command wrote.";
    public static final String JSON = "Prints the results as one JSON object.";

    public static final String REPORT = "Also writes an HTML report, in which the worst errors can be played.";

    private Descriptions() {}
}
