package org.cepstra.audio.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * What an encoder says about an MP3 file in its first frame, as a Xing, Info or VBRI header. That frame holds no sound.
 *
 * @param isPresent whether the first frame is such a summary
 * @param frames the number of frames that follow, or 0 if it is unknown
 * @param lead the number of decoded samples that precede the recording
 * @param trail the number of decoded samples that follow the recording
 */
record Mp3Summary(boolean isPresent, long frames, int lead, int trail) {
    /** A decoder's filter banks delay the signal by this many samples. The encoder's own figures leave them out. */
    private static final int DECODER_DELAY = 529;

    private static final int VBRI_OFFSET = 36;

    /** The lengths of the optional fields of a Xing header: frames, bytes, seek table and quality. */
    private static final int[] XING_FIELDS = {4, 4, 100, 4};

    /** LAME's extension has the encoder's delay and padding at this offset, in 12 bits each. */
    private static final int LAME_DELAYS = 21;

    static Mp3Summary of(Mp3Frames.Frame first) {
        // The copy is padded, so that a field beyond the end of a short frame reads as zero.
        ByteBuffer frame = ByteBuffer.allocate(first.bytes().limit() + 256)
                .put(first.bytes().duplicate());
        int at = Mp3Header.BYTES + first.header().sideBytes();
        if (name(frame, VBRI_OFFSET).equals("VBRI")) {
            return new Mp3Summary(true, Integer.toUnsignedLong(frame.getInt(VBRI_OFFSET + 14)), 0, 0);
        }
        if (!name(frame, at).matches("Xing|Info")) {
            return new Mp3Summary(false, 0, 0, 0);
        }
        int flags = frame.getInt(at + 4);
        at += 8;
        long frames = (flags & 1) == 0 ? 0 : Integer.toUnsignedLong(frame.getInt(at));
        for (int field = 0; field < XING_FIELDS.length; field++) {
            at += ((flags >> field) & 1) * XING_FIELDS[field];
        }
        if (!name(frame, at).matches("LAME|Lavf|Lavc")) {
            return new Mp3Summary(true, frames, 0, 0);
        }
        int delays = frame.getInt(at + LAME_DELAYS) >>> 8;
        int trail = frames == 0 ? 0 : Math.max(0, (delays & 0xFFF) - DECODER_DELAY);
        return new Mp3Summary(true, frames, (delays >>> 12) + DECODER_DELAY, trail);
    }

    private static String name(ByteBuffer frame, int at) {
        return StandardCharsets.ISO_8859_1.decode(frame.slice(at, 4)).toString();
    }
}
