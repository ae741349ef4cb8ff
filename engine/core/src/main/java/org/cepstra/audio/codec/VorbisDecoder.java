package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes Ogg Vorbis. Each packet holds one window of the signal. Windows overlap by half, so a packet completes {@code
 * (previous window + its window) / 4} samples, and the first packet of a stream completes none. The granule positions
 * of a stream's first and last pages say how many samples at its ends are not part of the recording.
 */
final class VorbisDecoder extends BlockDecoder {
    private static final int HEADERS = 3;

    /** A packet, of whose completed samples those from {@code from} up to {@code to} are part of the recording. */
    @SuppressWarnings("ArrayRecordComponent") // pieces are never compared
    private record Piece(byte[] packet, int from, int to) {}

    private final OggPackets pages;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private VorbisCodec codec;

    /** The length of the last window in {@link #pieces}, or 0 at the start of a stream. */
    private int window;

    /** The granule position of the last page that completed samples, or -1 if this stream has had none. */
    private long granule = -1;

    /** The last packet that was passed over. The next packet overlaps it. */
    private byte @Nullable [] passed;

    private long samples;
    private boolean ended;

    private VorbisDecoder(OggPackets pages, VorbisCodec codec) throws InputException {
        super(codec.sampleRate(), codec.channels());
        this.pages = pages;
        this.codec = codec;
    }

    /** Reads the headers of the first Vorbis stream. */
    static Decoder open(Bytes bytes) throws IOException {
        OggPackets pages = new OggPackets(bytes);
        try {
            List<byte[]> packets = new ArrayList<>();
            OggPackets.Page page = readHeaders(pages, pages.next(), packets);
            VorbisDecoder decoder = new VorbisDecoder(pages, new VorbisCodec(packets.get(0), packets.get(2)));
            decoder.queue(page, packets.subList(HEADERS, packets.size()));
            return decoder;
        } catch (OggPackets.Damage damage) {
            throw Formats.damaged("Ogg page", 0);
        }
    }

    /** Collects a stream's packets from its first page on, until it has the headers. Returns the last page read. */
    private static OggPackets.Page readHeaders(OggPackets pages, OggPackets.@Nullable Page first, List<byte[]> packets)
            throws IOException {
        for (OggPackets.Page page = first; page != null; page = pages.next()) {
            packets.addAll(page.packets());
            if (packets.size() >= HEADERS) {
                return page;
            }
        }
        throw new EOFException();
    }

    @Override
    long plausibleFrames() {
        return 0;
    }

    @Override
    boolean advance() throws IOException {
        if (!hasPiece()) {
            return false;
        }
        Piece piece = pieces.removeFirst();
        try {
            if (passed != null) {
                codec.decode(passed);
                passed = null;
            }
            block = codec.decode(piece.packet);
        } catch (OggPackets.Damage damage) {
            throw damaged();
        }
        if (block[0].length < piece.to) {
            throw damaged();
        }
        used = piece.from;
        end = piece.to;
        samples += end - used;
        return true;
    }

    @Override
    long passBlocks(long most) throws IOException {
        while (hasPiece() && samples + pieces.getFirst().to - pieces.getFirst().from <= most) {
            Piece piece = pieces.removeFirst();
            samples += piece.to - piece.from;
            passed = piece.packet;
        }
        return samples;
    }

    private InputException damaged() {
        return Formats.damaged("Ogg page", (double) samples / sampleRate());
    }

    private boolean hasPiece() throws IOException {
        try {
            while (pieces.isEmpty() && !ended) {
                OggPackets.Page page = pages.next();
                if (page == null) {
                    ended = true;
                } else if (page.beginsStream()) {
                    chain(page);
                } else {
                    queue(page, page.packets());
                }
            }
        } catch (EOFException end) {
            cutOff(UNKNOWN);
            ended = true;
        } catch (OggPackets.Damage damage) {
            throw damaged();
        }
        return !pieces.isEmpty();
    }

    /** Goes on with the stream that begins on this page. */
    private void chain(OggPackets.Page first) throws IOException {
        List<byte[]> packets = new ArrayList<>();
        OggPackets.Page page = readHeaders(pages, first, packets);
        codec = new VorbisCodec(packets.get(0), packets.get(2));
        if (codec.sampleRate() != sampleRate() || codec.channels() != channels) {
            throw Formats.changes(sampleRate(), channels, codec.sampleRate(), codec.channels());
        }
        window = 0;
        granule = -1;
        passed = null;
        queue(page, packets.subList(HEADERS, packets.size()));
    }

    /** Queues the audio packets of a page, less the samples that its granule position excludes. */
    private void queue(OggPackets.Page page, List<byte[]> all) throws OggPackets.Damage {
        List<byte[]> packets = all.stream().filter(packet -> packet.length > 0).toList();
        int[] counts = new int[packets.size()];
        long total = 0;
        for (int i = 0; i < counts.length; i++) {
            int next = codec.window(packets.get(i));
            counts[i] = window == 0 ? 0 : (window + next) / 4;
            total += counts[i];
            window = next;
        }
        // The page's samples from index first up to index last are kept.
        boolean placed = page.granule() >= 0;
        long first = placed && granule < 0 && !page.endsStream() ? total - page.granule() : 0;
        long last = placed && page.endsStream() ? page.granule() - Math.max(0, granule) : total;
        for (int i = 0; i < counts.length; i++) {
            int from = Math.clamp(first, 0, counts[i]);
            pieces.add(new Piece(packets.get(i), from, Math.clamp(last, from, counts[i])));
            first -= counts[i];
            last -= counts[i];
        }
        if (placed && total > 0) {
            granule = page.granule();
        }
    }
}
