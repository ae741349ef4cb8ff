package org.cepstra.audio.codec;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the packets of the Vorbis streams in an Ogg file, a page at a time. Streams may follow one another, which is
 * called chaining. The pages of other kinds of stream, such as video, are passed over.
 */
final class OggPackets {
    /** The rest of a longer packet is dropped. Only comments are that long, when they hold pictures. */
    private static final int LONGEST_PACKET = 1 << 20;

    /** The packets that end on one page. The other fields are those of {@link OggPage}. */
    record Page(List<byte[]> packets, boolean beginsStream, boolean endsStream, long granule) {}

    /** Thrown where a page is missing or has a wrong checksum. The decoder adds the time. */
    static final class Damage extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final Bytes bytes;
    private final ByteArrayOutputStream packet = new ByteArrayOutputStream();

    /** The last page of the current Vorbis stream. It is null before the first. */
    private @Nullable OggPage last;

    /** The codec of the latest stream that has begun with no Vorbis stream beside it, or null. */
    private @Nullable String foreign;

    OggPackets(Bytes bytes) {
        this.bytes = bytes;
    }

    /**
     * Returns the next page, or null at the end of the file.
     *
     * @throws EOFException if the file ends before its stream does
     */
    @Nullable
    Page next() throws IOException {
        while (true) {
            boolean between = last == null || last.endsStream();
            if (between && (!bytes.has(1) || bytes.peek(3).equals("TAG"))) { // Some taggers append an ID3v1 tag.
                if (foreign != null) {
                    throw Formats.unsupported(foreign);
                }
                return null;
            }
            OggPage page = OggPage.read(bytes);
            if (page == null) {
                throw new Damage();
            }
            if (page.beginsStream() ? begin(page, between) : continues(page, between)) {
                last = page;
                return new Page(packets(page), page.beginsStream(), page.endsStream(), page.granule());
            }
        }
    }

    /** Returns whether the stream that begins with this page is one to read. */
    private boolean begin(OggPage page, boolean between) throws InputException {
        String start = new String(page.body, 0, Math.min(8, page.body.length), StandardCharsets.ISO_8859_1);
        // Streams that play at the same time have their first pages together, before any other page.
        boolean alongside = !between && last != null && last.beginsStream();
        if (!start.startsWith("\1vorbis")) {
            foreign = alongside ? null : codec(start);
            return false;
        }
        if (alongside) {
            throw Formats.unsupported("Ogg with several audio tracks");
        }
        foreign = null;
        packet.reset();
        return true;
    }

    private static String codec(String start) {
        return start.startsWith("OpusHead")
                ? "Opus"
                : start.startsWith("Speex") ? "Speex" : start.startsWith("FLAC", 1) ? "Ogg FLAC" : "Ogg without Vorbis";
    }

    /** Returns whether this page is the next one of the current stream. */
    private boolean continues(OggPage page, boolean between) throws IOException {
        if (foreign != null) {
            throw Formats.unsupported(foreign);
        }
        if (last != null && page.serial() != last.serial()) {
            return false;
        }
        if (last == null || between || page.sequence() != last.sequence() + 1) {
            throw new Damage();
        }
        return true;
    }

    private List<byte[]> packets(OggPage page) {
        List<byte[]> packets = new ArrayList<>();
        int at = 0;
        for (byte segment : page.segments) {
            int length = Byte.toUnsignedInt(segment);
            packet.write(page.body, at, packet.size() < LONGEST_PACKET ? length : 0);
            at += length;
            if (length < OggPage.FULL_SEGMENT) {
                packets.add(packet.toByteArray());
                packet.reset();
            }
        }
        return packets;
    }
}
