package org.cepstra.audio.codec;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cepstra.io.InputException;

/** Parses a NIST SPHERE header: a signature, the header's length, and then lines of {@code NAME -TYPE VALUE}. */
final class SphereHeader {
    private static final int OPENING = 16;
    private static final int LONGEST = 1 << 14;

    private final Map<String, String> fields = new HashMap<>();

    private SphereHeader(String text) throws InputException {
        for (String line :
                text.lines().takeWhile(line -> !line.startsWith("end_head")).toList()) {
            String[] field = line.strip().toLowerCase(Locale.ROOT).split("\\s+", 3);
            String earlier = field.length == 3 ? fields.put(field[0], field[2]) : null;
            if (earlier != null && !earlier.equals(field[2]) && field[0].matches("sample_\\w+|channel_count")) {
                throw new InputException("damaged SPHERE header: it gives two values of " + field[0]);
            }
        }
    }

    /** Reads the header, and leaves the input at the first sample. */
    static Layout read(Bytes bytes) throws IOException {
        String length = bytes.text(OPENING).substring(8).strip();
        if (!length.matches("\\d+") || Integer.parseInt(length) < OPENING) {
            throw new InputException("damaged SPHERE header: it does not give its length");
        }
        int rest = Integer.parseInt(length) - OPENING;
        SphereHeader header = new SphereHeader(bytes.peek(Math.min(rest, LONGEST)));
        bytes.skip(rest);
        Layout layout = header.layout();
        long held = bytes.size() - bytes.position();
        if (held > layout.dataBytes()) {
            layout.checkFrameSize("SPHERE", header.number("sample_count", 0), held);
        }
        return layout;
    }

    private Layout layout() throws InputException {
        String coding = fields.getOrDefault("sample_coding", "pcm");
        String order = fields.getOrDefault("sample_byte_format", "01");
        if (coding.contains("shorten") || order.contains("shortpack")) {
            throw new InputException("is SPHERE compressed with shorten, which Cepstra does not decode;"
                    + " convert it with: sph2pipe -f wav FILE out.wav");
        }
        Encoding encoding = switch (coding) {
            case "pcm" -> Encoding.PCM;
            case "ulaw", "mu-law" -> Encoding.MU_LAW;
            case "alaw" -> Encoding.A_LAW;
            default -> throw Formats.unsupported("compressed SPHERE (" + coding.replaceAll("[^\\w,.-]", "?") + ")");
        };
        int width = Math.clamp(number("sample_n_bytes", encoding == Encoding.PCM ? 2 : 1), 0, 9);
        boolean ordered = width < 2 || order.matches("01|10|012|210|0123|3210");
        if (encoding == Encoding.PCM && (!ordered || number("sample_sig_bits", 0) > 8L * width)) {
            throw new InputException("damaged SPHERE header: its byte format or significant bits do not fit samples of "
                    + width + " bytes");
        }
        int channels = Math.clamp(number("channel_count", 1), 0, 1 << 16);
        long frames = number("sample_count", 0);
        return new Layout(
                encoding,
                order.endsWith("10") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                channels,
                number("sample_rate", 0),
                width,
                frames == 0 ? Decoder.UNKNOWN : frames * channels * width);
    }

    private long number(String name, long otherwise) throws InputException {
        String value = fields.get(name);
        if (value != null && !value.matches("\\d{1,12}(\\.\\d*)?")) {
            throw new InputException("damaged SPHERE header: its " + name + " is not a number");
        }
        return value == null ? otherwise : Math.round(Double.parseDouble(value));
    }
}
