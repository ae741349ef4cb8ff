package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cepstra.io.InputException;

/**
 * A FLAC stream. The Java libraries for it, jFLAC and its fork javasound-flac, return wrong samples for a damaged frame
 * without an error and refuse 32-bit files, so it is decoded here.
 */
final class FlacDecoder extends Decoder {
    private static final int STREAM_INFO_BYTES = 34;

    /** Speech takes several bits a sample, so this allows for long silences and still bounds a header's claim. */
    private static final int PLAUSIBLE_SAMPLES_PER_BYTE = 16;

    /** Bisection ends this near to the frame that it looks for. */
    private static final int NEAR_BYTES = 1 << 15;

    private static final int MOST_FALSE_STARTS = 256;

    private final Bytes bytes;
    private final FlacFrame frame;
    private final float scale;
    private final boolean sized;
    private int used;
    private boolean ended;

    /** The number that the next frame must begin with; -1 if any will do. */
    private long next = -1;

    private FlacDecoder(Bytes bytes, int blockLength, long fields) throws InputException {
        // 20 bits of rate, 3 of channels, 5 of depth and 36 of length.
        super(fields >>> 44, (int) ((fields >>> 41) & 7) + 1, fields << 28 == 0 ? UNKNOWN : fields << 28 >>> 28);
        int depth = (int) ((fields >>> 36) & 31) + 1;
        this.bytes = bytes;
        sized = fields << 28 != 0;
        frame = new FlacFrame(bytes, channels, depth, blockLength);
        scale = Math.scalb(1f, 1 - depth);
    }

    /** Reads the metadata. */
    static FlacDecoder open(Bytes bytes) throws IOException {
        int block = bytes.take(8, ByteOrder.BIG_ENDIAN).getInt(4);
        if ((block & Integer.MAX_VALUE) != STREAM_INFO_BYTES) {
            throw new InputException("damaged FLAC header: it does not begin with its stream's format");
        }
        ByteBuffer info = bytes.take(STREAM_INFO_BYTES, ByteOrder.BIG_ENDIAN);
        while (block >= 0) { // the top bit marks the last
            block = bytes.take(4, ByteOrder.BIG_ENDIAN).getInt();
            bytes.skip(block & 0xFF_FFFF);
        }
        return new FlacDecoder(bytes, info.getChar(2), info.getLong(10));
    }

    @Override
    public boolean isBounded() {
        return false;
    }

    @Override
    long plausibleFrames() {
        return sized ? Math.max(0, bytes.size()) * PLAUSIBLE_SAMPLES_PER_BYTE : 0;
    }

    @Override
    int decode(float[] out, int at, int most) throws IOException {
        if (ended || (used == frame.length && !advance())) {
            return -1;
        }
        int count = Math.min(most, frame.length - used);
        for (int n = 0; n < count; n++) {
            float sum = 0;
            for (int channel = firstChannel; channel < endChannel; channel++) {
                sum += (int) frame.samples[channel][used + n] * scale;
            }
            out[at + n] = sum / (endChannel - firstChannel);
        }
        used += count;
        return count;
    }

    private boolean advance() throws IOException {
        try {
            ended = !bytes.has(1) || bytes.peek(3).equals("TAG"); // an ID3 tag of the first version
            if (!ended && (!frame.read() || (next >= 0 && frame.first != next))) {
                throw new InputException("damaged FLAC frame after sample " + position() + "; copy the file again");
            }
        } catch (EOFException cutOff) {
            endedInFrame();
            ended = true;
        }
        next = frame.first + frame.length;
        used = 0;
        return !ended;
    }

    @Override
    void skip(long frames) throws IOException {
        long before = bytes.position();
        if (!advance()) {
            return;
        }
        long target = frame.first + frames;
        if (bytes.size() >= 0) {
            // Frames carry their sample's number, so the many segments of one recording need not each decode it all.
            for (long after = bytes.size(); after - before > NEAR_BYTES; ) {
                long middle = (before + after) >>> 1;
                long found = firstFrame(middle, after);
                if (found >= 0 && frame.first <= target) {
                    before = found;
                } else {
                    after = middle;
                }
            }
            bytes.seek(before);
            next = -1;
            advance();
        }
        while (!ended && next <= target) {
            advance();
        }
        used = ended ? 0 : (int) (target - frame.first);
    }

    /** Reads the first sound frame that begins in a range of bytes, and returns where it did; -1 if there is none. */
    private long firstFrame(long from, long to) throws IOException {
        int falseStarts = 0;
        for (long at = from; at < to && falseStarts < MOST_FALSE_STARTS; at++) {
            bytes.seek(at);
            ByteBuffer window = bytes.window;
            if (bytes.has(2) && window.get(window.position()) == -1 && window.get(window.position() + 1) >> 1 == -4) {
                try {
                    if (frame.read()) {
                        return at;
                    }
                } catch (EOFException ranOut) {
                    // Another false start.
                }
                falseStarts++;
            }
        }
        return -1;
    }
}
