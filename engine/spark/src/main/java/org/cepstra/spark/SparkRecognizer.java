package org.cepstra.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.hash;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.cepstra.cli.ThresholdFlags;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.CorpusFeatures;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.FrontEndSpec;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Evaluation;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Outcome;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.recognizer.Threshold;

/**
 * Scores a data set of recordings. The model is broadcast and prepared once on each executor, and partitions are scored
 * in batches. A recording that cannot be used is a row with an {@code error}, and fails no job.
 *
 * <p>The data has a column {@code path} of Hadoop locations or a column {@code content} of audio files' bytes, as
 * Spark's {@code binaryFile} source gives; a data set of strings or of byte arrays does too. Its other columns pass
 * through.
 */
public final class SparkRecognizer {
    private static final Set<String> SPENT =
            Set.of(Columns.CONTENT, Columns.LOCATION, Columns.OFFSET, Columns.CHANNEL, Columns.REFUSAL);

    private static final StructType ANSWERS = new StructType()
            .add(Columns.LABEL, DataTypes.StringType)
            .add("score", DataTypes.DoubleType)
            .add("confidence", DataTypes.DoubleType)
            .add("error", DataTypes.StringType)
            .add("warning", DataTypes.StringType)
            .add("backend", DataTypes.StringType);

    private static final StructType FEATURES = new StructType()
            .add("features", DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.FloatType, false), false))
            .add("error", DataTypes.StringType)
            .add("backend", DataTypes.StringType);

    private final Model model;
    private final SparkOptions options;
    private final Broadcast<Box<SharedModel>> shared;

    /**
     * A whole data set's tally.
     *
     * @param backend what the executors ran on; several are joined by {@code +}
     */
    public record Result(Evaluation evaluation, String backend) {}

    private record Part(Evaluation evaluation, Notes notes) implements Serializable {}

    public SparkRecognizer(SparkSession spark, Model model) {
        this(spark, model, SparkOptions.defaults());
    }

    public SparkRecognizer(SparkSession spark, Model model, SparkOptions options) {
        this.model = model;
        this.options = options;
        shared = Columns.context(spark).broadcast(new Box<>(new SharedModel(model, options)));
    }

    /**
     * A row for each of the data's, with {@code label}, {@code score}, {@code confidence}, {@code error}, {@code
     * warning} and {@code backend}. A {@code label} that came in is then called {@code truth}.
     *
     * @throws IllegalArgumentException if the data has neither paths nor contents
     */
    public Dataset<Row> recognize(Dataset<?> data) {
        return recognize(data, 1);
    }

    /** The same, with rows for up to that many labels of each recording, the best first. */
    public Dataset<Row> recognize(Dataset<?> data, int nbest) {
        if (nbest < 1) {
            throw new IllegalArgumentException("nbest must be at least 1, not " + nbest);
        }
        Dataset<Row> rows = arranged(data);
        RowMaker maker = new RowMaker(rows, SPENT, ANSWERS);
        Threshold threshold = options.threshold;
        Columns columns = new Columns(rows, options.audio);
        Broadcast<Box<SharedModel>> broadcast = shared;
        MapPartitionsFunction<Row, Row> work = partition -> {
            Recognizer recognizer = broadcast.value().value.recognizer();
            Workers workers = new Workers(1);
            return flatten(
                    columns.batches(partition, recognizer.model().frontEnd().normalizesBySpeaker()),
                    batch -> answers(batch, columns.utterances(batch), recognizer, threshold, nbest, maker, workers));
        };
        return rows.mapPartitions(work, maker.encoder());
    }

    private static List<Row> answers(
            List<Row> batch,
            List<Utterance> utterances,
            Recognizer recognizer,
            Threshold threshold,
            int nbest,
            RowMaker maker,
            Workers workers) {
        List<Row> results = new ArrayList<>();
        Iterator<Row> inputs = batch.iterator();
        List<String> warnings = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void warning(Utterance utterance, String message) {
                warnings.add(message);
            }
        };
        String backend = recognizer.backend().name();
        recognizer.recognize(utterances, threshold, workers, listener, outcome -> {
            Row input = inputs.next();
            String warning = warnings.isEmpty() ? null : String.join("; ", warnings);
            warnings.clear();
            switch (outcome) {
                case Outcome.Failed failed ->
                    results.add(maker.row(input, null, null, null, failed.reason(), warning, backend));
                case Outcome.Recognized done -> {
                    for (Hypothesis answer : nbest == 1 || !done.matches()
                            ? List.of(done.recognition().best())
                            : done.recognition().top(nbest)) {
                        String label = done.matches() ? answer.label() : ThresholdFlags.NO_MATCH;
                        results.add(
                                maker.row(input, label, answer.score(), answer.confidence(), null, warning, backend));
                    }
                }
            }
        });
        return results;
    }

    /**
     * A row for each of the data's, with {@code features} as frames of values, {@code error} and {@code backend}. They
     * come before any normalisation by speaker and principal components.
     *
     * @throws IllegalArgumentException if the data has neither paths nor contents
     */
    public static Dataset<Row> features(Dataset<?> data, FrontEnd frontEnd, SparkOptions options) {
        Dataset<Row> rows = Columns.named(data);
        RowMaker maker = new RowMaker(rows, SPENT, FEATURES);
        Columns columns = new Columns(rows, options.audio);
        FrontEndSpec spec = FrontEndSpec.of(frontEnd);
        MapPartitionsFunction<Row, Row> work = partition -> {
            Backend backend = options.backend();
            CorpusFeatures features = new CorpusFeatures(spec.frontEnd(), backend);
            return flatten(
                    columns.batches(partition, false),
                    batch -> matrices(batch, columns.utterances(batch), features, backend.name(), maker));
        };
        return rows.mapPartitions(work, maker.encoder());
    }

    private static List<Row> matrices(
            List<Row> batch, List<Utterance> utterances, CorpusFeatures features, String backend, RowMaker maker) {
        List<Row> results = new ArrayList<>();

        Listener listener = new Listener() {
            @Override
            public void failed(Utterance utterance, String reason) {
                results.add(maker.row(batch.get(results.size()), null, reason, backend));
            }
        };
        features.forEach(utterances, new Workers(1), listener, (_, matrix) -> {
            List<float[]> frames = new ArrayList<>();
            matrix.pieces()
                    .forEach(piece -> IntStream.range(0, piece.rows())
                            .mapToObj(piece::row)
                            .forEach(frames::add));
            results.add(maker.row(batch.get(results.size()), frames.toArray(float[][]::new), null, backend));
        });
        return results;
    }

    /**
     * Compares the answers with the column {@code label} or, for a model of speakers, {@code speaker}. Each partition
     * is tallied where it lies and is counted once, however often it had to be computed. The listener hears of the
     * first thousand failures afterwards.
     */
    public Result evaluate(Dataset<?> data, Listener listener) {
        Dataset<Row> rows = arranged(data);
        Columns columns = new Columns(rows, options.audio);
        Broadcast<Box<SharedModel>> broadcast = shared;
        Threshold threshold = options.threshold;
        List<Box<Part>> parts = rows.javaRDD()
                .mapPartitions(partition -> List.of(new Box<>(tally(
                                partition, columns, broadcast.value().value.recognizer(), threshold)))
                        .iterator())
                .collect();
        Evaluation evaluation = new Evaluation(model);
        Notes notes = new Notes();
        for (Box<Part> part : parts) {
            evaluation.add(part.value.evaluation);
            notes.add(part.value.notes);
        }
        notes.tell(listener);
        return new Result(evaluation, notes.backend());
    }

    private static Part tally(Iterator<Row> rows, Columns columns, Recognizer recognizer, Threshold threshold) {
        Part part = new Part(new Evaluation(recognizer.model()), new Notes());
        part.notes.backends.add(recognizer.backend().name());
        Workers workers = new Workers(1);
        columns.batches(rows, recognizer.model().frontEnd().normalizesBySpeaker())
                .forEachRemaining(batch -> part.evaluation.add(
                        recognizer.evaluate(columns.utterances(batch), threshold, workers, part.notes)));
        return part;
    }

    /** A model that is normalised by speaker needs each speaker's rows together. */
    private Dataset<Row> arranged(Dataset<?> data) {
        Dataset<Row> rows = Columns.named(data);
        if (!model.frontEnd().normalizesBySpeaker() || !Columns.has(rows, Columns.SPEAKER)) {
            return rows;
        }
        Column own = rows.col(Columns.has(rows, Columns.PATH) ? Columns.PATH : Columns.CONTENT);
        Column key =
                coalesce(rows.col(Columns.SPEAKER).cast("string"), hash(own).cast("string"));
        return rows.repartition(rows.javaRDD().getNumPartitions() + 1, key).sortWithinPartitions(Columns.SPEAKER);
    }

    /** The results of each batch in turn, made as they are asked for. */
    static <T, R> Iterator<R> flatten(Iterator<T> batches, Function<T, List<R>> work) {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(batches, Spliterator.ORDERED), false)
                .flatMap(batch -> work.apply(batch).stream())
                .iterator();
    }
}
