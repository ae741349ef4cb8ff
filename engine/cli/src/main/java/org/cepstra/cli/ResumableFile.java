package org.cepstra.cli;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;

/**
 * A file of results that a later run can finish if this run is killed.
 *
 * <p>Rows are written to a partial file beside the output, which is renamed when it is complete. A journal begins with
 * the run's {@link Fingerprint}. It then has a line {@code failed ITEM REASON} for each failure, and a line
 * {@code done ITEMS BYTES CRC.} for each checkpoint. A later run continues from the last checkpoint whose length and
 * CRC agree with the partial file.
 */
final class ResumableFile implements Closeable {
    private static final long CHECKPOINT_NANOS = 200_000_000;
    private static final Pattern DONE = Pattern.compile("done (\\d{1,9}) (\\d{1,18}) (\\d{1,10})\\.");
    private static final Pattern FAILED = Pattern.compile("failed (\\d{1,9}) (\\S*)");

    private final Path file;
    private final Path partialFile;
    private final Path journalFile;
    private final FileChannel partial;
    private final FileChannel journal;
    private final StringBuilder rows = new StringBuilder();
    private final StringBuilder notes = new StringBuilder();
    private final CRC32 crc = new CRC32();
    private long savedAt = System.nanoTime();
    private int items;

    /** Opens the partial file and the journal, without changing their contents. */
    ResumableFile(Path output) throws IOException {
        file = Files.exists(output) ? output.toRealPath() : output;
        // A long name is replaced by its hash, so that the suffixes fit the usual limit of 255 bytes.
        String name = String.valueOf(file.getFileName());
        String stem = name.getBytes(StandardCharsets.UTF_8).length < 230 ? name : Integer.toHexString(name.hashCode());
        partialFile = file.resolveSibling(stem + ".cepstra-partial");
        journalFile = file.resolveSibling(stem + ".cepstra-journal");
        partial = open(partialFile);
        try {
            if (isInUse(partial)) {
                throw new InputException("another run is writing it");
            }
            AtomicFile.copyPermissions(file, partialFile);
            journal = open(journalFile);
        } catch (IOException trouble) {
            partial.close();
            throw trouble;
        }
    }

    private static FileChannel open(Path path) throws IOException {
        return FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static boolean isInUse(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    /** Starts a new run, and discards whatever an earlier run left. */
    void begin(String fingerprint, String header) throws IOException {
        journal.truncate(0);
        partial.truncate(0);
        crc.reset();
        items = 0;
        notes.append(fingerprint).append('\n');
        rows.append(header);
        save();
    }

    /**
     * Continues an earlier run, or starts a new one if there was none.
     *
     * @param failures receives the index and the reason of each item that failed in the earlier run
     * @return the number of items that are already done
     */
    int resume(String fingerprint, String header, BiConsumer<Integer, String> failures) throws IOException {
        long journalBytes = 0;
        long bytes = 0;
        try (BufferedReader lines = Files.newBufferedReader(journalFile, StandardCharsets.ISO_8859_1)) {
            String first = lines.readLine();
            if (first != null && first.length() == fingerprint.length() && !first.equals(fingerprint)) {
                throw new InputException("was begun with another model, other data or other options;"
                        + " give the same ones, or leave out --resume to start again");
            }
            long read = fingerprint.length() + 1L;
            Map<Integer, String> failed = new LinkedHashMap<>();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                read += line.length() + 1;
                Matcher failure = FAILED.matcher(line);
                Matcher done = DONE.matcher(line);
                if (failure.matches()) {
                    failed.put(Integer.parseInt(failure.group(1)), failure.group(2));
                    continue;
                }
                if (!done.matches()
                        || read > journal.size()
                        || !extendsCrcTo(bytes, Long.parseLong(done.group(2)), Long.parseLong(done.group(3)))) {
                    break;
                }
                items = Integer.parseInt(done.group(1));
                bytes = Long.parseLong(done.group(2));
                journalBytes = read;
                failed.forEach(
                        (item, reason) -> failures.accept(item, URLDecoder.decode(reason, StandardCharsets.UTF_8)));
                failed.clear();
            }
        }
        if (journalBytes == 0) {
            begin(fingerprint, header);
        } else {
            crc.reset();
            updateCrc(0, bytes);
            journal.truncate(journalBytes).position(journalBytes);
            partial.truncate(bytes).position(bytes);
        }
        return items;
    }

    /** Adds a range of the partial file to the CRC, and tells whether the range exists and gives the expected CRC. */
    private boolean extendsCrcTo(long from, long to, long expected) throws IOException {
        updateCrc(from, to);
        return to <= partial.size() && crc.getValue() == expected;
    }

    private void updateCrc(long from, long to) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(1 << 16);
        for (long at = from;
                at < to && partial.read(block.clear().limit((int) Math.min(block.capacity(), to - at)), at) > 0; ) {
            at += block.position();
            crc.update(block.flip());
        }
    }

    /** Adds the rows of the next item. */
    void add(String text) throws IOException {
        rows.append(text);
        items++;
        if (System.nanoTime() - savedAt > CHECKPOINT_NANOS || rows.length() > 1 << 20) {
            save();
        }
    }

    /** Records that the next item failed, and so has no rows. */
    void addFailure(String reason) throws IOException {
        notes.append("failed " + items + " " + URLEncoder.encode(reason, StandardCharsets.UTF_8) + "\n");
        add("");
    }

    /** Writes the waiting rows, and then a checkpoint that vouches for them. */
    private void save() throws IOException {
        crc.update(drain(rows, partial));
        notes.append("done " + items + " " + partial.position() + " " + crc.getValue() + ".\n");
        drain(notes, journal);
        savedAt = System.nanoTime();
    }

    private static byte[] drain(StringBuilder text, FileChannel channel) throws IOException {
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
            channel.write(left);
        }
        text.setLength(0);
        return bytes;
    }

    /** Renames the partial file to the output, and deletes the journal. */
    void finish() throws IOException {
        save();
        partial.force(true);
        Files.move(partialFile, file, StandardCopyOption.ATOMIC_MOVE);
        Files.delete(journalFile);
    }

    /** Deletes the partial file and the journal. */
    void abandon() throws IOException {
        Files.delete(partialFile);
        Files.delete(journalFile);
    }

    @Override
    public void close() throws IOException {
        try (journal) {
            partial.close();
        }
    }
}
