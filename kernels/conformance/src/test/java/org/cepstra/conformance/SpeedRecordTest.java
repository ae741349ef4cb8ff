package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cepstra.device.SpeedRecord;
import org.cepstra.kernels.DeviceSpeed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** How {@code auto} decides for a device, with made-up measurements. */
@EnabledIfSystemProperty(named = "conformance.backend", matches = JvmDevice.NAME)
class SpeedRecordTest {
    /** It saves 9 ns on each 1000 operations, and so repays its 9 seconds from 1e12. */
    private static final DeviceSpeed FAST = new DeviceSpeed(9, 1e12, 1e11);

    private int trials;

    private SpeedRecord record(Path folder, String hardware, DeviceSpeed speed) {
        return new SpeedRecord(folder.resolve("cache"), hardware, () -> {
            trials++;
            return speed;
        });
    }

    @Test
    void theFirstLargeJobMeasuresAndLaterRunsReadTheRecord(@TempDir Path folder) {
        assertThat(record(folder, "a", FAST).repays(1e11, true)).isFalse();
        assertThat(record(folder, "a", FAST).repays(1e15, false)).isFalse();
        assertThat(trials).isZero();
        assertThat(record(folder, "a", FAST).repays(1e15, true)).isTrue();
        assertThat(record(folder, "a", FAST).repays(1.1e12, false)).isTrue();
        assertThat(record(folder, "a", FAST).repays(0.9e12, true)).isFalse();
        assertThat(trials).isOne();
    }

    @Test
    void aSlowerDeviceNeverRepaysAndOtherHardwareHasItsOwnRecord(@TempDir Path folder) {
        record(folder, "a", FAST).measure();
        assertThat(record(folder, "b", new DeviceSpeed(1, 1e10, 1e11)).repays(1e20, true))
                .isFalse();
        assertThat(trials).isEqualTo(2);
    }

    @Test
    void aJobThatNoRecordFavoursNeedNotAskForTheDevice(@TempDir Path folder) {
        Path cache = folder.resolve("cache");
        assertThat(SpeedRecord.mayRepay(cache, 5e11)).isFalse();
        assertThat(SpeedRecord.mayRepay(cache, 1e12)).as("worth measuring").isTrue();
        record(folder, "a", FAST).measure();
        assertThat(SpeedRecord.mayRepay(cache, 5e11)).isFalse();
        record(folder, "b", new DeviceSpeed(0.9, 1e12, 1e11)).measure();
        assertThat(SpeedRecord.mayRepay(cache, 5e11)).isTrue();
        assertThat(SpeedRecord.mayRepay(cache, 5e10)).isFalse();
    }

    @Test
    void aDamagedRecordIsMeasuredAgain(@TempDir Path folder) throws IOException {
        record(folder, "a", FAST).measure();
        try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
            Files.writeString(files.findFirst().orElseThrow(), "a\n9\nfast\n1e11\nend\n");
        }
        assertThat(record(folder, "a", FAST).repays(1e15, true)).isTrue();
        assertThat(trials).isEqualTo(2);
    }
}
