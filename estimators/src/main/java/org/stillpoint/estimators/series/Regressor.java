package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A quantity that a structure responds to, such as a reservoir's level. Between its readings it runs straight, and
 * beyond them it keeps the nearest. Immutable.
 */
public final class Regressor {
    private final String name;
    private final int degree;
    private final double[] years;
    private final double[] values;
    private final double lowest;
    private final double highest;

    /**
     * Takes the readings in the order of time.
     *
     * @param degree of the polynomial by which the points respond
     * @param epochs the times of the series
     */
    public Regressor(String name, int degree, double[] years, double[] values, double[] epochs) {
        this.name = name;
        this.degree = degree;
        this.years = years.clone();
        this.values = values.clone();
        DoubleSummaryStatistics range = Arrays.stream(epochs).map(this::at).summaryStatistics();
        lowest = range.getMin();
        highest = range.getMax();
    }

    public String name() {
        return name;
    }

    int degree() {
        return degree;
    }

    /** From its lowest to its highest value in any epoch. */
    public double range() {
        return highest - lowest;
    }

    boolean reaches(double year) {
        return year <= years[years.length - 1];
    }

    public double at(double year) {
        int found = Arrays.binarySearch(years, year);
        int next = found >= 0 ? found : -found - 1;
        if (found >= 0 || next == 0 || next == years.length) {
            return values[Math.min(next, years.length - 1)];
        }
        double share = (year - years[next - 1]) / (years[next] - years[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    /** From −1 to 1 over the epochs, so that its powers stay apart in the arithmetic. */
    double scaledAt(double year) {
        return range() > 0 ? (2 * at(year) - lowest - highest) / range() : 0;
    }
}
