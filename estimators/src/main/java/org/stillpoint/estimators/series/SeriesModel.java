package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.PointValues;

/** The noise of a site, and under it every point's {@link Movement} along each axis. It serves one thread. */
public final class SeriesModel {
    /** A direction is fitted apart if its variance is so many times less than that of east and of north. */
    private static final double SHARPER = 1.5;

    /** Below this share of the whole variance, the frame holds a point still in that direction. */
    private static final double FLAT = 1e-6;

    /** Turns a point's vectors and cofactor blocks into the axes that are reported, such as east, north and up. */
    public record LocalAxes(Turn ofVector, Turn ofCofactor) {
        /** One of those turns. */
        public interface Turn {
            double[] at(int point, double[] values);
        }

        double[] vector(int point, double[] vector) {
            return ofVector.at(point, vector);
        }

        double[] cofactor(int point, double[] block) {
            return ofCofactor.at(point, block);
        }
    }

    /**
     * When the epochs were measured.
     *
     * @param years for epochs without dates, their numbers
     * @param then the time to forecast for; NaN for none
     */
    public record Times(double[] years, boolean dated, double then) {
        /** The first epoch of that time. */
        int epochAt(double year) {
            int epoch = Arrays.binarySearch(years, year);
            while (epoch > 0 && years[epoch - 1] == year) {
                epoch--;
            }
            return epoch;
        }
    }

    /**
     * What a model is fitted under.
     *
     * @param chained whether the frame is handed on from marks to other marks
     */
    public record Setting(LocalAxes axes, Times times, boolean chained, Influences influences) {}

    final Histories histories;
    final IntFunction<PointValues> shown;
    final LocalAxes axes;
    final Times times;
    final PointTests tests;
    final BitSet frame;
    final Levels levels;
    final Leverage leverage;
    final int dimension;
    private final Courses courses;
    private final BitSet resetMarks;
    private final SiteNoise[] noises;
    private final @Nullable Movement[][] movements;
    private final Map<Integer, Sharpest> sharpest = new HashMap<>();

    /** A point's movement along the level direction in which it is known best, where that is far from any axis. */
    record Sharpest(double[] direction, Movement movement) {}

    /**
     * Fits every history.
     *
     * @param shown the displacements in each epoch, which may lack some axes
     * @param tests those of each point's last displacement
     */
    public SeriesModel(SteadyFrame steady, IntFunction<PointValues> shown, Setting setting, PointTests tests) {
        histories = steady.histories();
        frame = steady.frame();
        PointValues[] views =
                IntStream.range(0, histories.epochs()).mapToObj(shown).toArray(PointValues[]::new);
        this.shown = epoch -> views[epoch];
        axes = setting.axes;
        times = setting.times;
        resetMarks = setting.influences.resetMarks();
        this.tests = tests;
        dimension = tests.displacements().dimension();
        levels = new Levels(tests.variance(), tests.level());
        courses = new Courses(steady, this.shown, setting, tests.variance().factor());
        leverage = courses.leverage;
        int[] points = IntStream.range(0, tests.displacements().size())
                .filter(point -> histories.last(point) >= 0)
                .toArray();
        TermSearch search = new TermSearch(times.dated, levels);
        noises = new SiteNoise[dimension];
        movements = new Movement[dimension][tests.displacements().size()];
        for (int axis = 0; axis < dimension; axis++) {
            double[] direction = courses.unit(axis);
            noises[axis] = new SiteNoise(
                    points,
                    point -> courses.of(point, direction),
                    sample -> courses.contrasts(sample, direction),
                    histories.epochs(),
                    tests.variance(),
                    search);
            for (int point : points) {
                Supervision.checkpoint();
                movements[axis][point] = along(point, direction).orElse(null);
            }
        }
        if (histories.series instanceof SolvedEpochs) {
            fitSharpest(points, search);
        }
    }

    /** A far prism is known much better along its sight than across it. East and north may both hide a creep along it. */
    private void fitSharpest(int[] points, TermSearch search) {
        Map<Integer, double[]> directions = new LinkedHashMap<>();
        for (int point : points) {
            double[] block = axes.cofactor(point, histories.ownCofactor(histories.last(point), point));
            double east = block[0];
            double north = block[dimension + 1];
            double widest = Math.atan2(2 * block[1], east - north) / 2;
            double least = (east + north) / 2 - Math.hypot((east - north) / 2, block[1]);
            if (least > FLAT * (east + north) && SHARPER * least < Math.min(east, north)) {
                directions.put(point, Arrays.copyOf(new double[] {-Math.sin(widest), Math.cos(widest)}, dimension));
            }
        }
        SiteNoise noise = new SiteNoise(
                directions.keySet().stream().mapToInt(point -> point).toArray(),
                point -> courses.of(point, Objects.requireNonNull(directions.get(point))),
                sample -> List.of(),
                histories.epochs(),
                tests.variance(),
                search);
        directions.forEach((point, direction) -> {
            Supervision.checkpoint();
            Course course = courses.of(point, direction);
            if (course.fittable()) {
                sharpest.put(point, new Sharpest(direction, new Movement(course, noise, levels, Double.NaN)));
            }
        });
    }

    Optional<Sharpest> sharpest(int point) {
        return Optional.ofNullable(sharpest.get(point));
    }

    /** Nothing if the point has fewer than two epochs on that axis, or the frame holds it still. */
    public Optional<Movement> of(int point, int axis) {
        return Optional.ofNullable(movements[axis][point]);
    }

