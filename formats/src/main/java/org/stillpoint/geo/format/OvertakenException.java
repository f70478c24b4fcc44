package org.stillpoint.geo.format;

import java.io.IOException;
import java.nio.file.Path;

/** Another run wrote a site while this one worked on it. Nothing was changed, and running again takes both in. */
public final class OvertakenException extends IOException {
    private static final long serialVersionUID = 1;

    OvertakenException(Path file) {
        super(file + " was changed by another run meanwhile, and is left as that wrote it. Run this again.");
    }
}
