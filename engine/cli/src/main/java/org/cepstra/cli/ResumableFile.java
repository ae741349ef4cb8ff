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
 * A file of results that survives a kill. Rows go to a partial file beside it, which takes its name only when it is
 * whole. A journal holds the run's fingerprint, then lines of {@code failed ITEM REASON} and of
 * {@code done ITEMS BYTES CRC}. A later run trusts the last of those that the partial file bears out.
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

    /** Opens the two files, and changes neither. */
    ResumableFile(Path output) throws IOException {
        file = Files.exists(output) ? output.toRealPath() : output;
        // Room is left for these endings within the usual 255 bytes of a name.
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

    /** Starts from nothing. */
    void begin(String fingerprint, String header) throws IOException {
        journal.truncate(0);
        partial.truncate(0);
        crc.reset();
        items = 0;
        notes.append(fingerprint).append('\n');
        rows.append(header);
        save();
    }

    /** Goes on from an earlier run if there was one, and tells of its failures. Returns the items that are done. */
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
                        || !sums(bytes, Long.parseLong(done.group(2)), Long.parseLong(done.group(3)))) {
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
            sum(0, bytes);
            journal.truncate(journalBytes).position(journalBytes);
            partial.truncate(bytes).position(bytes);
        }
        return items;
    }

    private boolean sums(long from, long to, long expected) throws IOException {
        sum(from, to);
        return to <= partial.size() && crc.getValue() == expected;
    }

    private void sum(long from, long to) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(1 << 16);
        for (long at = from;
                at < to && partial.read(block.clear().limit((int) Math.min(block.capacity(), to - at)), at) > 0; ) {
            at += block.position();
            crc.update(block.flip());
        }
    }

    /** The next item's rows. */
    void add(String text) throws IOException {
        rows.append(text);
        items++;
        if (System.nanoTime() - savedAt > CHECKPOINT_NANOS || rows.length() > 1 << 20) {
            save();
        }
    }

    /** The next item has none. */
    void addFailure(String reason) throws IOException {
        notes.append("failed ")
                .append(items)
                .append(' ')
                .append(URLEncoder.encode(reason, StandardCharsets.UTF_8))
                .append('\n');
        add("");
    }

    private void save() throws IOException {
        crc.update(drain(rows, partial));
        notes.append("done ")
                .append(items)
                .append(' ')
                .append(partial.position())
                .append(' ')
                .append(crc.getValue())
                .append(".\n");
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

    /** Gives the results their name. */
    void finish() throws IOException {
        save();
        partial.force(true);
        Files.move(partialFile, file, StandardCopyOption.ATOMIC_MOVE);
        Files.delete(journalFile);
    }

    /** Leaves no trace of the run. */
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
