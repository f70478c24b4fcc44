package org.stillpoint.geo.format;

import org.stillpoint.geo.table.Table;

/** What a job is given as its points or observations: a file, or a layer that a host such as GeoServer has read. */
public sealed interface Input permits Source, Input.Layer {
    /** What messages call it. */
    String name();

    /** A layer that needs no reader. */
    record Layer(Table table) implements Input {
        @Override
        public String name() {
            return table.name();
        }
    }
}
