package org.cepstra.features.frontends;

/** The last stages of every front end: deltas, then normalisation over the utterance. */
final class Dynamics {
    private Dynamics() {}

    static void add(Design design, int defaultOrders, int defaultWindow) {
        deltas(design, defaultOrders, defaultWindow);
        normalize(design);
    }

    /** Returns the number of orders. */
    static int deltas(Design design, int defaultOrders, int defaultWindow) {
        int columns = design.width();
        int orders = design.settings.integer("deltas", defaultOrders, 0, 3);
        int window = design.settings.integer("delta_window", defaultWindow, 1, 100);
        if (orders > 0) {
            design.add(columns * (orders + 1), window * orders, backend -> backend.deltas(columns, window, orders));
        }
        return orders;
    }

    /** Normalising by speaker needs the other utterances, so it is no stage; see the front end's calibration. */
    static void normalize(Design design) {
        String how = design.settings.word("normalize", "none", "none", "mean", "utterance", "speaker");
        if (how.equals("mean") || how.equals("utterance")) {
            standardize(design, design.width(), how.equals("utterance"));
        }
    }

    /** Gives the first columns a mean of 0 and, if asked, a variance of 1. A constant one becomes 0. */
    static void standardize(Design design, int first, boolean variance) {
        design.add(design.width(), new Standardization(design.width(), first, variance));
    }
}
