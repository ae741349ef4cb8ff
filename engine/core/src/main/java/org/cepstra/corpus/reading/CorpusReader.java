package org.cepstra.corpus.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Limits;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a corpus, and does some work on its utterances a batch at a time. Files are fetched ahead of the threads that
 * decode them. The memory in use is bounded, and an utterance that fails does not affect the others.
 *
 * @param <R> what the work makes of an utterance
 */
public final class CorpusReader<R> {
    /** A batch is sized for utterances of this many bytes. Larger utterances go into smaller batches. */
    private static final int USUAL_BYTES = 1 << 16;

    /** Finished batches wait for their turn, so each thread holds several in memory. */
    private static final int HEAP_PER_FETCHED_BYTE = 64;

    private final ClipReader reader;
    private final Workers workers;
    private final Work<R> work;

    /** A thread may hold this many samples. A longer recording is worked on alone. */
    private final int mostSamples;

    private final Object alone = new Object();

    /** The work that is done on the utterances. */
    public interface Work<R> {
        /**
         * Returns a result for each clip, in order.
         *
         * @throws IllegalArgumentException if one cannot be used; each is then tried alone
         */
        List<R> apply(List<Clip> clips, Scratch scratch);

        /** Works on a long recording without holding all of it. Returns nothing if this kind of work cannot do that. */
        default Optional<R> applyInPieces(Utterance utterance, Consumer<String> warnings) throws IOException {
            return Optional.empty();
        }
    }

    /** Receives the result or the failure of each utterance, in order and on the caller's thread. */
    public interface Results<R> {
        void done(Utterance utterance, R result);

        default void failed(Utterance utterance, String reason) {}
    }

    private final class Item {
        final int index;
        final Utterance utterance;
        final List<String> warnings = new ArrayList<>(0);

        @Nullable
        Bytes bytes;

        @Nullable
        R result;

        String reason = "";

        Item(int index, Utterance utterance) {
            this.index = index;
            this.utterance = utterance;
        }

        void fail(Exception cause) {
            // The reason comes after any warning, since a file that is cut off may be too short because of that.
            warnings.add(cause instanceof IOException trouble ? Trouble.describe(trouble) : cause.getMessage());
            reason = String.join("; ", warnings);
            warnings.clear();
        }
    }

    public CorpusReader(ClipReader reader, Workers workers, Work<R> work) {
        this.reader = reader;
        this.workers = workers;
        this.work = work;
        mostSamples = Math.clamp(Limits.samplesInMemory() / 2 / workers.threads(), 1 << 15, 1 << 21);
    }

    /**
     * Reads the corpus from the item with index {@code first} on. The stage is the name under which progress is shown.
     */
    public void read(List<Utterance> corpus, int first, String stage, Listener listener, Results<R> results) {
        int usual = Math.clamp(reader.analyzer().backend().batchValues() >> 14, 16, 256);
        long fetched = Math.min(
                2L * usual * USUAL_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_FETCHED_BYTE / workers.threads());
        int size = (int) Math.clamp(fetched / 2.0 / Math.max(1, Recordings.meanBytes(corpus)), 1, usual);
        listener.progress(stage, first, corpus.size());
        workers.forEach(
                IntStream.range(0, Math.ceilDiv(corpus.size() - first, size))
                        .mapToObj(task -> first + task * size)
                        .toList(),
                from -> fetch(corpus, from, Math.min(corpus.size(), from + size), (int) fetched),
                this::process,
                items -> {
                    items.forEach(item -> report(item, listener, results));
                    listener.progress(stage, items.getLast().index + 1, corpus.size());
                });
    }

    private void report(Item item, Listener listener, Results<R> results) {
        item.warnings.forEach(warning -> listener.warning(item.utterance, warning));
        if (item.result != null) {
            results.done(item.utterance, item.result);
        } else {
            listener.failed(item.utterance, item.reason);
            results.failed(item.utterance, item.reason);
        }
    }

    private List<Item> fetch(List<Utterance> corpus, int from, int to, int budget) {
        List<Item> items = new ArrayList<>(to - from);
        int left = budget;
        for (int index = from; index < to; index++) {
            Item item = new Item(index, corpus.get(index));
            items.add(item);
            if (Recordings.isExcerpt(item.utterance) || item.utterance.offset() > 0) {
                continue;
            }
            try {
                Bytes bytes = Recordings.open(item.utterance, left);
                if (bytes.isLoaded() || bytes.size() < 0) { // A pipe cannot be opened again.
                    item.bytes = bytes;
                    left -= Math.clamp(bytes.size(), 0, left);
                } else {
                    bytes.close();
                }
            } catch (IOException trouble) {
                item.fail(trouble);
            }
        }
        return items;
    }

    private List<Item> process(List<Item> items, Scratch scratch) {
        List<Clip> clips = new ArrayList<>(items.size());
        long held = 0;
        for (Item item : items) {
            try {
                Clip clip = item.reason.isEmpty()
                        ? read(item, new ClipReader.Room(scratch, clips.size(), mostSamples))
                        : null;
                if (clip != null) {
                    clips.add(clip);
                    held += clip.input().length();
                } else if (item.reason.isEmpty()) {
                    processLong(item);
                }
            } catch (IOException | IllegalArgumentException unusable) {
                item.fail(unusable);
            }
            if (held >= mostSamples / 2) {
                finish(clips, items, scratch);
                clips.clear();
                held = 0;
            }
        }
        if (!clips.isEmpty()) {
            finish(clips, items, scratch);
        }
        return items;
    }

    private void processLong(Item item) throws IOException {
        item.warnings.clear();
        item.result = work.applyInPieces(item.utterance, item.warnings::add).orElse(null);
        if (item.result == null) {
            synchronized (alone) {
                Scratch scratch = new Scratch();
                Clip clip = read(item, new ClipReader.Room(scratch, 0, Limits.samplesInMemory()));
                if (clip == null) {
                    throw new InputException(Limits.tooLongForMemory());
                }
                finish(List.of(clip), List.of(item), scratch);
            }
        }
    }

    private void finish(List<Clip> clips, List<Item> items, Scratch scratch) {
        int first = items.getFirst().index;
        try {
            List<R> results = work.apply(clips, scratch);
            for (int i = 0; i < clips.size(); i++) {
                items.get(clips.get(i).index() - first).result = results.get(i);
            }
        } catch (IllegalArgumentException unusable) {
            if (clips.size() == 1) {
                items.get(clips.getFirst().index() - first).fail(unusable);
            } else {
                clips.forEach(clip -> finish(List.of(clip), items, scratch));
            }
        }
    }

    /** Returns null if the recording is too long for the room. */
    private @Nullable Clip read(Item item, ClipReader.Room room) throws IOException {
        Bytes fetched = item.bytes;
        item.bytes = null;
        try (Bytes bytes = fetched != null ? fetched : Recordings.open(item.utterance, 0)) {
            return reader.read(item.index, item.utterance, bytes, room, item.warnings::add);
        }
    }
}
