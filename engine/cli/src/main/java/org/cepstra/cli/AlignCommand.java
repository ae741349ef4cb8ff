package org.cepstra.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.io.files.AtomicFile;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Aligner;
import org.cepstra.recognizer.DecodingOptions;
import org.cepstra.recognizer.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cepstra align}. */
@Command(description = "Finds when the words and phones of each recording's transcript were said.")
final class AlignCommand implements Callable<Integer> {
    /** How times are written. */
    enum Format {
        CTM,
        TEXTGRID
    }

    /** What a CTM file lists. */
    enum Level {
        WORDS,
        PHONES
    }

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(
            names = "--text",
            paramLabel = "WORDS",
            description = "The transcript of one recording. Default: its label.")
    private @Nullable String text;

    @Option(names = "--format", paramLabel = "NAME", description = "ctm (the default), or textgrid for Praat.")
    private @Nullable Format format;

    @Option(
            names = "--level",
            paramLabel = "WHAT",
            description = "What CTM lists: words (the default) or phones. A TextGrid has both.")
    private Level level = Level.WORDS;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "A file, or a folder for several TextGrids. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--lexicon", paramLabel = "FILE", description = "phone-hmm: pronunciations of further words.")
    private @Nullable Path lexicon;

    @Mixin
    private AudioFlags audio;

    @Mixin
    private ComputeOptions compute;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(command);
        Model model = Model.load(modelFile)
                .withDecoding(
                        lexicon == null
                                ? DecodingOptions.defaults()
                                : DecodingOptions.defaults().withLexicon(lexicon),
                        console::warning);
        List<Utterance> corpus = audio.read(data, console);
        if (text != null) {
            if (corpus.size() > 1) {
                throw new IllegalArgumentException("--text is for one recording; for several, write a manifest");
            }
            corpus.set(0, corpus.getFirst().withLabel(text));
        }
        Aligner aligner = new Aligner(model, compute.backend(JobSize.ofScoring(model, corpus), console));

        boolean named = String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".textgrid");
        boolean grids = format == null ? named : format == Format.TEXTGRID;
        try (Workers workers = compute.workers()) {
            if (grids && (corpus.size() > 1 || (output != null && isFolder(output)))) {
                if (output == null || named) {
                    throw new IllegalArgumentException(
                            "a TextGrid holds one recording; name a folder for them with -o");
                }
                toFolder(output, aligner, corpus, workers, console);
                return console.status(corpus.size());
            }
            if (output != null) {
                OutputFile.checkForResults(
                        output,
                        OutputFile.inputs(output, corpus, data, lexicon == null ? List.of() : List.of(lexicon)));
            }
            Output.write(output, command, console, out -> {
                aligner.align(
                        corpus,
                        workers,
                        console,
                        (utterance, times) -> Output.unchecked(() -> out.write(
                                grids
                                        ? TimeFormats.textGrid(times)
                                        : TimeFormats.ctm(
                                                utterance.name(),
                                                level == Level.WORDS ? times.words() : times.phones()))));
                if (output != null && console.failures() == corpus.size()) {
                    throw new InputException(output + ": not written, because no recording could be aligned");
                }
            });
        }
        return console.status(corpus.size());
    }

    /** A new one is known by its name having no ending. */
    private static boolean isFolder(Path path) {
        return Files.exists(path)
                ? Files.isDirectory(path)
                : !String.valueOf(path.getFileName()).contains(".");
    }

    private static void toFolder(Path folder, Aligner aligner, List<Utterance> corpus, Workers workers, Console console)
            throws IOException {
        FileKeys keys = new FileKeys(corpus, true);
        OutputFile.createFolders(folder);
        aligner.align(
                corpus,
                workers,
                console,
                (utterance, times) -> Output.unchecked(() -> {
                    Path file = folder.resolve(keys.of(utterance) + ".TextGrid");
                    OutputFile.createFolders(Objects.requireNonNull(file.getParent()));
                    AtomicFile.write(
                            file,
                            stream -> stream.write(TimeFormats.textGrid(times).getBytes(StandardCharsets.UTF_8)));
                }));
    }
}
