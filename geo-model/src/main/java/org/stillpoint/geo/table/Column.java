package org.stillpoint.geo.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A named column whose values are produced on demand. A missing value is null. */
public record Column(String name, Type type, Values values) {
    /** What a column holds. A text column may hand out any value; {@link Column#text} spells it. */
    public enum Type {
        TEXT(String.class),
        REAL(Double.class),
        INTEGER(Long.class),
        BOOLEAN(Boolean.class),
        DATE(LocalDate.class),
        TIME(LocalDateTime.class);

        private final Class<?> binding;

        Type(Class<?> binding) {
            this.binding = binding;
        }

        static Type of(Object value) {
            for (Type type : values()) {
                if (type.binding.isInstance(value)) {
                    return type;
                }
            }
            return TEXT;
        }
    }

    /** The value in each row. */
    @FunctionalInterface
    public interface Values {
        @Nullable
        Object at(int row);
    }

    public static Column ofText(String name, Values values) {
        return new Column(name, Type.TEXT, values);
    }

    /** Numbers rounded to nine decimals, which hides arithmetic noise. NaN stands for a missing one. */
    public static Column ofReal(String name, IntToDoubleFunction values) {
        return ofExact(name, row -> rounded(values.applyAsDouble(row)));
    }

    public static Column ofExact(String name, IntToDoubleFunction values) {
        return new Column(name, Type.REAL, row -> {
            double value = values.applyAsDouble(row);
            return Double.isFinite(value) ? value : null;
        });
    }

    public static Column ofInteger(String name, IntUnaryOperator values) {
        return new Column(name, Type.INTEGER, row -> (long) values.applyAsInt(row));
    }

    public static Column ofFlag(String name, IntPredicate values) {
        return new Column(name, Type.BOOLEAN, values::test);
    }

    public static double rounded(double value) {
        return Math.abs(value) < 8e6 ? Math.rint(value * 1e9) / 1e9 + 0.0 : value;
    }

    /** A value as text: numbers without a needless fraction, dates in ISO form, and nothing for null. */
    public static String spell(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            double size = Math.abs(number);
            if (size < 1e15 && number == Math.rint(number)) {
                return Long.toString(number.longValue());
            }
            boolean exponent = size < 1e-3 || size >= 1e7;
            return exponent && size >= 1e-9 && size < 1e15
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : number.toString();
        }
        if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        return value == null ? "" : value.toString();
    }

    public @Nullable Object value(int row) {
        return values.at(row);
    }

    public String text(int row) {
        return spell(values.at(row));
    }

    /** The value of a numeric column, or NaN. */
    public double number(int row) {
        return values.at(row) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public Column named(String newName) {
        return new Column(newName, type, values);
    }

    /** The same column, empty in the rows that fail the test. */
    public Column where(IntPredicate present) {
        return new Column(name, type, row -> present.test(row) ? values.at(row) : null);
    }

    /** The column whose row r is row {@code source(r)} of this one, or empty where that is negative. */
    public Column through(IntUnaryOperator source) {
        return new Column(name, type, row -> {
            int at = source.applyAsInt(row);
            return at < 0 ? null : values.at(at);
        });
    }
}
