package org.stillpoint.geo.result;

import java.util.List;
import org.stillpoint.geo.table.Table;

/** What a GeoPackage keeps beside a result's layers, so that a later run can go on from it. */
@FunctionalInterface
public interface Attachment {
    /** Its tables, for the result that has this summary. */
    List<Table> tables(Summary summary);
}
