package org.cepstra.audio.codec;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;

/**
 * Turns MP3 frames into samples with JLayer. JLayer is given one whole frame at a time, because its own search for
 * frames drops the damaged ones, and the one before a tag, without saying so.
 */
final class Mp3Codec {
    /** JLayer's samples have this full scale. */
    private static final float FULL_SCALE = 32_700;

    /** Coding noise can overshoot full scale a little. A sample this large can only come from a damaged frame. */
    private static final float LOUDEST = 16;

    /** The outcome of decoding a frame. */
    enum Result {
        DECODED,
        /** The frame's data begins in earlier frames that the codec was not given. */
        INCOMPLETE,
        DAMAGED
    }

    /** The samples of the last frame, as [channel][sample]. */
    final float[][] samples;

    private final javazoom.jl.decoder.Decoder decoder = new javazoom.jl.decoder.Decoder();
    private final int[] filled;
    private final Feed feed = new Feed();
    private final Bitstream stream = new Bitstream(feed);
    private boolean started;

    Mp3Codec(Mp3Header format) {
        samples = new float[format.channels()][format.samples()];
        filled = new int[format.channels()];
        decoder.setOutputBuffer(new Output());
    }

    Result decode(Mp3Frames.Frame frame) {
        feed.frame = frame.bytes().duplicate();
        try {
            Header header = stream.readFrame();
            if (header == null) {
                return Result.DAMAGED;
            }
            if (started) {
                decoder.decodeFrame(header, stream);
            } else {
                // JLayer fills its shared tables during a decoder's first frame, and takes no lock for that.
                synchronized (Mp3Codec.class) {
                    decoder.decodeFrame(header, stream);
                }
                started = true;
            }
            stream.closeFrame();
        } catch (JavaLayerException | RuntimeException damage) { // JLayer indexes its tables with unchecked fields.
            return Result.DAMAGED;
        }
        return filled[0] == 0 ? Result.INCOMPLETE : loudest() <= LOUDEST ? Result.DECODED : Result.DAMAGED;
    }

    private float loudest() {
        float loudest = 0;
        for (float[] channel : samples) {
            for (float sample : channel) {
                loudest = Math.max(loudest, Math.abs(sample));
            }
        }
        return loudest;
    }

    /** A stream that ends after each frame, and goes on when it is given the next. */
    private static final class Feed extends InputStream {
        ByteBuffer frame = ByteBuffer.allocate(0);

        @Override
        public int read() {
            return frame.hasRemaining() ? Byte.toUnsignedInt(frame.get()) : -1;
        }

        @Override
        public int read(byte[] out, int at, int most) {
            int count = Math.min(most, frame.remaining());
            frame.get(out, at, count);
            return count == 0 && most > 0 ? -1 : count;
        }
    }

    /** Takes the samples as floats, before JLayer would round and clip them to 16 bits. */
    private final class Output extends Obuffer {
        @Override
        public void appendSamples(int channel, float[] values) {
            for (float value : values) {
                samples[channel][filled[channel]++] = value / FULL_SCALE;
            }
        }

        @Override
        public void append(int channel, short value) {
            appendSamples(channel, new float[] {value});
        }

        @Override
        public void clear_buffer() {
            Arrays.fill(filled, 0);
        }

        @Override
        public void write_buffer(int unused) {}

        @Override
        public void set_stop_flag() {}

        @Override
        public void close() {}
    }
}
