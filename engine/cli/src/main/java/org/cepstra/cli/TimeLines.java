package org.cepstra.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.io.InputException;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Aligner;
import org.cepstra.recognizer.WordTimes;

/**
 * Decides which utterances share a time line in the output of {@code align}. By default each utterance has its own.
 * With {@code --by recording}, the segments of one channel of a recording share that recording's.
 */
final class TimeLines {
    /** What the output names, and counts its times from. */
    enum Unit {
        UTTERANCE,
        RECORDING
    }

    /** sclite reads a CTM file in this order. */
    private static final Comparator<Utterance> SCORING_ORDER = Comparator.comparing(Utterance::recording)
            .thenComparing(Utterance::recordingChannel)
            .thenComparingDouble(Utterance::start);

    private final Unit unit;
    private final List<Utterance> corpus;

    /**
     * An aligned utterance. Its times count from the start of its time line, which it ends {@code end} seconds into.
     */
    record Part(Utterance utterance, List<WordTimes.Span> words, List<WordTimes.Span> phones, double end) {}

    /** Refuses a corpus in which two files would be one recording, since their words could not be told apart. */
    TimeLines(Unit unit, List<Utterance> utterances) throws InputException {
        this.unit = unit;
        corpus = unit == Unit.UTTERANCE
                ? utterances
                : utterances.stream().sorted(SCORING_ORDER).toList();
        for (int i = 1; i < corpus.size(); i++) {
            Utterance before = corpus.get(i - 1);
            Utterance next = corpus.get(i);
            if (share(before, next)
                    && before.refusal().isEmpty()
                    && next.refusal().isEmpty()
                    && !before.file()
                            .toAbsolutePath()
                            .normalize()
                            .equals(next.file().toAbsolutePath().normalize())) {
                throw new InputException(before.file() + " and " + next.file() + " would both be the recording "
                        + next.recording() + "; rename one, or leave out --by recording");
            }
        }
    }

    /** Returns the utterances, with those of each time line together and in the order of their starts. */
    List<Utterance> corpus() {
        return corpus;
    }

    private boolean share(Utterance one, Utterance other) {
        return unit == Unit.RECORDING
                && one.recording().equals(other.recording())
                && one.recordingChannel().equals(other.recordingChannel());
    }

    /** Gives each time line a name that suits a file, and returns the name for each utterance. */
    Function<Utterance, String> fileNames() {
        if (unit == Unit.UTTERANCE) {
            return new FileKeys(corpus, FileKeys.UNFIT_FOR_FILES)::of;
        }
        Set<String> withOtherChannels = corpus.stream()
                .filter(any -> !any.recordingChannel().equals("1"))
                .map(Utterance::recording)
                .collect(Collectors.toSet());
        return utterance -> (utterance.recording()
                        + (withOtherChannels.contains(utterance.recording()) ? "-" + utterance.recordingChannel() : ""))
                .replaceAll("[\\p{Cntrl}/\\\\]|^\\.", "_");
    }

    /** Aligns the corpus, and passes on the parts of each time line that has any. */
    void align(Aligner aligner, Workers workers, Console console, Output.Sink<List<Part>> lines) throws IOException {
        List<Part> line = new ArrayList<>();
        Output.checked(() -> aligner.align(corpus, workers, console, (utterance, times) -> {
            if (!line.isEmpty() && !share(line.getLast().utterance, utterance)) {
                Output.unchecked(() -> lines.accept(List.copyOf(line)));
                line.clear();
            }
            double start = unit == Unit.RECORDING ? utterance.start() : 0;
            line.add(new Part(
                    utterance, later(times.words(), start), later(times.phones(), start), start + times.seconds()));
        }));
        if (!line.isEmpty()) {
            lines.accept(line);
        }
    }

    private static List<WordTimes.Span> later(List<WordTimes.Span> spans, double seconds) {
        return spans.stream()
                .map(span -> new WordTimes.Span(span.text(), span.start() + seconds, span.end() + seconds))
                .toList();
    }

    /** Returns the CTM lines of one time line, for the words or the phones of each part. */
    String ctm(List<Part> line, Function<Part, List<WordTimes.Span>> level) {
        Utterance first = line.getFirst().utterance;
        List<WordTimes.Span> spans = line.stream()
                .flatMap(part -> level.apply(part).stream())
                .sorted(Comparator.comparingDouble(WordTimes.Span::start))
                .toList();
        return unit == Unit.RECORDING
                ? TimeFormats.ctm(first.recording(), first.recordingChannel(), spans)
                : TimeFormats.ctm(first.name(), "1", spans);
    }

    /**
     * Returns the TextGrid of one time line. Intervals of a tier cannot overlap, so parts that do get further tiers.
     */
    String textGrid(List<Part> line) throws IOException {
        Map<String, List<WordTimes.Span>> tiers = new LinkedHashMap<>();
        List<Double> reached = new ArrayList<>();
        for (Part part : line) {
            double start =
                    part.words.isEmpty() ? part.end : part.words.getFirst().start();
            int free = IntStream.range(0, reached.size())
                    .filter(n -> reached.get(n) <= start + 1e-4)
                    .findFirst()
                    .orElse(reached.size());
            if (free == reached.size()) {
                reached.add(0.0);
            }
            reached.set(
                    free,
                    part.words.isEmpty()
                            ? reached.get(free)
                            : part.words.getLast().end());
            String suffix = free == 0 ? "" : " " + (free + 1);
            tiers.computeIfAbsent("words" + suffix, _ -> new ArrayList<>()).addAll(part.words);
            tiers.computeIfAbsent("phones" + suffix, _ -> new ArrayList<>()).addAll(part.phones);
        }
        Utterance last = line.getLast().utterance;
        double seconds = line.stream().mapToDouble(Part::end).max().orElseThrow();
        boolean partial = unit == Unit.RECORDING && last.end() < Double.POSITIVE_INFINITY;
        return TimeFormats.textGrid(tiers, partial ? Math.max(seconds, Recordings.wholeSeconds(last)) : seconds);
    }
}
