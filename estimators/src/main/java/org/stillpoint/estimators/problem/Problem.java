package org.stillpoint.estimators.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Observations;

/**
 * Points, other unknowns, their start values, and the observations of them. Immutable.
 *
 * <p>Points are indices into a list of ids, and their coordinates are in millimetres. A point that no observation reaches
 * gets no result, and needs no start value.
 */
public final class Problem {
    final List<String> ids;
    final int dimension;

    /** The points' coordinates, and then the other unknowns. */
    final double[] start;

    final List<String> otherNames;
    final BitSet fixed;
    final BitSet datum;
    final List<Observations> batches;

    /** Pairs of points whose mutual cofactor will be asked for, although no observation joins them. */
    final int[] links;

    /** Whether a point may lack the coordinates on which no row depends. */
    final boolean partial;

    /** The coordinates that were given, and not derived; null if the problem doesn't tell them apart. */
    final @Nullable BitSet given;

    /** What the datum brings the coordinates close to. */
    final double[] targetMm;

    final Refusals refusals;

    private Problem(Builder builder, double[] start) {
        partial = builder.partial;
        given = builder.given;
        targetMm = builder.targetMm;
        refusals = builder.refusals;
        ids = builder.ids;
        dimension = builder.dimension;
        this.start = start;
        otherNames = List.copyOf(builder.otherNames);
        fixed = (BitSet) builder.fixed.clone();
        datum = (BitSet) builder.datum.clone();
        batches = List.copyOf(builder.batches);
        links = builder.links;
    }

    /** The start values hold {@code dimension} coordinates for each point: east, north and up, or a height alone. */
    public static Builder builder(List<String> ids, int dimension, double[] startMm) {
        if (dimension < 1 || dimension > 3 || startMm.length != ids.size() * dimension) {
            throw new IllegalArgumentException("Each point needs the same number of start values, from 1 to 3");
        }
        return new Builder(List.copyOf(ids), dimension, startMm.clone());
    }

    /**
     * Adjusts the observations by damped Gauss-Newton steps. Like any such method it finds the minimum near the start values,
     * which must therefore not show a point on the wrong side of its neighbours.
     *
     * @throws BadInputException if a point or another unknown is undetermined, or the steps don't settle
     */
    public Solution solve() {
        return GaussNewton.solve(this);
    }

    /** The same problem from other start values, which must agree with these where they are fixed. */
    Problem from(double[] otherStart) {
        Builder same = new Builder(ids, dimension, otherStart);
        same.otherNames.addAll(otherNames);
        same.fixed.or(fixed);
        same.datum.or(datum);
        same.batches.addAll(batches);
        same.partial = partial;
        same.given = given;
        same.refusals = refusals;
        return new Problem(same, otherStart);
    }

    /** How many of the unknowns are coordinates. */
    int coordinates() {
        return ids.size() * dimension;
    }

    /** An unknown's point, or for another unknown a number that follows those of the points. */
    int owner(int unknown) {
        return unknown < coordinates() ? unknown / dimension : ids.size() + unknown - coordinates();
    }

    String name(int unknown) {
        return unknown < coordinates()
                ? "point " + ids.get(unknown / dimension)
                : otherNames.get(unknown - coordinates());
    }

    /** Collects the parts of a problem. */
    public static final class Builder {
        private final List<String> ids;
        private final int dimension;
        private final double[] startMm;
        private final List<String> otherNames = new ArrayList<>();
        private final List<Double> otherStart = new ArrayList<>();
        private final BitSet fixed = new BitSet();
        private final BitSet datum = new BitSet();
        private final List<Observations> batches = new ArrayList<>();
        private int[] links = {};
        private boolean partial;
        private @Nullable BitSet given;
        private double[] targetMm;
        private Refusals refusals = new Refusals() {};

        private Builder(List<String> ids, int dimension, double[] startMm) {
            this.ids = ids;
            this.dimension = dimension;
            this.startMm = startMm;
            targetMm = startMm;
        }

        /**
         * Adds an unknown that is no coordinate, and returns the number by which observations refer to it.
         *
         * @param name what a message calls it, such as "the orientation of set 3"
         */
        public int unknown(String name, double start) {
            otherNames.add(name);
            otherStart.add(start);
            return startMm.length + otherNames.size() - 1;
        }

        /** Keeps a point at its start values on the given axes, or on all if none is given. */
        public Builder fix(int point, int... axes) {
            return mark(fixed, point, axes);
        }

        /**
         * Makes a point a datum point on the given axes, or on all if none is given. A part that is free to move comes to lie
         * as close as it can to the start values of its datum points, or of all its points if it has none.
         */
        public Builder datum(int point, int... axes) {
            return mark(datum, point, axes);
        }

        /**
         * Lets a point lack the coordinates on which no row depends, where they would else be refused as undetermined. They
         * keep their start values, have no variance, and have no part in the datum.
         */
        public Builder partial() {
            partial = true;
            return this;
        }

        /**
         * Has the datum come close to these coordinates, and to the start values only where they are NaN. A part without
         * datum points takes those that are given here. What they leave free is settled by the other given coordinates, or
         * else by all.
         */
        public Builder given(double[] givenMm) {
            BitSet known = new BitSet();
            targetMm = startMm.clone();
            for (int entry = 0; entry < startMm.length; entry++) {
                if (Double.isFinite(givenMm[entry])) {
                    known.set(entry);
                    targetMm[entry] = givenMm[entry];
                }
            }
            given = known;
            return this;
        }

        public Builder refusals(Refusals worded) {
            refusals = worded;
            return this;
        }

        private Builder mark(BitSet coordinates, int point, int[] axes) {
            int first = Objects.checkIndex(point, ids.size()) * dimension;
            coordinates.set(first, axes.length == 0 ? first + dimension : first);
            Arrays.stream(axes).forEach(axis -> coordinates.set(first + Objects.checkIndex(axis, dimension)));
            return this;
        }

        /** Adds a batch. Its rows take the next numbers among the observations of the solution. */
        public Builder add(Observations observations) {
            if (observations.dimension() != dimension) {
                throw new IllegalArgumentException("The observations are for points with " + observations.dimension()
                        + " coordinates, not " + dimension);
            }
            batches.add(observations);
            return this;
        }

        Builder links(int[] pairs) {
            links = pairs;
            return this;
        }

        public Problem build() {
            return new Problem(
                    this,
                    DoubleStream.concat(
                                    Arrays.stream(startMm), otherStart.stream().mapToDouble(value -> value))
                            .toArray());
        }
    }
}
