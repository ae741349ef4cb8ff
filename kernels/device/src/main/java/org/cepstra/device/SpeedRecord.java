package org.cepstra.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceSpeed;

/** A device's measured speed, kept in a file so that later runs can decide for or against it without opening it. */
public final class SpeedRecord {
    /** A job that keeps a CPU busy for about a minute can afford the seconds that a first measurement takes. */
    private static final double WORTH_MEASURING_FLOPS = 100 * Backends.ORDINARY_FLOPS;

    private static final String PREFIX = "speed-";

    private final Path file;
    private final String hardware;
    private final Supplier<DeviceSpeed> trial;

    /**
     * Names the record. The file is not read, and the trial does not run, until one of the methods needs it.
     *
     * @param hardware one line that changes whenever the measurement would: the device, and the CPU beside it
     */
    public SpeedRecord(Path folder, String hardware, Supplier<DeviceSpeed> trial) {
        file = folder.resolve(PREFIX + Integer.toHexString(hardware.hashCode()));
        this.hardware = hardware;
        this.trial = trial;
    }

    /** Returns the user's cache folder for Cepstra, which need not exist. */
    public static Path usualFolder() {
        return Stream.of(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> folder != null && !folder.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("cepstra");
    }

    /**
     * Returns whether {@link #repays} could be true for any hardware. Finding a device's name starts its runtime and
     * its driver, and a caller can save that time if the answer here is false.
     */
    public static boolean mayRepay(Path folder, double flops) {
        if (flops >= WORTH_MEASURING_FLOPS) {
            return true;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(PREFIX))
                    .flatMap(file -> read(file, _ -> true).stream())
                    .anyMatch(speed -> flops >= speed.breakEvenFlops());
        } catch (IOException | UncheckedIOException noRecords) {
            return false;
        }
    }

    /**
     * Returns whether the device would finish a job sooner than the CPU.
     *
     * @param promising whether a large job should measure a device that has no record yet
     */
    public boolean repays(double flops, boolean promising) {
        return read(file, hardware::equals)
                .or(() -> promising && flops >= WORTH_MEASURING_FLOPS ? Optional.of(measure()) : Optional.empty())
                .filter(speed -> flops >= speed.breakEvenFlops())
                .isPresent();
    }

    /** Runs the trial, and keeps its result. */
    public DeviceSpeed measure() {
        DeviceSpeed speed = trial.get();
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(
                    file,
                    hardware + "\n" + speed.startSeconds() + "\n" + speed.deviceFlopsPerSecond() + "\n"
                            + speed.cpuFlopsPerSecond() + "\nend\n");
        } catch (IOException unwritable) {
            System.getLogger("org.cepstra")
                    .log(System.Logger.Level.WARNING, "cannot keep the device's speed in " + file + ": " + unwritable);
        }
        return speed;
    }

    /** A file that is missing, damaged or still being written counts as no record. */
    private static Optional<DeviceSpeed> read(Path file, Predicate<String> isWantedHardware) {
        try {
            String[] lines = Files.readString(file).split("\n", -1);
            if (lines.length < 5 || !isWantedHardware.test(lines[0]) || !lines[4].equals("end")) {
                return Optional.empty();
            }
            double[] figures = Stream.of(lines)
                    .skip(1)
                    .limit(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return DoubleStream.of(figures).allMatch(figure -> figure > 0)
                    ? Optional.of(new DeviceSpeed(figures[0], figures[1], figures[2]))
                    : Optional.empty();
        } catch (IOException | NumberFormatException unusable) {
            return Optional.empty();
        }
    }
}
