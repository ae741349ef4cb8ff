package org.cepstra.audio.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Identifies the format of an audio file from its first bytes, and opens the matching decoder. */
public final class Formats {
    private static final int SIGNATURE = 12;

    /** The first MP3 frame is sought this far into a file, or after its tags. */
    private static final int MP3_REACH = 1 << 14;

    private static final String CONVERT = "; convert it with: ffmpeg -i FILE out.wav";

    private enum Container {
        WAV,
        AIFF,
        AU,
        SPHERE,
        FLAC,
        OGG,
        NONE
    }

    private Formats() {}

    /** Returns whether the input begins like audio, even in a format that cannot be decoded. It consumes nothing. */
    public static boolean isAudio(Bytes bytes) throws IOException {
        String start = bytes.peek(SIGNATURE);
        return container(start) != Container.NONE
                || start.startsWith("ID3")
                || !foreign(start).isEmpty()
                || Mp3Frames.header(bytes, 0).isValid();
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

    static Decoder open(Bytes bytes, @Nullable Layout raw, Consumer<String> warnings) throws IOException {
        try {
            boolean tagged = false;
            while (skipId3(bytes)) {
                tagged = true;
            }
            String start = bytes.peek(SIGNATURE);
            return switch (container(start)) {
                case WAV -> new PcmDecoder(bytes, WavHeader.read(bytes, warnings));
                case AIFF -> new PcmDecoder(bytes, AiffHeader.read(bytes, warnings));
                case AU -> new PcmDecoder(bytes, AuHeader.read(bytes));
                case SPHERE -> new PcmDecoder(bytes, SphereHeader.read(bytes));
                case FLAC -> FlacDecoder.open(bytes);
                case OGG -> VorbisDecoder.open(bytes);
                case NONE -> headerless(bytes, tagged ? null : raw, tagged, warnings);
            };
        } catch (EOFException end) {
            throw new InputException("cut off before the first sample; copy or record it again");
        } catch (NoClassDefFoundError absent) {
            throw new InputException(
                    "decoding MP3 and Ogg Vorbis needs the jars of JLayer and JOrbis; on the module path,"
                            + " also add --add-modules jlayer,jorbis");
        }
    }

    private static Decoder headerless(Bytes bytes, @Nullable Layout raw, boolean tagged, Consumer<String> warnings)
            throws IOException {
        while (tagged && bytes.peek(1).equals("\0")) { // Taggers pad their tags with zeros.
            bytes.skip(1);
        }
        String start = bytes.peek(SIGNATURE);
        if (start.isEmpty()) {
            throw tagged ? new EOFException() : new InputException("the file is empty");
        }
        if (!foreign(start).isEmpty()) {
            throw unsupported(foreign(start));
        }
        // An MPEG frame begins with eleven 1 bits, but quiet raw samples often do too. So input that is declared to be
        // raw is taken for MP3 only if it begins with several whole frames.
        int stray = Mp3Frames.find(bytes, raw == null ? MP3_REACH : 0);
        if (stray < 0 && raw != null) {
            return new PcmDecoder(bytes, raw);
        }
        if (stray > 0 && !bytes.peek(stray).replace("\0", "").isEmpty()) {
            warnings.accept("its first " + stray + " bytes are not whole MP3 frames, and are left out");
        }
        Mp3Header header = Mp3Frames.header(bytes, 0);
        if (stray >= 0 || header.isValid()) {
            bytes.skip(Math.max(0, stray));
            return Mp3Decoder.open(bytes);
        }
        if (start.matches("(?s)\\xFF[\\xF0\\xF1\\xF8\\xF9].*")) {
            throw unsupported("AAC");
        }
        if (header.isMpeg() && header.layer() > 1) {
            throw unsupported(header.layer() == 2 ? "MP2" : "free-format MP3");
        }
        throw new InputException("not a WAV, FLAC, MP3, Ogg, AIFF, AU or SPHERE file; for raw samples state"
                + " their rate (in the command, --raw-rate),"
                + " and convert other audio with: ffmpeg -i FILE out.wav");
    }

    static InputException damaged(String part, double seconds) {
        return new InputException(String.format(
                Locale.ROOT,
                "damaged %s near %.2f s; copy the file again, or save what is left with: ffmpeg -i FILE out.wav",
                part,
                seconds));
    }

    /** Returns the error for a file whose rate or number of channels is not the same throughout. */
    static InputException changes(int rate, int channels, int laterRate, int laterChannels) {
        String change = rate != laterRate
                ? "its sample rate changes from " + rate + " to " + laterRate + " Hz"
                : "its number of channels changes from " + channels + " to " + laterChannels;
        return new InputException(change + CONVERT);
    }

    static InputException unsupported(String format) {
        return new InputException("is " + format + ", which Cepstra does not decode" + CONVERT);
    }

    /**
     * Skips an ID3v2 tag, and returns whether there was one. Such a tag precedes MP3 data, and sometimes FLAC. Its
     * length is stored in four bytes of 7 bits each.
     */
    static boolean skipId3(Bytes bytes) throws IOException {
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
            case "OggS" -> Container.OGG;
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
}
