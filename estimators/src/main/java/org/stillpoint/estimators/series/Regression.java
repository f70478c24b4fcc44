package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;

/** The least-squares fit of terms to a course under some noise, by Gram-Schmidt on the whitened columns. Immutable. */
final class Regression {
    /** A column of which less than this share is new adds nothing to the others. */
    private static final double NEW_SHARE = 1e-12;

    /** A fit of more terms takes long enough to be stopped between them. */
    private static final int FEW_TERMS = 16;

    private final Course course;
    private final Whitening whitening;
    private final List<Term> terms = new ArrayList<>();

    /** The whitened columns are basis × R, and entry j of {@code triangle} is column j of R. */
    private final List<double[]> basis = new ArrayList<>();

    private final List<double[]> triangle = new ArrayList<>();
    /** What each column of the basis takes of the whitened values. */
    private final List<Double> shares = new ArrayList<>();

    private final double[] residuals;

    /** The best place for a step or a spike, and by how much it lowers the sum of squares. */
    record Event(Term term, double gain) {}

    Regression(Course course, Noise noise, List<Term> terms) {
        this(course, noise, terms, term -> term.column(course));
    }

    /** For many fits of the same terms, whose columns the caller keeps. */
    Regression(Course course, Noise noise, List<Term> terms, Function<Term, double[]> columns) {

        Supervision.checkpoint();
        this.course = course;
        whitening = new Whitening(course, noise);
        residuals = whitening.apply(course.valuesMm());
        terms.forEach(term -> add(term, columns.apply(term)));
    }

    private Regression(Regression from, List<Term> more) {
        course = from.course;
        whitening = from.whitening;
        terms.addAll(from.terms);
        basis.addAll(from.basis);
        triangle.addAll(from.triangle);
        shares.addAll(from.shares);
        residuals = from.residuals.clone();
        more.forEach(term -> add(term, term.column(course)));
    }

    /** A term that the others already explain is left out. */
    Regression with(List<Term> more) {
        return more.isEmpty() ? this : new Regression(this, more);
    }

    private void add(Term term, double[] column) {
        if (basis.size() > FEW_TERMS) {
            Supervision.checkpoint();
        }
        double[] fresh = whitening.apply(column);
        double whole = Blocks.dot(fresh, fresh);
        double[] parts = new double[basis.size() + 1];
        for (int j = 0; j < basis.size(); j++) {
            parts[j] = Blocks.dot(basis.get(j), fresh);
            addTo(fresh, -parts[j], basis.get(j));
        }
        double left = Blocks.dot(fresh, fresh);
        if (left > NEW_SHARE * whole) {
            parts[basis.size()] = Math.sqrt(left);
            double shrink = 1 / Math.sqrt(left);
            for (int k = 0; k < fresh.length; k++) {
                fresh[k] *= shrink;
            }
            double share = Blocks.dot(fresh, residuals);
            addTo(residuals, -share, fresh);
            shares.add(share);
            terms.add(term);
            basis.add(fresh);
            triangle.add(parts);
        }
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * vector[k];
        }
    }

    List<Term> terms() {
        return terms;
    }

    double[] residuals() {
        return residuals;
    }

    double sumOfSquares() {
        return Blocks.dot(residuals, residuals);
    }

    int freedom() {
        return course.size() - terms.size();
    }

    /** The sum of squares for each degree of freedom; 1 if there is none. */
    double misfit() {
        return freedom() > 0 ? sumOfSquares() / freedom() : 1;
    }

    /** Whether the residuals follow one another more than chance allows. */
    boolean residualsFollow() {
        double lagged = 0;
        for (int k = 1; k < residuals.length; k++) {
            lagged += residuals[k] * residuals[k - 1];
        }
        return lagged > 2.5 / Math.sqrt(residuals.length) * Math.max(1e-10, sumOfSquares());
    }

    /** ln |K| + ln |XᵀK⁻¹X|, which with the sum of squares makes up the restricted likelihood. */
    double logDeterminants() {
        double sum = whitening.logDeterminant();
        for (double[] parts : triangle) {
            sum += 2 * Math.log(parts[parts.length - 1]);
        }
        return sum;
    }

    /** The weights of the epochs in the estimate of a sum of the coefficients, each times its factor. */
    double[] weights(ToDoubleFunction<Term> factor) {
        double[] solved = new double[terms.size()];
        double[] white = new double[course.size()];
        for (int j = 0; j < solved.length; j++) {
            double[] parts = triangle.get(j);
            solved[j] = (factor.applyAsDouble(terms.get(j)) - Blocks.dot(parts, solved)) / parts[j];
            addTo(white, solved[j], basis.get(j));
        }
        return whitening.back(white);
    }

    double estimate(ToDoubleFunction<Term> factor) {
        return Blocks.dot(terms.stream().mapToDouble(factor).toArray(), coefficients());
    }

    /** In the order of the terms. */
    double[] coefficients() {
        double[] solved = shares.stream().mapToDouble(share -> share).toArray();
        for (int j = solved.length - 1; j >= 0; j--) {
            double[] parts = triangle.get(j);
            solved[j] /= parts[j];
            for (int k = 0; k < j; k++) {
                solved[k] -= parts[k] * solved[j];
            }
        }
        return solved;
    }

    double coefficient(Term term) {
        return coefficients()[terms.indexOf(term)];
    }

    /** Tries a step, or else a spike, in every epoch at once. A spike at either end is a step. */
    Event bestEvent(boolean lasting) {
        double[] unexplained = whitening.weightsOfEvents(lasting);
        double[] whole = unexplained.clone();
        for (double[] column : basis) {
            double[] shared = overlaps(column, lasting);
            for (int k = 0; k < shared.length; k++) {
                unexplained[k] -= shared[k] * shared[k];
            }
        }
        double[] pull = overlaps(residuals, lasting);
        double handOver = lasting ? course.handOverMm2() : 0;
        int best = 1;
        double most = 0;
        for (int k = 1; k < course.size() - (lasting ? 0 : 1); k++) {
            double gain = pull[k] * pull[k] / (unexplained[k] * (1 + handOver * unexplained[k]));
            if (unexplained[k] > 1e-8 * whole[k] && gain > most) {
                most = gain;
                best = k;
            }
        }
        return new Event(new Term(lasting ? Term.Kind.STEP : Term.Kind.SPIKE, course.years()[best]), most);
    }

    private double[] overlaps(double[] white, boolean lasting) {
        double[] sums = whitening.back(white);
        for (int k = sums.length - 2; lasting && k >= 0; k--) {
            sums[k] += sums[k + 1];
        }
        return sums;
    }
}
