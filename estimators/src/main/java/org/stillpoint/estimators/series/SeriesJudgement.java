package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Verdicts;

/**
 * Each point's answer from its whole history, and its answer in every epoch.
 *
 * <p>A point has moved if the lasting change of its model, or its last displacement, stands out from the noise that was
 * found, whichever mark the frame does without. It is stable if neither is even noticed, it has no season, and no epoch
 * between stands out. Immutable.
 */
public final class SeriesJudgement {
    /** A displacement of so many times the bar, in variance, is too large to be put down to a point's own roughness. */
    private static final double GROSS = 4;

    /** A variance can be so many times the network's merely because a wander isn't ruled out. */
    private static final double SLIGHT = 1.3;

    private final SeriesModel model;
    private final EpochTests epochs;
    private final Leverage.Leeways leeways;
    private final boolean frameInDoubt;
    private final boolean settled;
    private final Verdicts verdicts;

    /**
     * Judges the histories.
     *
     * @param candidates the points that could have been in the frame
     * @param dropped those of them that left it because of their histories
     * @param ends the answers from the first and the last epoch alone, if those could be compared
     * @param ambiguous whether the frame was chosen in doubt
     */
    public SeriesJudgement(
            SeriesModel model, BitSet candidates, BitSet dropped, @Nullable Verdicts ends, boolean ambiguous) {
        this.model = model;
        epochs = new EpochTests(model);
        int[] rivals = rivals(dropped);
        leeways = model.leverage.leeways(model::lasting, rivals);
        frameInDoubt = rivals.length > 0 || model.frame.stream().anyMatch(this::changed);
        settled = model.histories.epochs() > 2
                && settles(candidates.stream().filter(this::changed).toArray(), rivals.length > 0, ends);
        verdicts = new Verdicts(
                model.tests.displacements().size(),
                point -> model.histories.last(point) < 0
                        ? null
                        : together(
                                point,
                                reason(point, rivals.length > 0),
                                ends == null ? null : ends.why(point),
                                ambiguous),
                point -> detectableMm(point, rivals.length > 0, ends));
    }

    public Verdicts verdicts() {
        return verdicts;
    }

    /** Whether the histories show that the frame is right, whatever doubt the first and the last epoch left. */
    public boolean settled() {
        return settled;
    }

    /** Whether a point's displacement shows without its first epoch and without its last, so that no one blunder made it. */
    public boolean repeated(int point) {
        int[] known = IntStream.range(0, model.histories.epochs())
                .filter(epoch -> model.histories.has(epoch, point))
                .toArray();
        int last = known.length - 1;
        return last > 1 && epochs.apart(known[0], known[last - 1], point) && epochs.apart(known[1], known[last], point);
    }

    /**
     * What an undecided point's displacement may be, on the local axes: the greatest in any epoch if it came back, and
     * else its lasting change in the frame that makes it greatest. The cofactors are those of its last displacement.
     */
    public PointValues possible() {
        return new PointValues() {
            @Override
            public int size() {
                return model.tests.displacements().size();
            }

            @Override
            public int dimension() {
                return model.dimension;
            }

            @Override
            public boolean has(int point) {
                return verdicts.is(point, Answer.UNDECIDED) && model.histories.epochs() > 2;
            }

            @Override
            public double valueMm(int point, int axis) {
                if (verdicts.why(point) == Reason.RETURNED) {
                    return epochs.vectorMm(epochs.farthest(point), point)[axis];
                }
                double changeMm = model.lastingMm(point, axis);
                return verdicts.why(point) == Reason.RIVAL_FRAME
                        ? leeways.at(point, axis).farthestMm(changeMm)
                        : changeMm;
            }

            @Override
            public double[] cofactor(int point) {
                return model.axes.cofactor(point, model.tests.displacements().cofactor(point));
            }
        };
    }

    /** Whether a lasting change is noticed in a point's history, be it too small to call the point moved. */
    public boolean changed(int point) {
        return model.drift(point) > model.levels.noticed();
    }

