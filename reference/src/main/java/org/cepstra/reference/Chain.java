package org.cepstra.reference;

import java.util.ArrayList;
import java.util.List;

/** Applies functions one after another. The values between them stay in double precision. */
final class Chain extends RowFunction {
    private final List<RowFunction> stages = new ArrayList<>();

    Chain(List<RowFunction> parts) {
        super(parts.getFirst().inputs(), parts.getLast().outputs());
        for (RowFunction part : parts) {
            // Nested chains are flattened, because the inner and the outer one would use the same two arrays.
            stages.addAll(part instanceof Chain chain ? chain.stages : List.of(part));
        }
    }

    @Override
    void compute(double[] x, double[] y, Workspace workspace) {
        double[] input = x;
        for (int i = 0; i < stages.size(); i++) {
            RowFunction stage = stages.get(i);
            Workspace.Use use = i % 2 == 0 ? Workspace.Use.EVEN_STAGE : Workspace.Use.ODD_STAGE;
            double[] output = i == stages.size() - 1 ? y : workspace.doubles(use, stage.outputs());
            stage.compute(input, output, workspace);
            input = output;
        }
    }
}
