package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cepstra.device.Device;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.Kernel;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendCheck;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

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
    void aDeviceThatGivesWrongAnswersIsRefused() {
        JvmDevice real = new JvmDevice(1 << 20);
        Device faulty = (Device) Proxy.newProxyInstance(
                Device.class.getClassLoader(),
                new Class<?>[] {Device.class},
                (_, method, args) -> method.getName().equals("launch") && args[0] == Kernel.BACKTRACK
                        ? null
                        : method.invoke(real, args));
        assertThatThrownBy(() -> BackendCheck.require(new DeviceBackend("faulty", faulty)))
                .hasMessageContainingAll("faulty", "wrong answers in viterbi;");
    }
}
