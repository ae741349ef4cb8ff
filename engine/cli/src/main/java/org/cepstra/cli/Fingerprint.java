package org.cepstra.cli;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Model;

/**
 * Computes a checksum of the model, the corpus and the options. A resumed run must have the same checksum as the run
 * that it finishes.
 */
final class Fingerprint {
    private Fingerprint() {}

    static String of(Model model, List<Utterance> corpus, Object... options) throws IOException {
        // Two CRCs give 64 bits. A cryptographic hash would take longer to load than a short run takes to work.
        CheckedOutputStream inner = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
        CheckedOutputStream outer = new CheckedOutputStream(inner, new CRC32C());
        try (DataOutputStream sums = new DataOutputStream(new BufferedOutputStream(outer))) {
            model.save(sums);
            sums.writeChars(Arrays.toString(options));
            for (Utterance utterance : corpus) {
                sums.write(utterance.name().getBytes(StandardCharsets.UTF_8));
                sums.writeInt(Objects.hashCode(utterance.speaker()));
                sums.writeInt(utterance.file().hashCode());
                sums.writeInt(utterance.audioOptions().channel().orElse(0));
                sums.writeLong(utterance.offset());
                sums.writeInt(utterance.range().toString().hashCode());
                sums.writeDouble(utterance.conversion().start());
                sums.writeDouble(utterance.conversion().end());
                sums.writeInt(utterance.conversion().sampleRate());
                sums.writeDouble(utterance.start());
                sums.writeDouble(utterance.end());
            }
        }
        return HexFormat.of()
                .toHexDigits(inner.getChecksum().getValue() << 32
                        | outer.getChecksum().getValue());
    }
}
