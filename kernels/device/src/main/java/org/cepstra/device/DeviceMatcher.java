package org.cepstra.device;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.device.items.Args;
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
    private final Scheduler scheduler;
    private final Templates templates;
    private final Warping warping;
    private final int freeQueryEnds;

    /** For each work item of a query, the number of the template that it warps to. */
    private final int[] order;

    private final float[] table;

    DeviceMatcher(Scheduler scheduler, Templates templates, Warping warping, int freeQueryEnds) {
        this.scheduler = scheduler;
        this.templates = templates;
        this.warping = warping;
        this.freeQueryEnds = Contracts.freeQueryEnds(freeQueryEnds);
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
        scheduler.onSequences(sequences, piece -> plan(piece, queries, bound, costs));
    }

    private void plan(Piece piece, Batch queries, double bound, double[] costs) {
        long pairs = (long) piece.sequences * order.length;
        float[] limit = {Math.min(Float.MAX_VALUE, Math.nextUp((float) bound))};
        LaunchBuilder launch = piece.prepare(Kernel.WARP, Math.ceilDiv(pairs, piece.limits.groupItems()), table)
                .set(WarpItems.BOUND, piece.send(1, () -> Job.Slice.of(limit)))
                .set(Args.IN, piece.sendRows(queries).address());
        int out = piece.reserve(2 * pairs);
        piece.add(launch.set(Args.OUT, out)
                .set(WarpItems.ROW, piece.reserve(2 * pairs * templates.length(order[0])))
                .set(WarpItems.PAIRS, (int) pairs)
                .set(WarpItems.SLOTS, order.length)
                .set(WarpItems.DIMENSION, templates.dimension())
                .set(WarpItems.SYMBOLS, templates.symbols())
                .set(WarpItems.BAND, warping.band())
                .set(WarpItems.FREE_ENDS, warping.freeEnds())
                .set(WarpItems.FREE_QUERY_ENDS, freeQueryEnds)
                .pass(1, 1));
        piece.receive(out, 2 * pairs, results -> {
            for (int pair = 0; pair < pairs; pair++) {
                double cost = (double) results[2 * pair] + results[2 * pair + 1];
                costs[(piece.firstSequence + pair / order.length) * order.length + order[pair % order.length]] =
                        cost < WarpItems.NO_PATH && cost <= bound ? cost : Double.POSITIVE_INFINITY;
            }
        });
    }
}
