package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cepstra.device.Device;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.Job;
import org.cepstra.device.Kernel;
import org.cepstra.device.Limits;
import org.cepstra.device.Meter;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendCheck;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.LinearPrediction;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests how much data is copied to and from a device, and batches that are too large for its memory. The device is a
 * small one that is simulated on the JVM.
 */
@EnabledIfSystemProperty(named = "conformance.backend", matches = JvmDevice.NAME)
class DeviceMemoryTest extends Conformance {
    private final JvmDevice device = new JvmDevice(20_000);
    private final Backend small = new DeviceBackend("small", device);

    private static TrellisBank scorer(Backend on) {
        SplittableRandom random = new SplittableRandom(5);
        List<GaussianMixture> mixtures = Stream.generate(() -> Values.SIGNED.mixture(random, 2, 8))
                .limit(3)
                .toList();
        SequenceKernel emissions = on.pipeline(List.of(
                on.powerSpectrum(Window.hamming(50), 64),
                on.linearMap(Values.SIGNED.matrix(random, 4, 33)),
                on.peakSubtraction(4),
                on.deltas(4, 2, 1),
                on.mixtureDensities(mixtures)));
        return on.scorer(
                emissions,
                List.of(Topology.LEFT_RIGHT.model(random, 3), Topology.ERGODIC.model(random, 2)),
                new int[][] {{0, 1, 2}, {2, 0}});
    }

    private static double[] score(TrellisBank bank, int... lengths) {
        Sequences sequences = Sequences.ofLengths(lengths);
        float[] samples = Values.SIGNED.array(new SplittableRandom(6), 30 + 20 * sequences.frames());
        double[] totals = new double[2 * lengths.length];
        bank.forward(Batch.frames(samples, 50, 20), sequences, totals, SCRATCH);
        return totals;
    }

    @Test
    void aWarmBatchSendsItsSamplesAndBringsBackItsTotals() {
        TrellisBank bank = scorer(small);
        score(bank, 10, 20);
        long written = device.written;
        long read = device.read;
        score(bank, 10, 20, 5);
        assertThat(device.written - written)
                .as("samples, frame starts and bounds")
                .isEqualTo(730 + 35 + 4);
        assertThat(device.read - read).as("two floats for each total").isEqualTo(2 * 6);
    }

    @Test
    void scoringIsOneGraphOfFourLaunchesInLocalMemory() {
        score(scorer(small), 10, 20);
        assertThat(device.graphs).containsExactly("FRAMES FRAMES MIXTURES TRELLIS");
    }

    @Test
    void linearPredictionStaysOnTheDevice() {
        small.pipeline(List.of(
                        small.autocorrelation(Window.hamming(240), 11),
                        small.linearPrediction(new LinearPrediction(10, LinearPrediction.Form.CEPSTRUM, 12, 12, true)),
                        small.peakThreshold(13, 1, 14),
                        small.peakSubtraction(13),
                        small.deltas(13, 3, 2)))
                .applyToSequences(Batch.frames(Values.SIGNED.array(random, 240 + 80 * 29), 240, 80), 30);
        assertThat(device.graphs).containsExactly("FRAMES FRAMES");
    }

    @Test
    void trainingReadsBackSumsAndNoLatticeAndAddsUpItsPieces() {
        Transitions model = Topology.SKIPPING.model(random, 3);
        List<GaussianMixture> mixtures = Stream.generate(() -> Values.SIGNED.mixture(random, 2, 5))
                .limit(3)
                .toList();
        small.accumulator(model, mixtures)
                .accumulate(Values.SIGNED.batch(random, 200, 5), Sequences.ofLengths(150, 50), SCRATCH);
        assertThat(device.graphs).containsExactly("MIXTURES MIXTURES TRELLIS TRELLIS STATISTICS SUMS");
        assertThat(device.read).as("a pair for each total and sum").isEqualTo(2 * (2 + 6 * 11 + 3 * 5));

        Sequences many = Sequences.ofLengths(random.ints(40, 20, 60).toArray());
        Batch frames = Values.SIGNED.batch(random, many.frames(), 5);
        AccumulatorTest.assertAgree(
                small.accumulator(model, mixtures).accumulate(frames, many, SCRATCH),
                REFERENCE.accumulator(model, mixtures).accumulate(frames, many, SCRATCH));
        assertThat(device.graphs).hasSizeGreaterThan(2);
    }

    /** The tiniest local memory sends every tile to global memory. */
    @ParameterizedTest
    @CsvSource({"1, 49152", "4, 1300", "64, 16384", "256, 49152"})
    void groupsAndTilesOfAnySizePassTheCheckAndGiveTheSameScores(int items, int localBytes) {
        JvmDevice other = new JvmDevice(Limits.within(items, localBytes, 1 << 22));
        Backend sized = new DeviceBackend("sized", other);
        BackendCheck.require(sized);
        assertThat(score(scorer(sized), 5, 150, 33)).isEqualTo(score(scorer(backend), 5, 150, 33));
        assertThat(other.graphs.getLast().chars().filter(c -> c == '*').count()).isEqualTo(localBytes < 2000 ? 4 : 0);
    }

    @Test
    void aLongChainIsCutIntoLaunches() {
        RowKernel step = small.rectifier(3, 1, true);
        assertThat(small.chain(Collections.nCopies(50, step)).apply(new float[] {60, 70, 50}))
                .containsExactly(10, 20, 0);
        assertThat(small.pipeline(Collections.nCopies(9, small.peakSubtraction(1)))
                        .applyToSequences(Batch.of(new float[] {1, 3}, 1), 2)
                        .data())
                .containsExactly(-2, 0);
    }

