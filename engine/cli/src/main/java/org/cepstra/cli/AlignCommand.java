package org.cepstra.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.cepstra.corpus.Corpus.Use;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Aligner;
import org.cepstra.recognizer.DecodingOptions;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.WordTimes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Implements {@code cepstra align}. */
@Command(description = "Finds the start and end of each word and phone in transcribed recordings.")
final class AlignCommand extends AudioCommand {
    /** The file formats for word and phone times. */
    enum Format {
        CTM,
        TEXTGRID
    }

    /** The units whose times a CTM file lists. */
    enum Level {
        WORDS,
        PHONES
    }

    @Parameters(index = "0", paramLabel = "MODEL", description = Descriptions.MODEL)
    private Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = Descriptions.DATA)
    private List<Path> data;

    @Option(
            names = "--text",
            paramLabel = "WORDS",
            description = "The transcript, if DATA is a single recording. Default: the recording's label.")
    private @Nullable String text;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The output format: ctm, or textgrid for Praat. Default: the extension of OUT, or else ctm.")
    private @Nullable Format format;

    @Option(
            names = "--level",
            paramLabel = "WHAT",
            description = "The units that CTM lists: words (the default) or phones. A TextGrid always has both.")
    private Level level = Level.WORDS;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The file to write, or a folder for several TextGrids. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--lexicon", paramLabel = "FILE", description = "phone-hmm: Adds the words of this lexicon.")
    private @Nullable Path lexicon;

    @Override
    protected int run(Console console) throws IOException {
        DecodingOptions decoding = lexicon == null
                ? DecodingOptions.defaults()
                : DecodingOptions.defaults().withLexicon(lexicon);
        Model model = Model.load(modelFile).withDecoding(decoding, console::warning);
        List<Utterance> corpus = audio.read(data, text == null ? Use.LABELLED : Use.UNLABELLED, console);
        if (text != null) {
            if (corpus.size() > 1) {
                throw new IllegalArgumentException("--text takes one recording; for several, write a manifest");
            }
            corpus.set(0, corpus.getFirst().withLabel(text));
        }
        Aligner aligner = new Aligner(model, compute.backend(JobSize.ofScoring(model, corpus), console));

        boolean named = Text.formatOf(output, Format.CTM) == Format.TEXTGRID;
        boolean grids = format == null ? named : format == Format.TEXTGRID;
        try (Workers workers = compute.workers()) {
            if (grids && (corpus.size() > 1 || (output != null && isFolder(output)))) {
                if (output == null || named) {
                    throw new IllegalArgumentException("a TextGrid holds one recording; name a folder with -o");
                }
                toFolder(output, aligner, corpus, workers, console);
                return console.status(corpus.size());
            }
            if (output != null) {
                OutputFile.RESULTS.check(
                        output, corpus, data, decoding.lexicon().stream().toList());
            }
            Output.write(output, console, out -> {
                aligner.align(corpus, workers, console, (utterance, times) -> {
                    List<WordTimes.Span> spans = level == Level.WORDS ? times.words() : times.phones();
                    String lines = grids ? TimeFormats.textGrid(times) : TimeFormats.ctm(utterance.name(), spans);
                    Output.unchecked(() -> out.accept(lines));
                });
                if (output != null && console.failures() == corpus.size()) {
                    throw new InputException(output + ": not written, because no recording could be aligned");
                }
            });
        }
        return console.status(corpus.size());
    }

    /** Tells whether a path names a folder. A path that does not exist yet does so if it has no extension. */
    private static boolean isFolder(Path path) {
        return Files.exists(path)
                ? Files.isDirectory(path)
                : !String.valueOf(path.getFileName()).contains(".");
    }

    private static void toFolder(Path folder, Aligner aligner, List<Utterance> corpus, Workers workers, Console console)
            throws IOException {
        FileKeys keys = new FileKeys(corpus, FileKeys.UNFIT_FOR_FILES);
        OutputFile.createFolders(folder);
        aligner.align(corpus, workers, console, (utterance, times) -> {
            Path file = folder.resolve(keys.of(utterance) + ".TextGrid");
            Output.unchecked(() -> {
                OutputFile.createFolders(Objects.requireNonNull(file.getParent()));
                Output.writeFile(file, TimeFormats.textGrid(times));
            });
        });
    }
}
