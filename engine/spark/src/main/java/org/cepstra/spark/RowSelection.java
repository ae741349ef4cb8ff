package org.cepstra.spark;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.columns.ChannelColumn;
import org.cepstra.corpus.columns.SegmentColumns;
import org.cepstra.io.text.Log;
import org.jspecify.annotations.Nullable;

/** Applies the times and the channel in a row, as a manifest would. Each task has its own copy. */
final class RowSelection implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] names;
    private final boolean channelsFromZero;
    private final HashSet<String> warned = new HashSet<>();
    private transient @Nullable SegmentColumns times;
    private transient @Nullable ChannelColumn channel;

    RowSelection(Dataset<Row> data) {
        // Columns reads its own column of channels, which always counts from 1.
        names = Stream.of(data.columns())
                .map(name -> name.equals(Columns.CHANNEL) ? "" : name)
                .toArray(String[]::new);
        var _ = times(); // gives the warnings about the names once, on the driver
        // A stream cannot be searched in advance, so its channels count from 1.
        channelsFromZero = channel != null && !data.isStreaming() && hasZero(data, channel.name());
    }

    private static boolean hasZero(Dataset<Row> data, String name) {
        Column cells = data.col("`" + name.replace("`", "``") + "`").cast("string");
        return data.select(cells).distinct().takeAsList(1 << 12).stream()
                .anyMatch(row -> !row.isNullAt(0)
                        && ChannelColumn.isZero(row.getString(0).strip()));
    }

    private SegmentColumns times() {
        if (times == null) {
            times = new SegmentColumns(List.of(names), this::warn);
            channel = ChannelColumn.among(List.of(names), this::warn).orElse(null);
        }
        return times;
    }

    /**
     * Returns the part of the recording that the row selects.
     *
     * @throws IllegalArgumentException if the row's times are not those of a segment
     */
    Utterance apply(Utterance whole, Row row) {
        Utterance segment = times().cut(whole, column -> text(row, column));
        String cell = channel == null ? null : text(row, channel.index());
        return channel == null || cell == null ? segment : channel.choose(segment, cell, channelsFromZero, this::warn);
    }

    private static @Nullable String text(Row row, int column) {
        String text = row.isNullAt(column) ? "" : row.get(column).toString().strip();
        return text.isEmpty() ? null : text;
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            Log.warn(warning);
        }
    }
}
