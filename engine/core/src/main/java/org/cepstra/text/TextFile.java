package org.cepstra.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cepstra.io.InputException;

/** Decodes text as editors and spreadsheets save it. The one place where Cepstra turns bytes into text. */
public final class TextFile {
    private TextFile() {}

    /** The text with no byte-order mark, and with every kind of line end turned into a line feed. */
    public static String read(Path file, Consumer<String> warnings) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Charset charset = detect(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InputException("not valid " + charset + " text; save it as UTF-8");
            }
            warnings.accept("not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException("not a text file; save it as CSV or tab-separated text");
        }
        // The end-of-file mark of DOS, and byte-order marks, of which joined files have several.
        return text.replace("\u001A", "")
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** UTF-16 shows by its byte-order mark, or by the zero half of a first character in ASCII. */
    private static Charset detect(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int first = ByteBuffer.wrap(bytes).getInt();
        if (first == 0xFFFE_0000 || first == 0xFEFF) {
            return first == 0xFEFF ? StandardCharsets.UTF_32BE : StandardCharsets.UTF_32LE;
        }
        if (first >>> 16 == 0xFFFE || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first >>> 16 == 0xFEFF || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
