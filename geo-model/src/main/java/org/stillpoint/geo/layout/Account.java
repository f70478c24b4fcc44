package org.stillpoint.geo.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldWords;

/**
 * How one table was read.
 *
 * @param input "points" or "observations"
 * @param layout what its rows and columns are, in a few words
 */
public record Account(String input, String name, String format, String layout, int rows, List<Use> columns) {
    static final String OF_REGRESSORS = "a row of regressors for each date";

    public Account {
        columns = List.copyOf(columns);
    }

    /**
     * What became of one column.
     *
     * @param field what it holds; null if it is not used
     * @param of the epoch or the point that its header names; else empty
     * @param unit as it was taken; empty for what is no measurement
     */
    public record Use(String header, @Nullable Field field, String of, String unit) {}

    /** What a column of this table holds, in plain words. */
    public String meaning(Use use) {
        Field field = use.field();
        if (field == null) {
            return input.equals("points") ? "kept as an attribute" : FieldWords.NOT_USED;
        }
        return field == Field.VALUE && layout.equals(OF_REGRESSORS)
                ? "what the points respond to"
                : FieldWords.meaning(field);
    }
}
