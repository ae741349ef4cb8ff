package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.util.List;
import org.cepstra.device.Device;
import org.cepstra.device.Job;
import org.cepstra.device.Kernel;
import org.cepstra.device.items.Args;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** TornadoVM throws nothing when the driver does not run a kernel, so the backend must notice that itself. */
@EnabledIfSystemProperty(named = "conformance.backend", matches = "tornado")
class SkippedLaunchTest {
    /** A driver either refuses or skips a launch of no work groups. */
    @Test
    void aLaunchThatDidNotRunIsAnError() throws ReflectiveOperationException {
        // The device is opened apart from the backend's, because it is of no use afterwards.
        Method open = Class.forName("org.cepstra.tornado.Devices").getDeclaredMethod("open", int.class);
        open.setAccessible(true);
        Device device = (Device) open.invoke(null, 0);
        assertThat(echo(device, 1)).containsExactly(7);
        assertThatThrownBy(() -> echo(device, 0)).hasMessageContainingAll("did not run", "cepstra.device.group");
    }

    /** Uploads a value, launches a kernel that has no passes, and downloads the value again. */
    private static float[] echo(Device device, int groups) {
        int[] args = new int[Args.OWN];
        args[Args.COUNT] = args.length;
        float[] result = new float[1];
        device.submit(new Job(
                        List.of(transfer(new float[] {7})),
                        List.of(List.of(new Job.Launch(Kernel.SUMS, false, groups, args))),
                        List.of(transfer(result))))
                .join();
        return result;
    }

    private static Job.Transfer transfer(float[] values) {
        return new Job.Transfer(0, List.of(new Job.Slice(values, 0, values.length)));
    }
}
