package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.cepstra.audio.codec.Mp3Frames.Frame;
import org.cepstra.io.InputException;

/**
 * Decodes MP3, that is, Layer III of MPEG-1, MPEG-2 and MPEG-2.5. If the file states the encoder's delay and padding,
 * they are removed, so that the times are those of the recording that was encoded.
 */
final class Mp3Decoder extends BlockDecoder {
    /** A frame's data may begin this many bytes back, in the frames before it. Those bytes are the bit reservoir. */
    private static final int RESERVOIR_BYTES = 511;

    /** The filter banks carry the signal of this many frames into the next. */
    private static final int OVERLAPPING_FRAMES = 2;

    /** Bounds the length that is believed from a header. It is reached at 8 kbit/s and 24 kHz. */
    private static final int MOST_SAMPLES_PER_BYTE = 24;

    private final Mp3Frames frames;
    private final Mp3Summary summary;
    private final Mp3Codec codec;
    private final int frameSamples;
    private final long fileBytes;

    /** The number of frames that have been decoded or passed over. */
    private long count;

    /** The number of bytes that the codec has put in its reservoir. */
    private long reserved;

    private boolean warnedOfStart;

    private Mp3Decoder(Mp3Frames frames, Mp3Header format, Mp3Summary summary, long fileBytes) throws InputException {
        super(format.sampleRate(), format.channels());
        this.frames = frames;
        this.summary = summary;
        this.fileBytes = fileBytes;
        codec = new Mp3Codec(format);
        frameSamples = format.samples();
    }

    /** Opens input that is positioned at its first frame. */
    static Decoder open(Bytes bytes) throws IOException {
        Mp3Frames frames = new Mp3Frames(bytes);
        Frame first = frames.peek();
        if (first == null) {
            throw new EOFException();
        }
        Mp3Summary summary = Mp3Summary.of(first);
        if (summary.isPresent()) {
            frames.next();
        }
        return new Mp3Decoder(frames, first.header(), summary, bytes.size());
    }

    @Override
    long plausibleFrames() {
        return Math.min(statedSamples(), Math.max(0, fileBytes) * MOST_SAMPLES_PER_BYTE);
    }

    private long statedSamples() {
        return Math.max(0, summary.frames() * frameSamples - summary.lead() - summary.trail());
    }

    @Override
    boolean advance() throws IOException {
        Frame frame = frames.next();
        if (frame == null) {
            if (count < summary.frames() || (frames.isRagged() && count != summary.frames())) {
                cutOff(summary.frames() > count ? statedSamples() : UNKNOWN);
            }
            return false;
        }
        long start = count * frameSamples;
        boolean complete = decode(frame);
        count++;
        block = complete ? codec.samples : new float[channels][frameSamples];
        used = Math.clamp(summary.lead() - start, 0, frameSamples);
        end = frameSamples;
        long padding = summary.frames() * frameSamples - summary.trail();
        // If more frames follow than the summary counts, files were joined, and this is not the end of the recording.
        if (count <= summary.frames()
                && padding < start + frameSamples
                && !frames.hasMoreThan((int) (summary.frames() - count))) {
            end = Math.clamp(padding - start, 0, frameSamples);
        }
        if (!complete && used < end && !warnedOfStart) {
            warn("begins in the middle of an MP3 stream, so its first frames cannot be decoded and are silent");
            warnedOfStart = true;
        }
        return true;
    }

    /** Gives a frame to the codec. Returns false if its data begins before the codec's first frame. */
    private boolean decode(Frame frame) throws InputException {
        Mp3Codec.Result result = codec.decode(frame);
        if (result == Mp3Codec.Result.DAMAGED || (result != Mp3Codec.Result.DECODED && reserved >= RESERVOIR_BYTES)) {
            throw Mp3Frames.damaged((double) count * frameSamples / sampleRate());
        }
        reserved += frame.header().mainBytes();
        return result == Mp3Codec.Result.DECODED;
    }

    @Override
    long passBlocks(long most) throws IOException {
        long wanted = (most + summary.lead()) / frameSamples;
        // The first frame that is read needs the frames that overlap it, and those need their reservoir.
        Deque<Frame> needed = new ArrayDeque<>();
        int held = 0;
        for (Frame frame; count < wanted && (frame = frames.next()) != null; count++) {
            needed.add(frame);
            held += count < wanted - OVERLAPPING_FRAMES ? frame.header().mainBytes() : 0;
            while (held - needed.getFirst().header().mainBytes() >= RESERVOIR_BYTES) {
                held -= needed.removeFirst().header().mainBytes();
            }
        }
        for (Frame frame : needed) {
            decode(frame);
        }
        return Math.max(0, count * frameSamples - summary.lead());
    }
}