    /** Fits a point's history along a unit vector, under the noise of the nearest axis. */
    public Optional<Movement> along(int point, double[] direction) {
        int nearest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            nearest = Math.abs(direction[axis]) > Math.abs(direction[nearest]) ? axis : nearest;
        }
        Course course = courses.of(point, direction);
        return course.fittable()
                ? Optional.of(new Movement(course, noises[nearest], levels, times.then))
                : Optional.empty();
    }

    /** Continues a point's history along a unit vector on the local axes. Nothing where {@link #along} has nothing. */
    public Optional<Outlook> outlook(int point, double[] direction) {
        return along(point, direction).map(movement -> movement.outlook(courses.of(point, direction)));
    }

    /** The model of a point on an axis in an epoch; NaN if it has none, or the epoch lacks that axis. */
    public double modelMm(int point, int axis, int epoch) {
        Movement movement = in(point, axis, epoch);
        return movement == null ? Double.NaN : movement.modelMm(times.years[epoch]);
    }

    /** The standard deviation of that epoch's measurement about the model. */
    public double scatterMm(int point, int axis, int epoch) {
        Movement movement = in(point, axis, epoch);
        return movement == null
                ? Double.NaN
                : Math.sqrt(movement.misfit()
                        * tests.variance().factor()
                        * axes.cofactor(point, histories.ownCofactor(epoch, point))[axis * (dimension + 1)]);
    }

    /** What the season and the regressors have added since the point's first epoch; NaN if the model has neither. */
    public double reversibleMm(int point, int axis, int epoch) {
        Movement movement = in(point, axis, epoch);
        return movement == null ? Double.NaN : movement.reversibleMm(times.years[epoch]);
    }

    private @Nullable Movement in(int point, int axis, int epoch) {
        return shown.apply(epoch).knows(point, axis) ? movements[axis][point] : null;
    }

    /** Whether an axis is known in two epochs or more. Without a movement, the frame then holds the point still. */
    public boolean known(int point, int axis) {
        return IntStream.range(0, histories.epochs())
                        .filter(epoch -> histories.has(epoch, point)
                                && shown.apply(epoch).knows(point, axis))
                        .limit(2)
                        .count()
                == 2;
    }

    private Stream<Movement> onAllAxes(int point) {
        return Stream.concat(
                Arrays.stream(movements).map(axis -> axis[point]).filter(Objects::nonNull),
                sharpest(point).map(Sharpest::movement).stream());
    }

    /** What the squared ratio of a lasting change must pass. A step was looked for in every epoch, which raises the bar. */
    double barOfLasting(Movement movement, double strictness) {
        return levels.critical(1, strictness * dimension * (movement.jumped() ? movement.epochs : 1));
    }

    /** The greatest squared ratio of a point's lasting change on any axis, on the scale of a single axis. */
    double drift(int point) {
        return drift(point, axis -> 0);
    }

    /** The same, once all points are shifted by so much on each axis. */
    double drift(int point, IntToDoubleFunction shiftMm) {
        double most = 0;
        for (int axis = 0; axis < dimension; axis++) {
            Movement movement = movements[axis][point];
            if (movement != null) {
                double changeMm = movement.lasting.value() + shiftMm.applyAsDouble(axis);
                most = Math.max(most, Math.pow(changeMm / movement.lasting.sd(), 2));
            }
        }
        Sharpest best = sharpest.get(point);
        if (best != null) {
            double changeMm = best.movement.lasting.value()
                    + best.direction[0] * shiftMm.applyAsDouble(0)
                    + best.direction[1] * shiftMm.applyAsDouble(1);
            most = Math.max(most, Math.pow(changeMm / best.movement.lasting.sd(), 2));
        }
        return most == 0 ? 0 : most * levels.noticed() / levels.critical(1, dimension);
    }

    /** Null on an axis without a history. */
    Movement.@Nullable Figure lasting(int point, int axis) {
        return of(point, axis).map(movement -> movement.lasting).orElse(null);
    }

    /** Zero on an axis without a history. */
    double lastingMm(int point, int axis) {
        return of(point, axis).map(movement -> movement.lasting.value()).orElse(0.0);
    }

    /** Whether a point clearly moves with the seasons. */
    public boolean seasonal(int point) {
        return onAllAxes(point)
                .anyMatch(movement -> movement.seasonStatistic() > levels.critical(2, Levels.SEARCH * dimension));
    }

    /** The first epoch of a time. */
    public int epochAt(double year) {
        return times.epochAt(year);
    }

    /** Whether a point's mark was reset, so that its first and its last epoch can't be compared as they are. */
    boolean reset(int point) {
        return resetMarks.get(point);
    }

    /** Whether a point's history has a step, a reset or a response, or is rougher than the others. */
    boolean eventful(int point) {
        return reset(point)
                || onAllAxes(point).anyMatch(movement -> movement.rough || movement.stepped() || movement.responds());
    }

    NoiseEstimate siteNoise(int axis) {
        return noises[axis].shared();
    }

    /** The deviation of a still mark's change over the series, beyond the network's errors; zero if none is shown. */
    public double wanderMm(int axis) {
        double years = times.years[times.years.length - 1] - times.years[0];
        NoiseEstimate noise = siteNoise(axis);
        return noise.shown() ? Math.sqrt(noise.mean().wanderMm2(years)) : 0;
    }
}
