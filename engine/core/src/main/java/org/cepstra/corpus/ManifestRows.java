package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cepstra.corpus.columns.ChannelColumn;
import org.cepstra.corpus.columns.SegmentColumns;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a manifest into utterances, whether the manifest is a table or JSON Lines. */
final class ManifestRows {
    private final Listing listing;
    private final Consumer<String> warnings;
    private final Map<List<String>, Selection> selections = new HashMap<>();

    /** The channels are applied last, because a 0 in any row changes the meaning of all the others. */
    private final List<Channel> channels = new ArrayList<>();

    /** Whether the labels are transcripts. Only then does an empty one say that nothing is spoken. */
    private boolean transcribed;

    private record Selection(SegmentColumns times, Optional<ChannelColumn> channel) {}

    private record Channel(int row, ChannelColumn column, String cell) {}

    /** Prepares for rows whose paths are relative to {@code base}. Each warning is given once. */
    ManifestRows(Path base, Consumer<String> warnings) {
        listing = new Listing(base);
        Set<String> given = new HashSet<>();
        this.warnings = warning -> {
            if (given.add(warning)) {
                warnings.accept(warning);
            }
        };
    }

    /**
     * Adds one row.
     *
     * @param cells gives the text in a column, or null if the row lacks it
     */
    void add(String path, ManifestHeader header, IntFunction<@Nullable String> cells, long line) throws InputException {
        Selection selection = selections.computeIfAbsent(
                header.names(),
                names -> new Selection(new SegmentColumns(names, warnings), ChannelColumn.among(names, warnings)));
        IntFunction<@Nullable String> filled = column -> {
            String cell = cells.apply(column);
            return cell == null || cell.isEmpty() ? null : cell;
        };
        Utterance utterance = listing.locate(path, line);
        try {
            utterance = selection.times.cut(utterance, filled);
        } catch (IllegalArgumentException impossible) {
            if (header.names().stream().anyMatch("offset"::equalsIgnoreCase)) {
                throw new InputException(
                        "line " + line + " needs an offset of 0 or more and a duration above 0, in seconds");
            }
            utterance = Utterance.refused(path, "line " + line + " of its manifest: " + impossible.getMessage());
        }
        selection.channel.ifPresent(column -> {
            String cell = listing.shared(filled.apply(column.index()));
            if (cell != null) {
                channels.add(new Channel(listing.utterances.size(), column, cell));
            }
        });
        String label = cells.apply(header.label());
        transcribed = transcribed || (label != null && (header.hasTranscripts() || label.indexOf(' ') > 0));
        listing.utterances.add(utterance
                .withLabel(label == null || label.isEmpty() ? label : listing.shared(label))
                .withSpeaker(listing.shared(cells.apply(header.speaker()))));
    }

    List<Utterance> finish() {
        List<Utterance> utterances = listing.utterances;
        if (!transcribed) {
            utterances.replaceAll(utterance -> "".equals(utterance.label()) ? utterance.withLabel(null) : utterance);
        }
        boolean fromZero = channels.stream().anyMatch(channel -> ChannelColumn.isZero(channel.cell));
        for (Channel channel : channels) {
            utterances.set(
                    channel.row, channel.column.choose(utterances.get(channel.row), channel.cell, fromZero, warnings));
        }
        return utterances;
    }
}
