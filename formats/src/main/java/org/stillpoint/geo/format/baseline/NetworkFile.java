package org.stillpoint.geo.format.baseline;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.ReferenceFrame;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;

/** What a reader finds in one file of a GNSS network. */
final class NetworkFile {
    final String name;
    final Map<String, Station> stations = new LinkedHashMap<>();
    final List<Cluster> clusters = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    /** The reference frame in the file's header; empty if it names none. */
    String frame = "";

    /** The epoch's label, where the format gives the whole file one time. */
    @Nullable
    String epoch;

    final Budget budget;
    private final Limits limits;
    private final Map<String, Integer> unused = new LinkedHashMap<>();

    /**
     * A station as it is listed.
     *
     * @param centredM empty if it has no position
     * @param held the axes on which it is constrained, out of enu or xyz
     * @param levelled whether its height is above the geoid
     */
    record Station(At at, String id, double[] centredM, String held, boolean levelled, String description) {}

    NetworkFile(String name, Limits limits) {
        this.name = name;
        this.limits = limits;
        budget = Budget.of(limits);
    }

    void add(Station station) {
        Station earlier = stations.putIfAbsent(station.id(), station);
        if (earlier != null) {
            throw station.at()
                    .fault("station " + station.id() + " is already in line "
                            + earlier.at().line() + ".");
        }
        budget.takeRows(name, 1);
    }

    void add(Cluster cluster) {
        for (int k = 0; k < 3 * cluster.vectors().size(); k++) {
            if (!(cluster.own(k / 3, k % 3, k % 3) > 0)) {
                throw cluster.vectors()
                        .get(k / 3)
                        .at()
                        .fault("the variance of " + "XYZ".charAt(k % 3) + " must be positive.");
            }
        }
        clusters.add(cluster);
        budget.takeRows(name, cluster.vectors().size());
    }

    /** An empty covariance matrix. On its way to the adjustment each entry is spelled out, in some 32 bytes. */
    double[] matrix(At at, int side) {
        if ((double) side * side > Math.min(limits.unzippedBytes(), Integer.MAX_VALUE) / 32.0) {
            throw at.fault("a covariance matrix of " + side + " rows is larger than the limit (--max-unzipped-mb).");
        }
        budget.takeMatrix(at.where(), side);
        return new double[side * side];
    }

    /** Counts what is not used, by its kind. */
    void skip(String kind, int count) {
        unused.merge(Wording.shortened(kind), count, Integer::sum);
    }

    void note(String sentence) {
        String whole = name + ": " + sentence;
        if (!notes.contains(whole)) {
            notes.add(whole);
        }
    }

    /** The days of the measurements, in order. A frame's own reference day, such as GDA2020's, dates no survey. */
    List<LocalDate> days() {
        return clusters.stream()
                .flatMap(cluster -> Optional.ofNullable(cluster.day())
                        .filter(day -> ReferenceFrame.named(cluster.frame())
                                .filter(known -> known.referenceDay().equals(day))
                                .isEmpty())
                        .stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Ends the reading. */
    NetworkFile complete() {
        String left = unused.entrySet().stream()
                .map(kind -> kind.getKey() + ": " + kind.getValue())
                .collect(Collectors.joining("; "));
        if (clusters.isEmpty() && stations.isEmpty()) {
            throw new BadInputException(name + " holds no stations, GNSS baselines or coordinates that can be used."
                    + (left.isEmpty() ? "" : " Not used are " + left + "."));
        } else if (!left.isEmpty()) {
            note("not used are " + left + ".");
        }
        return this;
    }
}
