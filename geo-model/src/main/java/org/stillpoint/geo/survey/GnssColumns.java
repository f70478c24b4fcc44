package org.stillpoint.geo.survey;

import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The columns in which the readers of GNSS networks pass on what only the whole survey can settle. */
public final class GnssColumns {
    /** The reference frame of a measurement or a station. Baselines that have this column are Earth-centred. */
    public static final String FRAME = "trf";

    /** The frame that the header of a measurement's file names. */
    public static final String FILE_FRAME = "trf_file";

    /** The decimal year for which a measurement holds in its frame. */
    public static final String YEAR = "trf_yr";

    /** The factors of a measurement's variances to the east, to the north and upwards. */
    public static final List<String> SCALES = List.of("vfac_east", "vfac_north", "vfac_up");

    /** The one or two axes on which a station is held, out of e, n and u or of x, y and z. */
    public static final String HELD = "held_on";

    /** In the field observes, it marks the rows of a station file that was given among the observations. */
    public static final String STATION = "station";

    private GnssColumns() {}

    static boolean in(Table observations) {
        return observations.find(FRAME).isPresent() && observations.find(YEAR).isPresent();
    }

    /** The observations without the rows of station files, which have gone into the points. */
    static Table measured(Table observations) {
        if (!in(observations)) {
            return observations;
        }
        Column observes = optional(observations, "observes");
        int[] rows = IntStream.range(0, observations.size())
                .filter(row -> !observes.text(row).equals(STATION))
                .toArray();
        if (rows.length == 0) {
            throw new BadInputException(observations.name()
                    + " holds stations, but no GNSS measurements. Give their file too."
                    + observations.notes().stream().map(note -> " " + note).reduce("", String::concat));
        }
        return rows.length == observations.size() ? observations : observations.rows(rows);
    }

    static Column optional(Table table, String name) {
        return table.find(name).orElse(Column.ofText(name, row -> null));
    }
}
