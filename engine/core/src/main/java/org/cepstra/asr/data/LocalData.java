package org.cepstra.asr.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cepstra.features.pipeline.Features;
import org.cepstra.hmm.Statistics;
import org.cepstra.io.files.SpillFile;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Training data on this machine. The blocks lie in the heap until they fill a third of it, and then in a temporary
 * file.
 */
public final class LocalData implements TrainingData {
    /** The bytes that all open instances in this JVM hold together, since they share one heap. */
    private static final AtomicLong BYTES_IN_HEAP = new AtomicLong();

    private final List<Stored> blocks = new ArrayList<>();
    private final Backend backend;
    private final Workers workers;
    private @Nullable SpillFile spill;
    private long bytesInHeap;

    private record Stored(String label, Supplier<Block> block) {}

    /** Makes an empty instance, which must be given a block before it is trained on. */
    public LocalData(Backend backend, Workers workers) {
        this.backend = backend;
        this.workers = workers;
    }

    public void add(Block block) {
        int size = block.values().length;
        long bytes = (long) Float.BYTES * size;
        if (BYTES_IN_HEAP.get() + bytes <= Runtime.getRuntime().maxMemory() / 3) {
            BYTES_IN_HEAP.addAndGet(bytes);
            bytesInHeap += bytes;
            blocks.add(new Stored(block.label(), () -> block));
            return;
        }
        SpillFile file = spill == null ? new SpillFile() : spill;
        spill = file;
        long start = file.append(block.values());
        Block empty = block.with(new float[0], block.dimension());
        blocks.add(new Stored(block.label(), () -> empty.with(file.read(start, size), empty.dimension())));
    }

    /** Returns the features of each block in turn. They can be iterated over any number of times. */
    public Iterable<Features> features() {
        return () ->
                blocks.stream().map(stored -> stored.block.get().features()).iterator();
    }

    @Override
    public <R extends Statistics<R>> R sum(Pass<R> pass) {
        List<R> total = new ArrayList<>(1);
        forEach(pass, result -> {
            if (total.isEmpty()) {
                total.add(result);
            } else {
                total.getFirst().add(result);
            }
        });
        return total.getFirst();
    }

    @Override
    public TrainingData map(Pass<Block> pass) {
        return filled(backend, workers, result -> forEach(pass, result::add));
    }

    /** Makes an instance and fills it. If filling fails, the instance is closed. */
    public static LocalData filled(Backend backend, Workers workers, Consumer<LocalData> filler) {
        LocalData data = new LocalData(backend, workers);
        try {
            filler.accept(data);
            return data;
        } catch (RuntimeException | Error failure) {
            data.close();
            throw failure;
        }
    }

    private <R> void forEach(Pass<R> pass, Consumer<R> results) {
        BiFunction<Block, Scratch, R> prepared = pass.on(backend);
        workers.forEach(blocks, (stored, scratch) -> prepared.apply(stored.block.get(), scratch), results);
    }

    @Override
    public <R> List<R> eachLabel(LabelTask<R> task, Progress progress) {
        Map<String, List<Stored>> labels =
                blocks.stream().collect(Collectors.groupingBy(Stored::label, TreeMap::new, Collectors.toList()));
        List<R> results = new ArrayList<>();
        workers.forEach(
                List.copyOf(labels.values()),
                (own, _) -> {
                    LocalData label = new LocalData(backend, new Workers(1));
                    label.blocks.addAll(own);
                    return task.train(label, backend);
                },
                result -> {
                    results.add(result);
                    progress.advanced(results.size(), labels.size());
                });
        return results;
    }

    @Override
    public void close() {
        BYTES_IN_HEAP.addAndGet(-bytesInHeap);
        bytesInHeap = 0;
        blocks.clear();
        if (spill != null) {
            spill.close();
        }
    }
}
