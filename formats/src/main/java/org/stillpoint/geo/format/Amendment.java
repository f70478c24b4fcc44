package org.stillpoint.geo.format;

import java.util.Set;

/**
 * How a run changes a site, beyond the files that it brings. Texts are empty where nothing is said.
 *
 * @param dropped the labels of the epochs to remove, separated by commas
 * @param label the name for an epoch whose file gives none
 * @param fields the option fields as it was written
 * @param inherited the names of the options that come from the site, and were not given or changed now
 */
public record Amendment(SameEpoch sameEpoch, String dropped, String label, String fields, Set<String> inherited) {
    static final Amendment NONE = new Amendment(SameEpoch.ASK, "", "", "", Set.of());

    /** What becomes of an epoch that the site holds with other values. */
    public enum SameEpoch {
        ASK,
        REPLACE,
        ADD
    }
}
