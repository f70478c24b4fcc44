package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.series.Movement.Figure;
import org.stillpoint.estimators.statistics.Variance;

/**
 * Continues the histories of reset marks.
 *
 * <p>The offset between the old mark and the new one is the step that the point's model shows there. So the structure
 * is taken to have gone on across the gap as it did before and after, and the offset's error is added to all later
 * displacements.
 */
public final class Joins {
    private static final Figure NOTHING = new Figure(0, 0);

    private final Courses courses;
    private final SeriesModel.Setting setting;
    private final Variance variance;
    private final TermSearch search;
    private final List<Join> joins = new ArrayList<>();

    /**
     * One reset.
     *
     * @param epoch the first in which the new mark was measured
     * @param local the new mark's offset on each local axis; NaN where too few epochs show it
     * @param offsetMm the same on the network's axes
     */
    public record Join(int point, int epoch, List<Figure> local, double[] offsetMm, double[] cofactor) {
        public boolean made() {
            return !Double.isNaN(offsetMm[0]);
        }
    }

    /** The resets that lie within their points' histories. The tests are those of the histories as they were measured. */
    public static List<Join> of(
            SteadyFrame steady, IntFunction<PointValues> shown, SeriesModel.Setting setting, PointTests tests) {
        return setting.influences().resets().isEmpty()
                ? List.of()
                : List.copyOf(new Joins(steady, shown, setting, tests.variance(), tests.level()).joins);
    }

    private Joins(
            SteadyFrame steady,
            IntFunction<PointValues> shown,
            SeriesModel.Setting setting,
            Variance variance,
            double level) {
        this.setting = setting;
        this.variance = variance;
        search = new TermSearch(setting.times().dated(), new Levels(variance, level));
        Histories histories = steady.histories();
        // A known offset is in no term, so it must be out of the values before the others are fitted.
        List<Join> known = setting.influences().resets().stream()
                .filter(reset ->
                        !Double.isNaN(reset.upMm()) && epochOf(reset, histories).isPresent())
                .map(reset -> join(
                        reset.point(),
                        reset.epoch(),
                        IntStream.range(0, histories.dimension)
                                .mapToObj(
                                        axis -> axis == histories.dimension - 1 ? new Figure(reset.upMm(), 0) : NOTHING)
                                .toList()))
                .toList();
        Histories levelled = histories.joined(known);
        courses = new Courses(
                steady, epoch -> knowing(levelled.at(epoch), shown.apply(epoch)), setting, variance.factor());
        for (Influences.Reset reset : setting.influences().resets()) {
            epochOf(reset, histories).ifPresent(epoch -> {
                // Two resets with no measurement between them are one offset.
                boolean again = joins.stream().anyMatch(join -> join.point == reset.point() && join.epoch == epoch);
                joins.add(join(
                        reset.point(),
                        epoch,
                        IntStream.range(0, histories.dimension)
                                .mapToObj(axis -> axis == histories.dimension - 1 && !Double.isNaN(reset.upMm())
                                        ? new Figure(reset.upMm(), 0)
                                        : again ? NOTHING : offset(reset.point(), epoch, axis, histories.epochs()))
                                .toList()));
            });
        }
    }

    private static PointValues knowing(PointValues values, PointValues shown) {
        return values.dimension() < 3 ? values : values.withoutHeights(point -> !shown.knows(point, 2));
    }

    /** Nothing if only the old mark or only the new one was measured. */
    private static OptionalInt epochOf(Influences.Reset reset, Histories histories) {
        int point = reset.point();
        return reset.epoch() <= histories.first(point)
                ? OptionalInt.empty()
                : IntStream.rangeClosed(reset.epoch(), histories.last(point))
                        .filter(epoch -> histories.has(epoch, point))
                        .findFirst();
    }

    private Figure offset(int point, int epoch, int axis, int epochs) {
        Course course = courses.of(point, courses.unit(axis));
        double year = setting.times().years()[epoch];
        Term step = course.declared().stream()
                .filter(term -> term.kind() == Term.Kind.RESET && term.year() >= year)
                .min(Comparator.comparingDouble(Term::year))
                .orElse(null);
        if (step == null || !course.fittable() || course.start() >= year) {
            return NOTHING;
        }
        SiteNoise own =
                new SiteNoise(new int[] {point}, unused -> course, sample -> List.of(), epochs, variance, search);
        SiteNoise.Model model = own.model(course);
        // Where the marks wander, the epochs next to the gap say most of the offset.
        Regression fit = new Regression(course, model.noise().cautious(), model.terms());
        Regression bent = fit.with(List.of(Term.acceleration(course)));
        fit = search.bends(fit, bent) ? bent : fit;
        if (!fit.terms().contains(step)) {
            return Figure.NONE;
        }
        double[] weights = fit.weights(term -> term.equals(step) ? 1 : 0);
        return new Figure(
                Blocks.dot(weights, course.valuesMm()),
                Math.sqrt(model.noise().mean().varianceMm2(course, weights)));
    }

    private Join join(int point, int epoch, List<Figure> local) {
        int dimension = local.size();
        double[] valuesMm = local.stream().mapToDouble(Figure::value).toArray();
        double[][] turned = new double[dimension][];
        Arrays.setAll(turned, axis -> {
            double[] unit = new double[dimension];
            unit[axis] = 1;
            return setting.axes().vector(point, unit);
        });
        double[] offsetMm = new double[dimension];
        Arrays.setAll(offsetMm, axis -> Blocks.dot(turned[axis], valuesMm));
        double[] cofactor = new double[dimension * dimension];
        Arrays.setAll(
                cofactor,
                k -> IntStream.range(0, dimension)
                                .mapToDouble(axis -> turned[k / dimension][axis]
                                        * turned[k % dimension][axis]
                                        * Math.pow(local.get(axis).sd(), 2))
                                .sum()
                        / variance.factor());
        return new Join(point, epoch, local, offsetMm, cofactor);
    }
}
