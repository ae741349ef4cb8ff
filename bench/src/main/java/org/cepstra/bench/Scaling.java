package org.cepstra.bench;

import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;

/**
 * Measures how a job scales, by comparing it with a smaller form of itself.
 *
 * @param weight the number of the small job's items that are as much work as one of the large job's
 */
record Scaling(String name, Workload large, int weight, Peer.Baseline small) implements Workload {
    /** Compares a job with one a tenth of its size. The target is that it takes at most eleven times as long. */
    static Scaling tenfold(String name, Workload large, int weight, Workload small) {
        return new Scaling(name, large, weight, new Peer.Baseline("a-tenth", 10.0 / 11, small));
    }

    @Override
    public Description description() {
        return new Description(name, large.description().item(), Kind.SCALING);
    }

    @Override
    public int items() {
        return large.items() * weight;
    }

    @Override
    public Job on(Backend backend) {
        return large.on(backend);
    }

    @Override
    public List<Peer> peers() {
        return List.of(small);
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return large.disagreement(expected, actual);
    }

    @Override
    public Optional<String> obstacle() {
        return large.obstacle();
    }
}
