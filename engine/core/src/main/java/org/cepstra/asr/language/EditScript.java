package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Aligns a transcript with a recogniser's answer by the minimum edit distance (Wagner and Fischer, 1974):
 *
 * <pre>
 * D(i, j) = min(D(i-1, j-1) + (0 if the words match, else 4), D(i-1, j) + 3, D(i, j-1) + 3)
 * </pre>
 *
 * <p>The costs and the breaking of ties are those of NIST's sclite. So the counts of substitutions, deletions and
 * insertions agree with sclite's too.
 */
public final class EditScript {
    private static final int SUBSTITUTION = 4;
    private static final int GAP = 3;

    private static final byte PAIRED = 0;
    private static final byte INSERTED = 1;
    private static final byte DELETED = 2;

    private EditScript() {}

    /**
     * One column of the alignment. An insertion has no word of the transcript, and a deletion has none of the answer.
     */
    public record Step(@Nullable String truth, @Nullable String answer) {
        public boolean isRight() {
            return truth != null && answer != null && Words.key(truth).equals(Words.key(answer));
        }
    }

    public static List<Step> between(List<String> truth, List<String> answer) {
        String[] heard = answer.stream().map(Words::key).toArray(String[]::new);
        byte[][] moves = new byte[truth.size() + 1][heard.length + 1];
        int[] costs = IntStream.rangeClosed(0, heard.length).map(j -> GAP * j).toArray();
        Arrays.fill(moves[0], INSERTED);
        for (int i = 1; i <= truth.size(); i++) {
            String said = Words.key(truth.get(i - 1));
            int diagonal = costs[0];
            costs[0] += GAP;
            moves[i][0] = DELETED;
            for (int j = 1; j <= heard.length; j++) {
                int paired = diagonal + (said.equals(heard[j - 1]) ? 0 : SUBSTITUTION);
                int deleted = costs[j] + GAP;
                int inserted = costs[j - 1] + GAP;
                diagonal = costs[j];
                costs[j] = Math.min(paired, Math.min(deleted, inserted));
                moves[i][j] = costs[j] == paired ? PAIRED : costs[j] == inserted ? INSERTED : DELETED;
            }
        }
        List<Step> steps = new ArrayList<>();
        int i = truth.size();
        int j = heard.length;
        while (i > 0 || j > 0) {
            byte move = moves[i][j];
            steps.add(new Step(move == INSERTED ? null : truth.get(--i), move == DELETED ? null : answer.get(--j)));
        }
        return steps.reversed();
    }
}
