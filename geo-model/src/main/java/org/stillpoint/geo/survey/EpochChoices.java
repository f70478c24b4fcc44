package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Remedy;

/** Answers to a doubt about which epochs are compared. */
final class EpochChoices {
    private static final int MOST = 12;
    private static final String INITIAL = "initial";
    private static final String CURRENT = "current";

    private EpochChoices() {}

    /** Of two epochs, one answer names both. */
    static List<Remedy> ofOrder(Epochs epochs, String option) {
        return epochs.count() > 2
                ? among(epochs, option, IntStream.range(0, epochs.count()).toArray())
                : IntStream.of(0, 1)
                        .mapToObj(first -> Remedy.of(
                                        epochs.label(first) + " came before " + epochs.label(1 - first),
                                        INITIAL,
                                        epochs.label(first))
                                .and(CURRENT, epochs.label(1 - first)))
                        .toList();
    }

    /** Of many, the earliest are offered as the initial epoch, and the latest as the current one. */
    static List<Remedy> among(Epochs epochs, String option, int[] candidates) {
        boolean current = option.equals(CURRENT);
        return Arrays.stream(candidates)
                .filter(epoch -> current || option.equals(INITIAL))
                .skip(current ? Math.max(0, candidates.length - MOST) : 0)
                .limit(MOST)
                .mapToObj(epoch -> Remedy.of(
                        (current ? "End with " : "Start from ") + epochs.label(epoch), option, epochs.label(epoch)))
                .toList();
    }
}
