package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.corpus.pipes.Pipeline;
import org.cepstra.featurefile.MatrixRange;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;

/**
 * Finds what the lines of a Kaldi index stand for, and chooses the channels of its recordings. The value of a line is a
 * path, a place in an archive with an optional range, or a pipeline of decoding commands.
 */
final class KaldiSources {
    private static final Pattern RANGED = Pattern.compile("(.+?)\\s*(\\[[^\\[\\]]*:[^\\[\\]]*])");

    /** Matches a command whose last character is not the bar that Kaldi requires. */
    private static final Pattern UNFINISHED = Pattern.compile("(\\S*/)?(cat|flac|sph2pipe|sox|ffmpeg)\\s.*");

    private final Listing listing;

    /** The keys of the recordings that a command has reduced to one channel. */
    private final Set<String> mono = new HashSet<>();

    KaldiSources(Listing listing) {
        this.listing = listing;
    }

    /** Returns the utterance that a line stands for. It is a refused one if the value cannot be used. */
    Utterance locate(String key, String value, int line) throws InputException {
        if (value.isEmpty()) {
            throw new InputException("line " + line + " has no path after its key");
        }
        try {
            if (Pipeline.isOne(value)) {
                return piped(key, value, line);
            }
            if (UNFINISHED.matcher(value).matches()
                    && !Files.exists(listing.locate(value, line).file())) {
                return Utterance.refused(key, "looks like a command, but its line in wav.scp does not end in |");
            }
            Matcher ranged = value.endsWith("]") ? RANGED.matcher(value) : null;
            return ranged != null && ranged.matches()
                    ? listing.locate(ranged.group(1), line).withRange(MatrixRange.parse(ranged.group(2)))
                    : listing.locate(value, line);
        } catch (IllegalArgumentException unusable) {
            return Utterance.refused(key, String.valueOf(unusable.getMessage()));
        }
    }

    private Utterance piped(String key, String command, int line) throws InputException {
        Pipeline pipeline = Pipeline.parse(command, path -> {
            try {
                return header(listing.locate(path, line));
            } catch (IOException trouble) {
                throw new IllegalArgumentException(path + ": " + Trouble.describe(trouble));
            }
        });
        if (pipeline.isMono()) {
            mono.add(key);
        }
        Utterance whole = listing.locate(pipeline.path(), line).withConversion(pipeline.conversion());
        return pipeline.channel() == 0 ? whole : withChannel(whole, pipeline.channel());
    }

    /**
     * Chooses one of the channels that the recording with this key has after its command, if any.
     *
     * @param channel counted from 0
     * @throws IllegalArgumentException if the command leaves no such channel
     */
    Utterance choose(Utterance utterance, String key, int channel) {
        if (!mono.contains(key)) {
            return withChannel(utterance, channel + 1);
        }
        if (channel != 0) {
            throw new IllegalArgumentException("segments asks for channel " + channel + " of " + key
                    + ", but its command in wav.scp leaves only channel 0");
        }
        return utterance;
    }

    /**
     * Chooses the channel that {@code reco2file_and_channel} names, if the file has several and nothing has chosen
     * among them. The names are letters from A, or numbers from 1.
     */
    Utterance chooseNamed(Utterance recording, String key, String name, Consumer<String> warnings) {
        if (mono.contains(key) || channels(recording).orElse(1) == 1) {
            return recording;
        }
        if (name.matches("[A-Za-z]|[1-9]\\d{0,3}")) {
            boolean letter = Character.isLetter(name.charAt(0));
            return withChannel(
                    recording, letter ? Character.toUpperCase(name.charAt(0)) - 'A' + 1 : Integer.parseInt(name));
        }
        warnings.accept("the channel " + name + " of " + key
                + " is neither a letter nor a number from 1, so it chooses none of the file's channels");
        return recording;
    }

    private static Utterance withChannel(Utterance utterance, int number) {
        return utterance.withAudioOptions(AudioOptions.defaults().withChannel(number));
    }

    private static Optional<Integer> channels(Utterance recording) {
        try {
            return Optional.of(header(recording).channels());
        } catch (IOException reportedWhenRead) {
            return Optional.empty();
        }
    }

    private static Pipeline.Header header(Utterance recording) throws IOException {
        if (Files.exists(recording.file()) && !Files.isRegularFile(recording.file())) {
            throw new InputException("is not a plain file, so its header cannot be read in advance");
        }
        try (Bytes bytes = Bytes.open(recording.file(), 0)) {
            bytes.seek(Math.clamp(recording.offset(), 0, Math.max(0, bytes.size())));
            Decoder decoder = Decoder.open(bytes, AudioOptions.defaults(), _ -> {});
            return new Pipeline.Header(decoder.sampleRate(), decoder.channels());
        }
    }
}
