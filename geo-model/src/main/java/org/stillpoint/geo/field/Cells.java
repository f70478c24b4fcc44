package org.stillpoint.geo.field;

import java.util.function.DoubleUnaryOperator;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** One field of a table, read as text or as numbers in the field's own unit. Errors name the file, row and field. */
public final class Cells {
    /** Loggers and rasters write the largest number that they can hold where they have none. */
    private static final double NO_DATA = 9e36;

    private final Table table;
    private final Column column;
    private final DoubleUnaryOperator conversion;
    private final Lazy<Numerals.Mark> mark;

    public Cells(Table table, Column column, Field field) {
        this(table, column, field, Header.of(column.name()).unit());
    }

    /** Cells in the given unit, whatever their header says. An empty one is the field's own. */
    public Cells(Table table, Column column, Field field, String unit) {
        this.table = table;
        this.column = column;
        if (field == Field.TEMPERATURE) {
            conversion = Units.celsius(unit).orElse(DoubleUnaryOperator.identity());
        } else if (field.unitMetres() > 0 && !unit.isEmpty()) {
            double scale = Units.metres(unit)
                            .orElseThrow(() -> new BadInputException(table.name() + ": the unit of '" + column.name()
                                    + "' is not one of mm, cm, dm, m, km, in, ft and usft."))
                    / field.unitMetres();
            conversion = value -> value * scale;
        } else {
            conversion = DoubleUnaryOperator.identity();
        }
        mark = new Lazy<>(() -> Numerals.markOf(table, column));
    }

    public String name() {
        return column.name();
    }

    /** The cell without the space around it; empty if there is nothing in it. */
    public String text(int row) {
        return Wording.trimmed(column.text(row));
    }

    public String requiredText(int row) {
        String text = text(row);
        if (text.isEmpty()) {
            throw table.fault(row, column.name() + " is empty.");
        }
        return text;
    }

    /** The number, or NaN if the cell is empty. */
    public double number(int row) {
        return conversion.applyAsDouble(written(row));
    }

    /** The number in the unit that it was written in, or NaN if the cell is empty. */
    public double written(int row) {
        Object value = column.value(row);
        if (value == null) {
            return Double.NaN;
        }
        try {
            double number =
                    value instanceof Number given ? given.doubleValue() : Numerals.parse(Column.spell(value), mark);
            if (Math.abs(number) >= NO_DATA && Math.abs(number) <= 1.01 * Float.MAX_VALUE) {
                return Double.NaN;
            } else if (Math.abs(number) > 1e12) {
                throw new NumberFormatException("is too large");
            }
            return number;
        } catch (NumberFormatException e) {
            throw table.fault(row, column.name() + " '" + Wording.shortened(text(row)) + "' " + e.getMessage() + ".")
                    .offering(Numerals.choices(e));
        }
    }

    public double requiredNumber(int row) {
        double number = number(row);
        if (Double.isNaN(number)) {
            throw table.fault(row, column.name() + " is empty.");
        }
        return number;
    }

    /** A number that must be above zero, or NaN if the cell is empty. */
    public double positive(int row) {
        double number = number(row);
        if (number <= 1e-12) {
            throw table.fault(row, column.name() + " must be positive, not " + text(row) + ".");
        }
        return number;
    }
}