    /** A frame of most candidates is right, unless some of the others rose, and could as well have stood still together. */
    private boolean settles(int[] unquiet, boolean rivalled, @Nullable Verdicts ends) {
        int marks = model.frame.cardinality();
        long inside = Arrays.stream(unquiet).filter(model.frame::get).count();
        if (unquiet.length == 0 || rivalled || marks < Math.max(3, 2 * (unquiet.length - inside))) {
            return unquiet.length == 0;
        }
        int up = model.dimension - 1;
        int[] others = Arrays.stream(unquiet)
                .filter(point -> !model.frame.get(point) && (up > 0 || model.lastingMm(point, up) > 0))
                .boxed()
                .sorted(Comparator.comparingDouble(point -> model.lastingMm(point, 0)))
                .mapToInt(point -> point)
                .toArray();
        if (20 * inside >= marks) {
            // The leeway allows for marks that drift in the frame, but not for one that bends as a whole.
            return others.length == 0
                    && 2 * inside < marks
                    && ends != null
                    && ends.points(Reason.BENT_FRAME).length + ends.points(Reason.NO_FRAME).length == 0;
        }
        // Two that agree differ by an error of twice the variance.
        return IntStream.range(1, others.length)
                .allMatch(k -> model.drift(others[k], axis -> -model.lastingMm(others[k - 1], axis))
                        > 2 * model.levels.noticed());
    }

    /** Marks that left the frame could be the true one if they are half as many, unless the other points side with it. */
    private int[] rivals(BitSet dropped) {
        int[] gone = dropped.stream().filter(this::changed).toArray();
        if (gone.length == 0 || 2 * gone.length < model.frame.cardinality()) {
            return new int[0];
        }
        int[] others = IntStream.range(0, model.tests.displacements().size())
                .filter(point -> model.histories.last(point) >= 0 && !model.frame.get(point) && !dropped.get(point))
                .toArray();
        long still = Arrays.stream(others).filter(point -> !changed(point)).count();
        boolean rose = model.dimension != 2 && Leverage.meanMm(model::lasting, gone, model.dimension - 1) > 0;
        return still >= 3 && 2 * still > others.length && !rose ? new int[0] : gone;
    }

    private Reason reason(int point, boolean rivalled) {
        int last = model.histories.last(point);
        double stated = epochs.stated(last, point);
        if (Double.isNaN(stated)) {
            return Reason.HELD;
        }
        int rank = epochs.rank(last, point);
        double[] lastMm = epochs.vectorMm(last, point);
        boolean lasting = false;
        boolean possible = false;
        boolean rough = false;
        for (int axis = 0; axis < model.dimension; axis++) {
            Movement movement = model.of(point, axis).orElse(null);
            if (movement != null) {
                double changeMm = movement.lasting.value();
                double barMm = barMm(movement);
                // A last displacement that points the other way would make the answer read wrongly.
                boolean agrees = !model.shown.apply(last).knows(point, axis) || !(changeMm * lastMm[axis] <= 0);
                lasting |= agrees && leeways.at(point, axis).leastMm(changeMm) > barMm;
                lasting |= !rivalled && gross(point, axis, movement, lastMm[axis]);
                possible |= Math.abs(leeways.at(point, axis).farthestMm(changeMm)) > barMm;
                rough |= movement.rough;
            }
        }
        SeriesModel.Sharpest best = model.sharpest(point).orElse(null);
        if (best != null) {
            double changeMm = best.movement().lasting.value();
            lasting |= changeMm * Blocks.dot(best.direction(), lastMm) > 0
                    && leeways.along(point, best.direction()).leastMm(changeMm) > barMm(best.movement());
        }
        boolean seasonal = model.seasonal(point);
        double bar = model.levels.critical(rank, Levels.STRICT);
        boolean ended = !seasonal
                && !rivalled
                && stated > bar
                && stated * epochs.leftByFrame(last, point) > bar * epochs.cautiousWidening(last, point, true);
        if (ended || lasting) {
            return ended || model.tests.moved(point) ? Reason.SIGNIFICANT : Reason.HISTORY;
        } else if (possible && frameInDoubt) {
            return Reason.RIVAL_FRAME;
        } else if (seasonal) {
            return Reason.SEASON;
        } else if (changed(point) || epochs.noticed(last, point) || stated > GROSS * bar * provenFactor(point)) {
            return rough || epochs.cautiousWidening(last, point, false) > 2 * SLIGHT ? Reason.WANDER : Reason.MARGINAL;
        }
        return epochs.everStandsOut(point) ? Reason.RETURNED : Reason.WITHIN_ERRORS;
    }

    /** Many epochs prove by how much the stated variances are too small, as a receiver's always are. */
    private double provenFactor(int point) {
        return model.histories.count(point) < NoiseEstimate.FEWEST_FOR_FLICKER
                ? 1
                : IntStream.range(0, model.dimension)
                        .mapToDouble(axis -> model.siteNoise(axis).mean().whiteFactor())
                        .reduce(1, Math::max);
    }

    private double barMm(Movement movement) {
        return movement.lasting.sd() * Math.sqrt(model.barOfLasting(movement, Levels.STRICT));
    }

