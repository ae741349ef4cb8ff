package org.cepstra.spark;

import java.io.Serializable;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rows of a result. A row has the input's columns followed by the added columns. An added column replaces an
 * input column of the same name, except that an input's {@code label} is kept as {@code truth}.
 */
final class RowMaker implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] kept;
    private final StructType schema;

    RowMaker(Dataset<Row> input, Set<String> dropped, StructType added) {
        StructField[] fields = input.schema().fields();
        Set<String> replaced = Set.of(added.fieldNames());
        kept = IntStream.range(0, fields.length)
                .filter(c -> !dropped.contains(fields[c].name())
                        && (fields[c].name().equals(Columns.LABEL) || !replaced.contains(fields[c].name())))
                .toArray();
        StructType all = new StructType();
        for (int c : kept) {
            // The answer takes the name label, so the input's label is renamed.
            all = replaced.contains(fields[c].name()) ? all.add("truth", fields[c].dataType()) : all.add(fields[c]);
        }
        for (StructField field : added.fields()) {
            all = all.add(field);
        }
        schema = all;
    }

    Encoder<Row> encoder() {
        return Encoders.row(schema);
    }

    /** Returns the kept cells of an input row, followed by the values of the added columns. */
    Row row(Row input, @Nullable Object... added) {
        return of(kept.length + added.length, c -> c < kept.length ? input.get(kept[c]) : added[c - kept.length]);
    }

    /** Returns a row of the given width, whose cells are computed from their column numbers. */
    static Row of(int width, IntFunction<@Nullable Object> cells) {
        @Nullable Object[] values = new Object[width];
        for (int c = 0; c < width; c++) {
            values[c] = cells.apply(c);
        }
        return RowFactory.create(values);
    }
}
