package org.stillpoint.estimators.statistics;

/** The outcome of an F-test with {@code rank} degrees of freedom in its numerator. */
public record TestResult(double statistic, double critical, double probability, int rank) {
    /** There was nothing to test. */
    public static final TestResult NONE = new TestResult(Double.NaN, Double.NaN, Double.NaN, 0);

    public boolean significant() {
        return statistic > critical;
    }
}
