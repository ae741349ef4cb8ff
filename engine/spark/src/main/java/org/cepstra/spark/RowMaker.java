package org.cepstra.spark;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Makes result rows: the input's own columns, and then new ones, which replace any of their names. */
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
            // Beside an answer, the label that came in is the truth.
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

    Row row(Row input, @Nullable Object... added) {
        @Nullable Object[] values = new Object[kept.length + added.length];
        for (int c = 0; c < kept.length; c++) {
            values[c] = input.get(kept[c]);
        }
        System.arraycopy(added, 0, values, kept.length, added.length);
        return RowFactory.create(values);
    }
}
