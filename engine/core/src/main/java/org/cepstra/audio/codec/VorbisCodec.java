package org.cepstra.audio.codec;

import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.io.IOException;
import java.util.Arrays;

/** Turns the packets of one Vorbis stream into samples with JOrbis. */
final class VorbisCodec {
    /** Vorbis orders 3 to 8 channels differently from WAV. This is the place in Vorbis of each WAV channel. */
    private static final int[][] PLACES = {
        {0, 2, 1}, {0, 1, 2, 3}, {0, 2, 1, 3, 4}, {0, 2, 1, 5, 3, 4}, {0, 2, 1, 6, 5, 3, 4}, {0, 2, 1, 7, 5, 6, 3, 4}
    };

    /** A comment header with no vendor and no comments. It stands in for the real one, which may be huge. */
    private static final byte[] NO_COMMENTS = {3, 'v', 'o', 'r', 'b', 'i', 's', 0, 0, 0, 0, 0, 0, 0, 0, 1};

    /** JOrbis reads a few bytes beyond the end of a packet. */
    private static final int SLACK_BYTES = 8;

    private final Info info = new Info();
    private final DspState state = new DspState();
    private final Block block;

    /** Starts a stream from its first and third headers. */
    VorbisCodec(byte[] identification, byte[] setup) throws IOException {
        try {
            info.init();
            Comment comment = new Comment();
            comment.init();
            Packet first = packet(identification);
            first.b_o_s = 1;
            check(info.synthesis_headerin(comment, first));
            check(info.synthesis_headerin(comment, packet(NO_COMMENTS)));
            int result = info.synthesis_headerin(comment, packet(setup));
            if (result < 0 && info.channels > 2) { // JOrbis cannot parse the coupling of the channels of 5.1 sound.
                throw Formats.unsupported("Ogg Vorbis with " + info.channels + " coupled channels");
            }
            check(result);
            check(state.synthesis_init(info));
            block = new Block(state);
        } catch (RuntimeException damage) { // JOrbis indexes its tables with unchecked fields.
            throw new OggPackets.Damage();
        }
    }

    int sampleRate() {
        return info.rate;
    }

    int channels() {
        return info.channels;
    }

    /** Returns the length of a packet's window in samples, without decoding the packet. */
    int window(byte[] packet) throws OggPackets.Damage {
        try {
            return check(info.blocksize(packet(packet)));
        } catch (RuntimeException damage) {
            throw new OggPackets.Damage();
        }
    }

    /**
     * Decodes a packet, and returns the samples from the centre of the previous window to the centre of its own, as
     * [channel][sample].
     */
    float[][] decode(byte[] packet) throws OggPackets.Damage {
        try {
            check(block.synthesis(packet(packet)));
            check(state.synthesis_blockin(block));
            float[][][] buffers = new float[1][][];
            int[] starts = new int[channels()];
            int count = state.synthesis_pcmout(buffers, starts);
            float[][] samples = new float[channels()][0];
            for (int channel = 0; count > 0 && channel < samples.length; channel++) {
                int place = samples.length < 3 || samples.length > 8 ? channel : PLACES[samples.length - 3][channel];
                samples[channel] = Arrays.copyOfRange(buffers[0][place], starts[place], starts[place] + count);
                Limits.checkSamples(samples[channel], 0, count, 0);
            }
            state.synthesis_read(count);
            return samples;
        } catch (RuntimeException damage) {
            throw new OggPackets.Damage();
        }
    }

    private static Packet packet(byte[] bytes) {
        Packet packet = new Packet();
        packet.packet_base = Arrays.copyOf(bytes, bytes.length + SLACK_BYTES);
        packet.bytes = bytes.length;
        packet.granulepos = -1; // VorbisDecoder trims the ends itself.
        return packet;
    }

    private static int check(int result) throws OggPackets.Damage {
        if (result < 0) {
            throw new OggPackets.Damage();
        }
        return result;
    }
}
