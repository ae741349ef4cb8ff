package org.cepstra.corpus.columns;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.corpus.Utterance;

/**
 * The column of a table that chooses a channel of each recording. A cell is a number, {@code A} or {@code B}, or {@code
 * left} or {@code right}.
 *
 * @param index its place among the columns
 */
public record ChannelColumn(int index, String name) {
    private static final Pattern NAME =
            Pattern.compile("(audio)?(channel|chan|chnl)(id|idx|index|no|nr|num|number|selector)?");
    private static final Pattern NUMBER = Pattern.compile("\\[?(\\d{1,4})(?:[.,]0+)?]?");

    /** Finds the column among the names. If there are several, the first is used, with a warning. */
    public static Optional<ChannelColumn> among(List<String> names, Consumer<String> warnings) {
        ChannelColumn first = null;
        for (int i = 0; i < names.size(); i++) {
            if (!NAME.matcher(plain(names.get(i))).matches()) {
                continue;
            }
            if (first == null) {
                first = new ChannelColumn(i, names.get(i));
            } else {
                warnings.accept("the column " + names.get(i) + " is not used, because the column " + first.name
                        + " gives the channel");
            }
        }
        return Optional.ofNullable(first);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    /** Returns whether a cell is 0, which shows that the whole table counts its channels from 0. */
    public static boolean isZero(String cell) {
        Matcher number = NUMBER.matcher(cell);
        return number.matches() && Integer.parseInt(number.group(1)) == 0;
    }

    /** Returns the utterance on the channel that a cell names. If it names none, there is a warning. */
    public Utterance choose(Utterance utterance, String cell, boolean fromZero, Consumer<String> warnings) {
        Matcher number = NUMBER.matcher(cell);
        // NeMo's channel_selector always counts from 0.
        int channel = number.matches()
                ? Integer.parseInt(number.group(1))
                        + (fromZero || name.toLowerCase(Locale.ROOT).endsWith("selector") ? 1 : 0)
                : switch (cell.toLowerCase(Locale.ROOT)) {
                    case "a", "l", "left" -> 1;
                    case "b", "r", "right" -> 2;
                    default -> 0;
                };
        if (channel == 0) {
            if (!cell.matches("(?i)average|mean|mix|mono|all|both")) {
                warnings.accept("the column " + name + " is not used where it holds neither one number, nor A or B,"
                        + " nor left or right");
            }
            return utterance;
        }
        Utterance chosen = utterance.withAudioOptions(utterance.audioOptions().withChannel(channel));
        return cell.matches("[AB]") ? chosen.withRecording(utterance.recording(), cell) : chosen;
    }
}