    /** Here a job ends only when the next one is submitted, so a host that waited for each would never return. */
    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theNextPieceIsPreparedWhileOneRuns() {
        Batch signals = Values.SIGNED.batch(random, 100, 128);
        CompletableFuture<Job> first = new CompletableFuture<>();
        Backend lagging = altered(device, job -> {
            CompletableFuture<?> done = device.submit(job);
            if (device.graphs.size() == 1) {
                return first;
            }
            first.complete(job);
            return done;
        });
        assertThat(lagging.realFft(128).apply(signals).data())
                .isEqualTo(backend.realFft(128).apply(signals).data());
    }

    @Test
    void aFailedJobIsReportedAndItsTablesAreSentAgain() {
        AtomicBoolean broken = new AtomicBoolean(true);
        CodewordSearch search = altered(
                        device,
                        job -> broken.getAndSet(false)
                                ? CompletableFuture.failedFuture(new ArithmeticException("reset"))
                                : device.submit(job))
                .nearestCodeword(new float[][] {{0}, {5}});
        assertThatThrownBy(() -> search.search(new float[] {4})).hasMessageContainingAll("the device failed", "reset");
        assertThat(search.search(new float[] {4})).containsExactly(1);
    }

    @Test
    void aMeterRepeatsLaunchesWithNoTransfers() {
        Meter meter = new DeviceBackend("metered", device).meter();
        Meter.Load copy = meter.copy();
        long moved = device.written + device.read;
        copy.run().run();
        meter.arithmetic().run().run();
        assertThat(device.graphs).containsExactly("PROBE", "PROBE", "PROBE", "PROBE");
        assertThat(device.written + device.read).isEqualTo(moved);
    }

    private static Backend altered(Device real, Function<Job, CompletableFuture<?>> submit) {
        return new DeviceBackend("faulty", new Device() {
            @Override
            public Limits limits() {
                return real.limits();
            }

            @Override
            public CompletableFuture<?> submit(Job job) {
                return submit.apply(job);
            }
        });
    }

    @Test
    void manySequencesAreSplitAndALongOneGoesInStages() {
        for (int[] lengths : new int[][] {random.ints(40, 3, 60).toArray(), {5, 600, 7}}) {
            assertThat(score(scorer(small), lengths)).isEqualTo(score(scorer(backend), lengths));
        }
    }

    @Test
    void rowsAndTrellisesAreSplit() {
        Batch signals = Values.SIGNED.batch(random, 300, 128);
        assertThat(run(small.realFft(128), signals).data())
                .isEqualTo(backend.realFft(128).apply(signals).data());
        Transitions model = Topology.SKIPPING.model(random, 9);
        Sequences sequences = Sequences.ofLengths(random.ints(50, 1, 90).toArray());
        Batch scores = Values.NEGATIVE.batch(random, sequences.frames(), 9);
        assertThat(TrellisResults.of(small.trellis(model), scores, sequences).arrays())
                .isEqualTo(TrellisResults.of(backend.trellis(model), scores, sequences)
                        .arrays());
    }

    @Test
    void modelsMakeWayForEachOther() {
        float[][] first = Values.SIGNED.matrix(random, 300, 10);
        CodewordSearch one = small.nearestCodeword(first);
        CodewordSearch other = small.nearestCodeword(Values.SIGNED.matrix(random, 300, 10));
        assertThat(one.search(first[77])).containsExactly(77);
        other.search(first[77]);
        assertThat(one.search(first[78])).containsExactly(78);
    }

    @Test
    void whatCannotFitIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> small.nearestCodeword(Values.SIGNED.matrix(random, 600, 10))
                        .search(new float[10]))
                .hasMessageContainingAll("the model does not fit", "cepstra.device.megabytes");
        assertThatThrownBy(() -> small.trellis(Topology.LEFT_RIGHT.flat(2)).forward(new float[20_000], 10_000))
                .hasMessageContaining("a sequence does not fit");
    }

    @Test
    void moreMemoryIsNotAdvisedForAModelThatItWouldNotHold() {
        Backend large = new DeviceBackend("large", new Device() {
            @Override
            public Limits limits() {
                return Limits.within(16, 32 << 10, 1L << 30);
            }

            @Override
            public CompletableFuture<?> submit(Job job) {
                throw new AssertionError("nothing should run");
            }
        });
        float[] zeros = new float[1 << 12];
        float[][] codebook = Collections.nCopies(4100, zeros).toArray(float[][]::new);
        assertThatThrownBy(() -> large.nearestCodeword(codebook).search(zeros))
                .hasMessageContainingAll("the 64 MB that Cepstra keeps for models", "simd")
                .hasMessageNotContaining("megabytes");
    }

    @Test
    void aDeviceThatGivesWrongAnswersIsRefused() {
        JvmDevice real = new JvmDevice(1 << 20);
        Backend faulty = altered(real, job -> {
            boolean searches = job.graphs().getFirst().getFirst().kernel() == Kernel.CODEWORDS;
            return real.submit(searches ? new Job(job.uploads(), List.of(), job.downloads()) : job);
        });
        assertThatThrownBy(() -> BackendCheck.require(faulty))
                .hasMessageContainingAll("faulty", "wrong answers in nearest codeword;");
    }
}
