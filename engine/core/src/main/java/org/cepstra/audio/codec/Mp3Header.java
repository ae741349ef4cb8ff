package org.cepstra.audio.codec;

/**
 * The four bytes that begin a frame of MPEG audio. From the highest, the bits are: eleven ones, the version (2 bits),
 * the layer (2), no checksum (1), the bit rate (4), the sample rate (2), padding (1), one private bit, and the channel
 * mode (2).
 */
record Mp3Header(int bits) {
    static final int BYTES = 4;

    private static final int MPEG_1 = 3;
    private static final int MPEG_2 = 2;
    private static final int RESERVED_VERSION = 1;
    private static final int[] MPEG_1_RATES = {44_100, 48_000, 32_000};
    private static final int[] MPEG_1_KILOBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KILOBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};

    /** Returns whether these bits can begin a frame of any layer. */
    boolean isMpeg() {
        return field(21, 11) == 0x7FF
                && version() != RESERVED_VERSION
                && field(17, 2) != 0
                && field(12, 4) != 15
                && field(10, 2) != 3;
    }

    /** Returns whether these bits can begin a frame of Layer III that states its bit rate. */
    boolean isValid() {
        return isMpeg() && layer() == 3 && field(12, 4) != 0;
    }

    int layer() {
        return 4 - field(17, 2);
    }

    int sampleRate() {
        return MPEG_1_RATES[field(10, 2)] / (version() == MPEG_1 ? 1 : version() == MPEG_2 ? 2 : 4);
    }

    int channels() {
        return field(6, 2) == 3 ? 1 : 2;
    }

    /** Returns the number of samples that the frame holds for each channel. */
    int samples() {
        return version() == MPEG_1 ? 1152 : 576;
    }

    /** Returns the length of the frame, including this header. */
    int frameBytes() {
        int kilobits = (version() == MPEG_1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[field(12, 4)];
        return samples() / 8 * 1000 * kilobits / sampleRate() + field(9, 1);
    }

    /** Returns the length of the side information, which follows the header and its optional checksum. */
    int sideBytes() {
        return version() == MPEG_1 ? (channels() == 1 ? 17 : 32) : (channels() == 1 ? 9 : 17);
    }

    /** Returns the number of bytes that the frame adds to the bit reservoir. */
    int mainBytes() {
        return frameBytes() - BYTES - (field(16, 1) == 0 ? 2 : 0) - sideBytes();
    }

    boolean hasFormatOf(Mp3Header other) {
        return sampleRate() == other.sampleRate() && channels() == other.channels();
    }

    private int version() {
        return field(19, 2);
    }

    private int field(int lowest, int width) {
        return (bits >>> lowest) & ((1 << width) - 1);
    }
}
