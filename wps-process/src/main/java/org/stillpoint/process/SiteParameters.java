package org.stillpoint.process;

import java.util.List;
import org.stillpoint.geo.format.Amendment;

/** The options that change a site. They hold for one run, and are never stored. */
final class SiteParameters {
    static final Parameter<Amendment.SameEpoch> SAME_EPOCH = Parameter.of(
                    Group.SITE,
                    "same_epoch",
                    Amendment.SameEpoch.class,
                    "What to do with an epoch given again",
                    "A new file may hold an epoch of the site with other values. With replace, the file's count in place "
                            + "of the site's. With add, both count. With ask, the run is refused.")
            .byDefault(Amendment.SameEpoch.ASK)
            .asAdvanced();
    static final Parameter<String> NEW_EPOCH = Parameter.of(
                    Group.SITE,
                    "new_epoch",
                    String.class,
                    "Name of the new epoch",
                    "New files that name no epoch are of this one, such as 2026-05-01. Blank takes each file's name.")
            .asAdvanced();
    static final Parameter<String> DROP_EPOCHS = Parameter.of(
                    Group.SITE,
                    "drop_epochs",
                    String.class,
                    "Epochs to remove from the site",
                    "The epochs with these labels, separated by commas, are removed from the site for good.")
            .asAdvanced();
    static final Parameter<String> FORGET = Parameter.of(
                    Group.SITE,
                    "forget",
                    String.class,
                    "Stored options to forget",
                    "The site's stored options with these names, separated by commas, go back to their defaults.")
            .asAdvanced();

    static final List<Parameter<?>> ALL = List.of(SAME_EPOCH, NEW_EPOCH, DROP_EPOCHS, FORGET);

    private SiteParameters() {}
}
