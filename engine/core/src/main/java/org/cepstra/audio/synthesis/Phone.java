package org.cepstra.audio.synthesis;

/** A steady speech sound: the strengths of voicing and of frication, and the first three formants in hertz. */
@SuppressWarnings("ImmutableEnumChecker") // the array of formants is only ever copied
enum Phone {
    EE(1, 0, 270, 2290, 3010),
    EH(1, 0, 530, 1840, 2480),
    AH(1, 0, 730, 1090, 2440),
    AW(1, 0, 570, 840, 2410),
    OO(1, 0, 300, 870, 2240),
    M(0.3, 0, 250, 1100, 2200),
    N(0.3, 0, 250, 1600, 2600),
    L(0.6, 0, 360, 1150, 2850),
    S(0, 0.2, 3900, 5000, 6200),
    SH(0, 0.3, 2200, 2900, 4200);

    final double voicing;
    final double frication;
    private final double[] formants;

    Phone(double voicing, double frication, double... formants) {
        this.voicing = voicing;
        this.frication = frication;
        this.formants = formants;
    }

    double[] formants() {
        return formants.clone();
    }
}
