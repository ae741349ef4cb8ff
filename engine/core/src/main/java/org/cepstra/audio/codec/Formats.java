package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Identifies the format of an audio file from its first bytes, and opens the matching decoder. */
public final class Formats {
    private static final int SIGNATURE = 12;
    private static final String CONVERT = "; convert it with: ffmpeg -i FILE out.wav";

    private enum Container {
        WAV,
        AIFF,
        AU,
        SPHERE,
        FLAC,
        NONE
    }

    private Formats() {}

    /** Returns whether the input begins like audio, even in a format that cannot be decoded. It consumes nothing. */
    public static boolean isAudio(Bytes bytes) throws IOException {
        String start = bytes.peek(SIGNATURE);
        return container(start) != Container.NONE
                || start.startsWith("ID3")
                || !foreign(start).isEmpty();
    }

    /**
     * Returns whether a file begins like audio. The answer is false for a file that cannot be opened, and for a pipe,
     * which can be read only once.
     */
    public static boolean isAudio(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return isAudio(Bytes.of(ByteBuffer.wrap(stream.readNBytes(SIGNATURE))));
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }

    static Decoder open(Bytes bytes, @Nullable Layout raw) throws IOException {
        try {
            boolean tagged = skipTag(bytes);
            String start = bytes.peek(SIGNATURE);
            return switch (container(start)) {
                case WAV -> new PcmDecoder(bytes, WavHeader.read(bytes));
                case AIFF -> new PcmDecoder(bytes, AiffHeader.read(bytes));
                case AU -> new PcmDecoder(bytes, AuHeader.read(bytes));
                case SPHERE -> new PcmDecoder(bytes, SphereHeader.read(bytes));
                case FLAC -> FlacDecoder.open(bytes);
                case NONE -> headerless(bytes, raw, start, tagged);
            };
        } catch (EOFException end) {
            throw new InputException("cut off before the first sample; copy or record it again");
        }
    }

    private static Decoder headerless(Bytes bytes, @Nullable Layout raw, String start, boolean tagged)
            throws InputException {
        if (start.isEmpty()) {
            throw new InputException("the file is empty");
        }
        // An MPEG frame begins with eleven 1 bits, but quiet raw samples often do too. So input that is declared to be
        // raw is tested for MPEG only if it has an ID3 tag.
        String name = !foreign(start).isEmpty() ? foreign(start) : tagged || raw == null ? mpeg(start) : "";
        if (!name.isEmpty() || tagged) {
            throw unsupported(name.isEmpty() ? "MP3" : name);
        }
        if (raw == null) {
            throw new InputException("not a WAV, FLAC, AIFF, AU or SPHERE file; for raw samples state"
                    + " their rate (in the command, --raw-rate),"
                    + " and convert other audio with: ffmpeg -i FILE out.wav");
        }
        return new PcmDecoder(bytes, raw);
    }

    static InputException unsupported(String format) {
        return new InputException("is " + format + ", which Cepstra does not decode" + CONVERT);
    }

    /**
     * Skips an ID3v2 tag, and returns whether there was one. Such a tag precedes MP3 data, and sometimes FLAC. Its
     * length is stored in four bytes of 7 bits each.
     */
    private static boolean skipTag(Bytes bytes) throws IOException {
        if (!bytes.peek(3).equals("ID3")) {
            return false;
        }
        ByteBuffer tag = bytes.take(10, ByteOrder.BIG_ENDIAN);
        bytes.skip(Integer.compress(tag.getInt(6), 0x7F7F_7F7F) + ((tag.get(5) & 0x10) == 0 ? 0L : 10L));
        return true;
    }

    private static Container container(String start) {
        String form = start.length() == SIGNATURE ? start.substring(8) : "";
        return switch (start.substring(0, Math.min(4, start.length()))) {
            case "RIFF", "RIFX", "RF64", "BW64" -> "WAVE".startsWith(form) ? Container.WAV : Container.NONE;
            case "FORM" -> form.equals("AIFC") || "AIFF".startsWith(form) ? Container.AIFF : Container.NONE;
            case ".snd", "dns." -> Container.AU;
            case "NIST" -> start.startsWith("NIST_1A") ? Container.SPHERE : Container.NONE;
            case "fLaC" -> Container.FLAC;
            default -> Container.NONE;
        };
    }

    /** Names the format if it is one that Cepstra recognises but cannot decode. Otherwise returns "". */
    private static String foreign(String start) {
        if (start.startsWith("ftyp", 4)) {
            // HEIF and AVIF images use the same container.
            return start.substring(8).matches("hei.|mif1|avi[fs]") ? "" : "M4A or MP4";
        }
        return switch (start.substring(0, Math.min(4, start.length()))) {
            case "OggS" -> "Ogg";
            case "ajkg" -> "shorten";
            case "wvpk" -> "WavPack";
            case "caff" -> start.startsWith("\0\1", 4) ? "CAF" : "";
            case "riff" -> start.startsWith(".\u0091", 4) ? "Wave64" : "";
            case "#!AM" -> "AMR";
            case "\u001AE\u00DF\u00A3" -> "WebM or Matroska";
            case "0&\u00B2u" -> "WMA";
            default -> "";
        };
    }

    /** Returns "AAC" or "MP3" if the input begins with a frame header of that format. Otherwise returns "". */
    private static String mpeg(String start) {
        if (start.length() < 3 || start.charAt(0) != 0xFF || start.charAt(2) >= 0xF0) {
            return "";
        }
        return (start.charAt(1) & 0xF6) == 0xF0 ? "AAC" : (start.charAt(1) & 0xE6) == 0xE2 ? "MP3" : "";
    }
}
