package org.cepstra.device;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.WarpItems;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;
import org.cepstra.kernels.contracts.Contracts;

/** Templates packed for {@link WarpItems}. They stay on the device; a call uploads queries and reads costs. */
final class DeviceMatcher implements TemplateMatcher {
    private final Memory memory;
    private final Templates templates;
    private final Warping warping;

    /** For each work item of a query, the number of the template that it warps to. */
    private final int[] order;

    private final float[] table;

    DeviceMatcher(Memory memory, Templates templates, Warping warping) {
        this.memory = memory;
        this.templates = templates;
        this.warping = warping;
        int[][] groups = templates.groups(WarpItems.LANES);
        order = Stream.of(groups).flatMapToInt(IntStream::of).toArray();
        List<float[]> tiles = Stream.of(groups)
                .map(group -> templates.tiles(group, WarpItems.LANES))
                .toList();
        int symbols = templates.symbols();
        FloatBuffer packed = FloatBuffer.allocate(Math.toIntExact(2L * order.length
                + (long) symbols * symbols
                + tiles.stream().mapToLong(tile -> tile.length).sum()));
        packed.position(2 * order.length);
        for (int i = 0; i < symbols * symbols; i++) {
            packed.put(templates.distance(i / symbols, i % symbols));
        }
        for (int g = 0; g < groups.length; g++) {
            for (int lane = 0; lane < groups[g].length; lane++) {
                packed.put(
                        2 * (g * WarpItems.LANES + lane),
                        new float[] {templates.length(groups[g][lane]), packed.position() + lane});
            }
            packed.put(tiles.get(g));
        }
        table = packed.array();
    }

    @Override
    public Templates templates() {
        return templates;
    }

    @Override
    public void costs(Batch queries, Sequences sequences, double bound, double[] costs, Scratch scratch) {
        Contracts.costs(templates, queries, sequences, costs);
        long perQuery = order.length * (2 + 2L * templates.length(order[0])) + 1;
        for (Piece piece : Piece.cut(sequences, queries.columns(), perQuery, 1, memory.room)
                .orElseThrow(() -> memory.tooLarge("a query with these templates"))) {
            memory.device.own(() -> run(queries, piece, bound, costs));
        }
    }

    private void run(Batch queries, Piece piece, double bound, double[] costs) {
        memory.require(List.of(table));
        int[] args = piece.begin(memory.device);
        int items = piece.sequences() * order.length;
        args[Launch.ITEMS] = items;
        args[Launch.TABLE] = memory.address(table);
        args[WarpItems.BOUND] = piece.free();
        args[Launch.IN] = piece.free() + 1;
        args[Launch.OUT] = args[Launch.IN] + piece.rows() * queries.columns();
        args[WarpItems.ROW] = args[Launch.OUT] + 2 * items;
        args[WarpItems.SLOTS] = order.length;
        args[WarpItems.DIMENSION] = templates.dimension();
        args[WarpItems.SYMBOLS] = templates.symbols();
        args[WarpItems.BAND] = warping.band();
        args[WarpItems.FREE_ENDS] = warping.freeEnds();
        memory.device.write(new float[] {Math.min(Float.MAX_VALUE, Math.nextUp((float) bound))}, 0, 1, piece.free());
        memory.writeRows(queries, piece.firstRow(), piece.rows(), args[Launch.IN]);
        memory.device.launch(Kernel.WARP, args);
        float[] results = memory.read(args[Launch.OUT], 2 * items);
        for (int item = 0; item < items; item++) {
            double cost = (double) results[2 * item] + results[2 * item + 1];
            costs[(piece.firstSequence() + item / order.length) * order.length + order[item % order.length]] =
                    cost < WarpItems.NO_PATH && cost <= bound ? cost : Double.POSITIVE_INFINITY;
        }
    }
}
