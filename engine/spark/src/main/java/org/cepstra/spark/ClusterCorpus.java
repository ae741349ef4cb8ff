package org.cepstra.spark;

import java.io.Reader;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.StorageLevels;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.recipes.Extraction;
import org.cepstra.recognizer.recipes.TrainingCorpus;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A data set as a corpus to train on. The driver holds its labels and names, and the executors read its audio. */
final class ClusterCorpus extends AbstractList<Utterance> implements TrainingCorpus {
    /** Holds any usual header. */
    private static final int HEADER_BYTES = 1 << 14;

    final Notes notes = new Notes();

    private final JavaPairRDD<Row, Long> rows;
    private final Columns columns;
    private final SparkOptions options;
    private final List<Utterance> utterances;

    ClusterCorpus(Dataset<?> data, SparkOptions options) {
        Dataset<Row> named = Columns.inOrder(Columns.named(data));
        this.options = options;
        columns = new Columns(named, options.audio);
        rows = named.javaRDD().zipWithIndex();
        int content = List.of(named.columns()).indexOf(Columns.CONTENT);
        long size = content < 0 ? 0 : named.count();
        utterances =
                rows
                        .map(row -> headed(row._1(), content, TrainingCorpus.needsHeader(row._2(), size)))
                        .collect()
                        .stream()
                        .map(columns::utterance)
                        .toList();
    }

    /** The row with no more of its content than the choice of a front end reads. */
    private static Row headed(Row row, int content, boolean sampled) {
        @Nullable Object[] values = new Object[row.size()];
        for (int c = 0; c < values.length; c++) {
            values[c] = c == content && row.get(c) instanceof byte[] bytes
                    ? Arrays.copyOf(bytes, sampled ? Math.min(bytes.length, HEADER_BYTES) : 0)
                    : row.get(c);
        }
        return RowFactory.create(values);
    }

    @Override
    public List<Utterance> utterances() {
        return utterances;
    }

    @Override
    public Utterance get(int index) {
        return utterances.get(index);
    }

    @Override
    public int size() {
        return utterances.size();
    }

    @Override
    public Optional<TrainingData> extract(Extraction extraction, Listener listener) {
        Columns reader = columns;
        SparkOptions chosen = options;
        // Blocks, and at the end of each partition its notes.
        JavaRDD<Box<Serializable>> read = rows.mapPartitions(
                        partition -> read(partition, reader, extraction, chosen.backend()))
                .persist(StorageLevels.MEMORY_AND_DISK);
        read.filter(box -> box.value instanceof Notes).collect().forEach(box -> notes.add((Notes) box.value));
        notes.tell(listener);
        if (notes.failed == utterances.size()) {
            read.unpersist(false);
            return Optional.empty();
        }
        JavaRDD<Box<Block>> blocks =
                read.filter(box -> box.value instanceof Block).map(box -> new Box<>((Block) box.value));
        return Optional.of(new ClusterData(blocks, options, () -> read.unpersist(false)));
    }

    private static Iterator<Box<Serializable>> read(
            Iterator<Tuple2<Row, Long>> partition, Columns columns, Extraction extraction, Backend backend) {

        Workers workers = new Workers(1);
        Notes notes = new Notes();
        notes.backends.add(backend.name());
        List<Box<Serializable>> ready = new ArrayList<>();
        Extraction.Reader reader = extraction.new Reader(backend, block -> ready.add(new Box<>(block)));
        AtomicInteger next = new AtomicInteger(-1);
        Iterator<List<Row>> batches = columns.batches(
                SparkRecognizer.flatten(partition, row -> {
                    next.compareAndSet(-1, Math.toIntExact(row._2()));
                    return List.of(row._1());
                }),
                false);
        return SparkRecognizer.flatten(batches, batch -> {
            ready.clear();
            reader.read(columns.utterances(batch), next.getAndAdd(batch.size()), workers, notes);
            if (!batches.hasNext()) {
                reader.flush();
                ready.add(new Box<>(notes));
            }
            return List.copyOf(ready);
        });
    }
}
