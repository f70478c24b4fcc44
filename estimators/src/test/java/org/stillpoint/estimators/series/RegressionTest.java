package org.stillpoint.estimators.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.network.Blocks;

/** The recursions against generalised least squares with the whole covariance matrix, on uneven epochs. */
class RegressionTest {
    private static final int EPOCHS = 14;
    private static final Noise NOISE =
            new Noise(1.5, List.of(new Noise.Wander(0.8, 0.7), new Noise.Wander(0.3, 0.07), new Noise.Wander(0.5, 7)));

    private final Random random = new Random(3);
    private final Course course = new Course(
            random.doubles(EPOCHS, 0, 3).sorted().toArray(),
            random.doubles(EPOCHS, -2, 2).toArray(),
            random.doubles(EPOCHS, 0.1, 0.5).toArray(),
            1.25,
            0);
    private final Regression fit = new Regression(course, NOISE, Term.line(course));

    private DMatrixRMaj covariance() {
        DMatrixRMaj matrix = new DMatrixRMaj(EPOCHS, EPOCHS);
        for (int a = 0; a < EPOCHS; a++) {
            for (int b = 0; b < EPOCHS; b++) {
                double gap = Math.abs(course.years()[a] - course.years()[b]);
                double wander =
                        1.25 * (0.8 * Math.exp(-gap / 0.7) + 0.3 * Math.exp(-gap / 0.07) + 0.5 * Math.exp(-gap / 7));
                matrix.set(a, b, wander + (a == b ? 1.5 * course.variancesMm2()[a] : 0));
            }
        }
        return matrix;
    }

    private record Solution(double rate, double rateVariance, double squares, double logDeterminants) {}

    private Solution dense(List<Term> terms) {
        double[] weight = Blocks.inverse(covariance().data).orElseThrow();
        double[] design = terms.stream()
                .flatMapToDouble(term -> Arrays.stream(term.column(course)))
                .toArray();
        double[] normal = Blocks.rotated(weight, design);
        double[] weighted = Blocks.times(weight, course.valuesMm());
        double[] pull = Blocks.times(design, weighted);
        double[] cofactor = Blocks.inverse(normal).orElseThrow();
        double[] solved = Blocks.times(cofactor, pull);
        return new Solution(
                solved[1],
                cofactor[terms.size() + 1],
                Blocks.dot(course.valuesMm(), weighted) - Blocks.dot(solved, pull),
                Math.log(CommonOps_DDRM.det(covariance())
                        * CommonOps_DDRM.det(DMatrixRMaj.wrap(terms.size(), terms.size(), normal))));
    }

    @Test
    void theRateItsVarianceAndTheLikelihoodAreThoseOfTheDenseModel() {
        Solution expected = dense(Term.line(course));
        double[] weights = fit.weights(term -> term.slopeAt(0));
        assertThat(Blocks.dot(weights, course.valuesMm())).isCloseTo(expected.rate, within(1e-9));
        assertThat(NOISE.varianceMm2(course, weights)).isCloseTo(expected.rateVariance, within(1e-9));
        assertThat(fit.sumOfSquares()).isPositive().isCloseTo(expected.squares, within(1e-9));
        assertThat(fit.logDeterminants()).isCloseTo(expected.logDeterminants, within(1e-9));
    }

    @Test
    void theBestStepAndTheBestSpikeAreThoseThatTryingEachEpochFinds() {
        for (Term.Kind kind : List.of(Term.Kind.STEP, Term.Kind.SPIKE)) {
            boolean lasting = kind == Term.Kind.STEP;
            Regression.Event expected = IntStream.range(1, lasting ? EPOCHS : EPOCHS - 1)
                    .mapToObj(epoch -> new Term(kind, course.years()[epoch]))
                    .map(term -> new Regression.Event(
                            term,
                            fit.sumOfSquares()
                                    - dense(List.of(
                                                    fit.terms().get(0),
                                                    fit.terms().get(1),
                                                    term))
                                            .squares))
                    .max(Comparator.comparingDouble(Regression.Event::gain))
                    .orElseThrow();
            assertThat(fit.bestEvent(lasting).term()).isEqualTo(expected.term());
            assertThat(fit.bestEvent(lasting).gain()).isPositive().isCloseTo(expected.gain(), within(1e-9));
        }
    }
}
