package org.cepstra.bench;

import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;

/**
 * A job beside a smaller form of itself.
 *
 * @param weight how many of the small job's items one of the large job's is worth
 */
record Scaling(String name, Workload large, int weight, String peer, Workload small, double target)
        implements Workload {
    /** Ten times the work may take eleven times as long. */
    static Scaling tenfold(String name, Workload large, int weight, Workload small) {
        return new Scaling(name, large, weight, "a-tenth", small, 10.0 / 11);
    }

    @Override
    public String item() {
        return large.item();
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
        return List.of(new Peer.Baseline(peer, target, small));
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return large.disagreement(expected, actual);
    }

    @Override
    public Kind kind() {
        return Kind.SCALING;
    }

    @Override
    public Optional<String> obstacle() {
        return large.obstacle();
    }
}