    /** A landslide's surges make a history rough, and must not be taken for the noise that excuses them. */
    private boolean gross(int point, int axis, Movement movement, double lastMm) {
        int last = model.histories.last(point);
        double siteMm2 = epochs.statedMm2(last, point, axis) * epochs.widening(last, point, false, NoiseEstimate::mean);
        double leastMm = leeways.at(point, axis).leastMm(lastMm - movement.seasonMm);
        return leastMm * leastMm
                > model.levels.critical(1, Levels.STRICT) * Math.max(GROSS * siteMm2, movement.jitterMm2);
    }

    private Reason together(int point, Reason history, @Nullable Reason ends, boolean ambiguous) {
        if (ends == null) {
            return ambiguous && !settled ? Reason.RIVAL_FRAME : history;
        } else if (model.reset(point)) {
            return !settled && ofFrame(ends) ? ends : history;
        } else if (onlyEnds(point) || (ends == Reason.SCALE && history.answer() == Answer.MOVED)) {
            return ends;
        }
        if (history.answer() == Answer.STABLE && ends.answer() != Answer.STABLE && excusedByFewEpochs(point)) {
            return ends.answer() == Answer.UNDECIDED ? ends : Reason.WANDER;
        }
        // A few epochs show little of the marks' scatter, so what the two ends show of it still counts.
        boolean scattered = ends == Reason.SCATTER
                && history.answer() == Answer.MOVED
                && model.histories.count(point) < TermSearch.FEWEST_EPOCHS
                && !repeated(point);
        return scattered || (!settled && ofFrame(ends)) ? ends : history;
    }

    /** A few epochs can't tell marks that wander from a structure that moves to and fro, so no such wander clears a point. */
    private boolean excusedByFewEpochs(int point) {
        return model.histories.count(point) < TermSearch.FEWEST_EPOCHS
                && epochs.widening(model.histories.last(point), point, false, NoiseEstimate::mean) > GROSS;
    }

    /** With two epochs there is no history to add. But the ends were judged on all axes, which a point may lack. */
    private boolean onlyEnds(int point) {
        return model.histories.epochs() == 2
                && epochs.rank(1, point) == model.histories.at(1).knownAxes(point);
    }

    private static boolean ofFrame(@Nullable Reason reason) {
        return reason == Reason.RIVAL_FRAME || reason == Reason.BENT_FRAME || reason == Reason.NO_FRAME;
    }

    /** A movement may come as late as the last epoch, so the history doesn't make the smallest detectable one smaller. */
    private double detectableMm(int point, boolean rivalled, @Nullable Verdicts ends) {
        int last = model.histories.last(point);
        if (last < 0) {
            return Double.NaN;
        } else if (ends != null && onlyEnds(point)) {
            return ends.detectableMm(point);
        }
        // The roughness of a point that moved is its movement, and says nothing of what could be missed there.
        boolean moved = reason(point, rivalled).answer() == Answer.MOVED;
        double widening = epochs.widening(last, point, !moved, NoiseEstimate::mean);
        boolean shown =
                widening > SLIGHT || IntStream.range(0, model.dimension).anyMatch(axis -> model.wanderMm(axis) > 0);
        return model.tests.detectableMm(point) * (shown ? Math.sqrt(widening) : 1);
    }

    /**
     * A point's answer in one epoch, at a level that allows for the number of epochs; null where it has no displacement.
     *
     * @param whole the point's own answer, which is also that of its last epoch
     */
    public @Nullable Reason why(int epoch, int point, @Nullable Reason whole) {
        if (!model.histories.has(epoch, point) || whole == null) {
            return null;
        } else if (epoch == model.histories.last(point) || whole == Reason.HELD) {
            return whole;
        } else if (whole.answer() == Answer.STABLE || epoch == model.histories.first(point)) {
            return Reason.WITHIN_ERRORS;
        } else if (ofFrame(whole)) {
            return whole;
        } else if (!epochs.standsOut(epoch, point)) {
            return !epochs.noticed(epoch, point)
                    ? Reason.WITHIN_ERRORS
                    : whole == Reason.SEASON ? whole : Reason.MARGINAL;
        } else if (whole.answer() == Answer.UNDECIDED && whole != Reason.RETURNED && whole != Reason.MARGINAL) {
            return whole;
        }
        double left = epochs.stated(epoch, point) * epochs.leftByFrame(epoch, point);
        return left > epochs.barAmongEpochs(epoch, point) * epochs.cautiousWidening(epoch, point, false)
                ? Reason.SIGNIFICANT
                : Reason.MARGINAL;
    }
}
