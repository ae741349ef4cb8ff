package org.cepstra.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.RawFormat;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.FileKind;
import org.cepstra.io.files.Trouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How recordings are read, and the reading of {@code DATA}. */
public final class AudioFlags {
    static final String STANDARD_INPUT = "-";

    /** Enough for any header, and for telling that an endless pipe holds no audio. */
    private static final int FIRST_BYTES = 1 << 16;

    private static final int MOST_TEXT_BYTES = 1 << 25;

    @Option(
            names = "--channel",
            paramLabel = "N",
            order = 60,
            description = "Uses this channel alone, counted from 1. Default: the mean of all.")
    private @Nullable Integer channel;

    @Option(
            names = "--raw-rate",
            paramLabel = "HZ",
            order = 61,
            description = "Takes files with no header for raw samples at this rate.")
    private @Nullable Integer rate;

    @Option(
            names = "--raw-encoding",
            paramLabel = "NAME",
            order = 62,
            description =
                    "Of raw samples: s16le (the default), s16be, u8, s8, s24le, s32le, f32le, mulaw, alaw and so on.")
    private RawFormat.@Nullable Sample encoding;

    @Option(names = "--raw-channels", paramLabel = "N", order = 63, description = "Of raw samples. Default: 1.")
    private @Nullable Integer channels;

    public AudioFlags() {}

    public AudioOptions options() {
        AudioOptions options = channel == null
                ? AudioOptions.defaults()
                : AudioOptions.defaults().withChannel(channel);
        if (rate == null && (encoding != null || channels != null)) {
            throw new IllegalArgumentException("raw samples need their rate too; add --raw-rate");
        }
        return rate == null
                ? options
                : options.withRaw(new RawFormat(
                        rate, encoding == null ? RawFormat.Sample.S16LE : encoding, channels == null ? 1 : channels));
    }

    /**
     * The utterances of the sources. A pipe is copied to a temporary file first, since some work reads its input twice.
     */
    public List<Utterance> read(List<Path> sources, Console console) throws IOException {
        AudioOptions options = options();
        if (sources.stream().filter(AudioFlags::isStandardInput).count() > 1) {
            throw new IllegalArgumentException("standard input can be read only once; give - once");
        }
        Map<Path, String> names = new HashMap<>();
        List<Path> files = new ArrayList<>();
        for (Path source : sources) {
            files.add(isPipe(source) ? copy(source, options) : source);
            if (!files.getLast().equals(source)) {
                names.put(files.getLast(), source.toString());
            }
        }
        List<Utterance> corpus = new ArrayList<>(Corpus.read(files, console::warning));
        corpus.replaceAll(utterance -> {
            String name = names.isEmpty() ? null : names.get(utterance.file());
            Utterance named =
                    name == null ? utterance : utterance.withName(name).withLabel(null);
            // A Kaldi segment may name its own channel.
            OptionalInt own = named.audioOptions().channel();
            return named.withAudioOptions(own.isPresent() ? options.withChannel(own.getAsInt()) : options);
        });
        return corpus;
    }

    static boolean isStandardInput(Path source) {
        return source.toString().equals(STANDARD_INPUT);
    }

    private static boolean isPipe(Path source) {
        return isStandardInput(source)
                || (String.valueOf(source.getFileName()).matches("(?i)(?!.*\\.(tsv|csv|txt|jsonl|scp)$).*")
                        && !Files.isRegularFile(source)
                        && !Files.isDirectory(source)
                        && Files.exists(source));
    }

    /** Opens a file, a pipe or standard input. */
    static InputStream open(Path source) throws IOException {
        return isStandardInput(source) ? System.in : Files.newInputStream(source);
    }

    private static Path copy(Path source, AudioOptions options) throws IOException {
        try (InputStream pipe = open(source)) {
            byte[] first = pipe.readNBytes(FIRST_BYTES);
            try {
                boolean sound = options.raw().isPresent() || FileKind.isAudio(first);
                // By an ending that says nothing, anything else is tried as a list.
                Path file = Files.createTempFile("cepstra", sound ? ".raw" : ".piped");
                file.toFile().deleteOnExit();
                try (OutputStream copy = Files.newOutputStream(file)) {
                    copy.write(first);
                    if (sound) {
                        pipe.transferTo(copy);
                    } else if (IntStream.range(0, first.length).noneMatch(i -> first[i] == 0)) {
                        copy.write(pipe.readNBytes(MOST_TEXT_BYTES));
                        if (pipe.read() >= 0) {
                            throw new IllegalArgumentException(
                                    source + ": over 32 MB of text in a pipe; give it as a file");
                        }
                    }
                }
                return file;
            } catch (IOException unwritten) {
                throw Trouble.ofTemporaryFolder(unwritten);
            }
        } catch (IOException unread) {
            throw Trouble.about(source, unread);
        }
    }
}
