package org.cepstra.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cepstra.audio.AudioOptions;
import org.cepstra.cli.AudioFlags;
import org.cepstra.cli.Console;
import org.cepstra.cli.OutputFile;
import org.cepstra.corpus.reading.FileKind;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.io.files.Trouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command computes, and its way to Hadoop's files. */
final class ClusterFlags {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

    /** Until C2 has compiled the SIMD kernels they are very slow, so it is told to take them early. */
    private static final String EARLY_COMPILATION =
            "-XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,org.cepstra.simd.*::*,0.1";

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 80,
            description = "Such as spark://host:7077. Default: spark-submit's, or this machine alone.")
    private @Nullable String master;

    @Option(
            names = "--conf",
            paramLabel = "KEY=VALUE",
            order = 81,
            description = "A setting of Spark's; may be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 90,
            description = "Of the executors: auto (the default), reference, simd or tornado.")
    private String backend = "auto";

    @Option(names = "--device", paramLabel = "N", order = 91, description = "Runs on this one of tornado's devices.")
    private @Nullable Integer device;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 92,
            description = "The most cores to use, here or on the cluster. Default: all.")
    private @Nullable Integer threads;

    @Mixin
    private AudioFlags audio;

    SparkOptions options() {
        SparkOptions options =
                SparkOptions.defaults().withAudioOptions(audio.options()).withBackend(backend);
        return device == null
                ? options
                : options.withBackend(backend.equals("auto") ? "tornado" : backend)
                        .withDevice(device);
    }

    void refuseComputing() {
        if (!backend.equals("auto") || device != null || !audio.options().equals(AudioOptions.defaults())) {
            throw new IllegalArgumentException(
                    "pack copies files as they are; give the backend, channel and raw format when the pack is read");
        }
    }

    SparkSession start(String command) {
        SparkConf conf = new SparkConf();
        settings.forEach(conf::set);
        if (threads != null) {
            if (threads < 1) {
                throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
            }
            conf.set("spark.cores.max", Integer.toString(threads));
        }
        String url =
                master != null ? master : conf.get("spark.master", "local[" + (threads == null ? "*" : threads) + "]");
        conf.setMaster(url).setIfMissing("spark.app.name", "cepstra " + command);
        conf.set(EXECUTOR_OPTIONS, VECTOR_MODULE + " " + EARLY_COMPILATION + " " + conf.get(EXECUTOR_OPTIONS, ""));
        if (url.startsWith("local") || url.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        if (!url.matches("local(\\[.*)?") && !conf.contains("spark.jars")) {
            conf.setJars(JavaSparkContext.jarOfClass(ClusterFlags.class));
        }
        return SparkSession.builder().config(conf).getOrCreate();
    }

    static Path locate(SparkSession spark, String location) {
        return HadoopFileSystem.locate(location, Columns.configuration(spark));
    }

    static Dataset<Row> read(SparkSession spark, List<String> data, Console console) throws InputException {
        if (data.contains("-")) {
            throw new IllegalArgumentException("executors cannot read standard input; give files, or use cepstra");
        }
        return SparkCorpus.read(spark, data, console::warning);
    }

    /** Refuses now a file that could not be written later, or that must not be replaced. */
    static void checkOutput(SparkSession spark, String location, List<String> inputs, boolean isModel)
            throws IOException {
        Path file = locate(spark, location);
        List<Path> read = inputs.stream()
                .map(input -> locate(spark, input))
                .filter(input -> input.getFileSystem().equals(file.getFileSystem()))
                .toList();
        if (file instanceof HadoopPath) {
            if (Files.isDirectory(file) || inputs.contains(location) || FileKind.isAudio(file)) {
                throw new InputException(
                        location + ": is a folder, a recording or an input; choose another name for the output");
            }
        } else if (isModel) {
            OutputFile.check(file, read);
        } else {
            OutputFile.checkForResults(file, read);
        }
    }

    /** Writes a file under another name, and renames it. */
    static void write(SparkSession spark, String location, AtomicFile.Content content) throws IOException {
        Path file = locate(spark, location);
        if (!(file instanceof HadoopPath remote)) {
            AtomicFile.write(file, content);
            return;
        }
        org.apache.hadoop.fs.Path target = remote.toHadoop();
        org.apache.hadoop.fs.Path fresh = target.suffix(".cepstra-new");
        org.apache.hadoop.fs.FileSystem system = target.getFileSystem(Columns.configuration(spark));
        try {
            try (OutputStream stream = system.create(fresh, true)) {
                content.writeTo(stream);
            }
            // Not every file system renames over a file.
            if (!system.rename(fresh, target) && !(system.delete(target, false) && system.rename(fresh, target))) {
                throw new InputException("cannot be replaced; the result is in " + fresh);
            }
        } catch (IOException trouble) {
            throw Trouble.about(location, trouble);
        }
    }
}
