package org.cepstra.asr.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to make a transcript into an answer. Costs and ties are those of NIST's sclite, so that the counts
 * of substitutions, insertions and deletions are too.
 */
public final class EditScript {
    private static final int SUBSTITUTION = 4;
    private static final int GAP = 3;

    private static final byte PAIRED = 0;
    private static final byte INSERTED = 1;
    private static final byte DELETED = 2;

    private EditScript() {}

    /** A word of the transcript with one of the answer. An insertion has no truth, and a deletion no answer. */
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
