package org.cepstra.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.Meter;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bin/bench devices} measures on one CPU backend or device. Every answer is checked against the reference
 * before it is timed.
 *
 * @param peakFlops a device's operations a second when it only multiplies and adds; 0 for a CPU
 * @param bandwidth a device's bytes a second when it only copies; 0 for a CPU
 */
record Survey(String name, double peakFlops, double bandwidth, List<Result> results) {
    /** The largest error, over the root mean square of the right values. */
    private static final double TOLERANCE = 1e-3;

    /** A rate in items a second, with all transfers, for batches of one size. */
    record Point(int batch, double rate) {}

    /**
     * The rates of one workload, in items a second.
     *
     * @param residentRate for a full batch that is already on the device; 0 for a CPU
     * @param peerRate the peer's rate on the same terms; 0 if there is no peer
     */
    record Result(
            DeviceWorkload workload,
            List<Point> points,
            double residentRate,
            @Nullable String peer,
            double peerRate) {
        /**
         * Returns the least batch from which this side stays ahead. The other side could cut a batch into smaller ones,
         * so it is given its best rate up to each size.
         */
        OptionalInt overtakes(Result other) {
            OptionalInt from = OptionalInt.empty();
            double best = 0;
            for (int i = 0; i < points.size(); i++) {
                best = Math.max(best, other.points.get(i).rate);
                if (points.get(i).rate <= best) {
                    from = OptionalInt.empty();
                } else if (from.isEmpty()) {
                    from = OptionalInt.of(points.get(i).batch);
                }
            }
            return from;
        }

        /** Returns the peer's time over ours, in words; empty if there is no peer. */
        String againstPeer() {
            return peer == null ? "" : Report.figure(residentRate / peerRate) + " x " + peer;
        }

        double bestRate() {
            return points.stream().mapToDouble(Point::rate).max().orElseThrow();
        }
    }

    /**
     * Measures every workload.
     *
     * @param peers the same device, opened for other libraries
     * @param sizes how many of a workload's sizes to run, from the smallest
     */
    static Survey of(String name, Backend backend, Optional<OpenCl> peers, Effort effort, int sizes) {
        Optional<Meter> meter =
                backend instanceof DeviceBackend device ? Optional.of(device.meter()) : Optional.empty();
        List<Result> results = new ArrayList<>();
        for (DeviceWorkload workload : DeviceWorkload.values()) {
            List<Integer> batches = workload.batches().subList(0, sizes);
            results.add(measure(workload, batches, backend, meter, peers, effort));
        }
        return new Survey(
                name,
                meter.map(on -> rate(on.arithmetic(), effort)).orElse(0.0),
                meter.map(on -> rate(on.copy(), effort)).orElse(0.0),
                results);
    }

    Result result(DeviceWorkload workload) {
        return results.stream()
                .filter(result -> result.workload == workload)
                .findFirst()
                .orElseThrow();
    }

    private static double rate(Meter.Load load, Effort effort) {
        return load.amount() / InProcessBenchmark.seconds(load.run(), effort);
    }

    private static Result measure(
            DeviceWorkload workload,
            List<Integer> batches,
            Backend backend,
            Optional<Meter> meter,
            Optional<OpenCl> peers,
            Effort effort) {
        int largest = batches.getLast();
        double[] expected = {};
        List<Point> points = new ArrayList<>();
        for (int batch : batches) {
            Job reference = workload.on(Backends.named(Comparison.REFERENCE), batch);
            reference.run().run();
            expected = reference.answer().get();
            Job job = checked(workload, backend.name(), workload.on(backend, batch), expected);
            if (points.isEmpty() && effort.isTimed()) {
                Harness.leastSeconds(job.run(), 1); // for the JIT compiler
            }
            points.add(new Point(batch, batch / InProcessBenchmark.seconds(job.run(), effort)));
        }
        double resident = meter.map(
                        on -> on.resident(workload.on(backend, largest).run()))
                .map(run -> largest / InProcessBenchmark.seconds(run, effort))
                .orElse(0.0);
        Optional<DeviceWorkload.Rival> peer =
                peers.filter(_ -> largest == workload.fullBatch).flatMap(workload::peer);
        if (peer.isEmpty()) {
            return new Result(workload, points, resident, null, 0);
        }
        Job job = checked(workload, peer.get().name(), peer.get().job(), expected);
        return new Result(
                workload, points, resident, peer.get().name(), largest / InProcessBenchmark.seconds(job.run(), effort));
    }

    private static Job checked(DeviceWorkload workload, String side, Job job, double[] expected) {
        job.run().run();
        if (!(Data.worstError(expected, job.answer().get()) <= TOLERANCE)) {
            throw new IllegalStateException(workload.title + ": the answer of " + side + " differs from the right one");
        }
        return job;
    }
}
