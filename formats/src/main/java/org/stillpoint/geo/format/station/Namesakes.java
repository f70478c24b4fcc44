package org.stillpoint.geo.format.station;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;

/** Gives different places different names, where the measurements show that the file has one name for several. */
final class Namesakes {
    /** No error of pointing or centring is as large as this, plus {@link #APART_SHARE} of the sight. */
    static final double APART_M = 0.1;

    private static final double APART_SHARE = 1e-3;

    /** A station that is never sighted has no mark to vouch for it. Its set-ups must agree as well as a pillar's. */
    private static final double PILLAR_M = 0.003;

    private static final double PILLAR_SHARE = 2e-5;

    /** Fewer misfits than this between two set-ups are wrong names, which the adjustment finds, and no counter. */
    private static final int COUNTED = 3;

    /** Bounds the comparisons for each name, so that the work stays linear. */
    private static final int MOST_COMPARED = 12;

    private final List<Occupation> setups;
    private final Predicate<String> marked;
    private final Remarks remarks;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> copies = new HashMap<>();

    /** A target as two set-ups saw it. */
    private record Pair(Shot earlier, Shot later) {
        double sightM() {
            return Math.max(earlier.horizontalM(), later.horizontalM());
        }

        /** NaN where a circle was set anew between the two targets. */
        double chordMisfitM(Pair other) {
            return earlier.circle == other.earlier.circle && later.circle == other.later.circle
                    ? Math.abs(earlier.chordM(other.earlier) - later.chordM(other.later))
                    : Double.NaN;
        }
    }

    Namesakes(List<Occupation> setups, Predicate<String> marked, Remarks remarks) {
        this.setups = setups;
        this.marked = marked;
        this.remarks = remarks;
        for (Occupation setup : setups) {
            taken.add(setup.station);
            setup.shots.forEach(shot -> taken.add(shot.target));
        }
    }

    void tellApart() {
        setups.forEach(this::targetsWithin);
        targetsBetween();
        stations();
    }

    private String another(String name) {
        String fresh;
        do {
            fresh = name + " (" + (copies.merge(name, 1, Integer::sum) + 1) + ")";
        } while (!taken.add(fresh));
        return fresh;
    }

    /** The place with most pointings keeps the name. */
    private void targetsWithin(Occupation setup) {
        Map<String, List<List<Shot>>> byName = new LinkedHashMap<>();
        boolean oneName = setup.shots.stream().allMatch(shot -> shot.target.equals(setup.shots.get(0).target));
        for (Shot shot : setup.shots.stream().filter(Shot::polar).toList()) {
            Supervision.checkpoint();
            List<List<Shot>> places = byName.computeIfAbsent(shot.target, name -> new ArrayList<>());
            places.stream()
                    .limit(MOST_COMPARED)
                    .filter(place -> !apart(place.get(0), shot, oneName))
                    .findFirst()
                    .ifPresentOrElse(place -> place.add(shot), () -> places.add(new ArrayList<>(List.of(shot))));
        }
        byName.values().removeIf(places -> places.size() == 1);
        if (setup.station.isEmpty() && byName.size() > 1) {
            throw remarks.fault(
                    byName.values().stream()
                            .mapToInt(places -> places.get(1).get(0).line)
                            .min()
                            .orElseThrow(),
                    "the targets " + Wording.list(List.copyOf(byName.keySet()))
                            + " come again at other distances, but no record says that the instrument was moved."
                            + " Put a station record before each set-up's first shot, or rename the targets.");
        }
        byName.forEach((name, places) -> {
            places.sort(Comparator.comparingInt(place -> -place.size()));
            places.stream().skip(1).forEach(place -> rename(name, place));
        });
    }

    /** Directions count only where there are no rounds, which may each have their own zero. */
    private static boolean apart(Shot first, Shot shot, boolean byDirection) {
        double limitM = APART_M + APART_SHARE * shot.horizontalM();
        return Math.abs(first.horizontalM() - shot.horizontalM()) > limitM
                || (first.targetM == shot.targetM
                        && first.instrumentM == shot.instrumentM
                        && Math.abs(first.riseM() - shot.riseM()) > limitM)
                || (byDirection && first.circle == shot.circle && first.chordM(shot) > limitM);
    }

    private void rename(String name, List<Shot> shots) {
        String fresh = another(name);
        shots.forEach(shot -> shot.target = fresh);
        remarks.say(
                "these targets have the name of another place, and are taken as points of their own",
                fresh,
                shots.get(0).line);
    }

    /** A counter that starts again gives names whose distances from each other differ from set-up to set-up. */
    private void targetsBetween() {
        Map<String, Occupation> owners = new HashMap<>();
        Map<String, Shot> firstShots = new HashMap<>();
        for (Occupation setup : setups) {
            Supervision.checkpoint();
            Map<Occupation, List<Pair>> shared = new LinkedHashMap<>();
            setup.polar().forEach((name, shot) -> {
                Occupation owner = owners.putIfAbsent(name, setup);
                Shot first = firstShots.computeIfAbsent(name, key -> shot);
                if (owner != null) {
                    shared.computeIfAbsent(owner, key -> new ArrayList<>()).add(new Pair(first, shot));
                }
            });
            Map<String, List<Shot>> shots = setup.shots.stream().collect(Collectors.groupingBy(shot -> shot.target));
            for (List<Pair> pairs : shared.values()) {
                List<Pair> misfits =
                        pairs.stream().filter(pair -> fitsNone(pair, pairs)).toList();
                for (Pair misfit : misfits) {
                    String name = misfit.later.target;
                    if (misfits.size() >= COUNTED) {
                        rename(name, Objects.requireNonNull(shots.get(name)));
                    } else {
                        remarks.say(
                                "these targets don't fit where an earlier set-up saw them, so check their names",
                                name,
                                misfit.later.line);
                    }
                }
            }
        }
    }

    private static boolean fitsNone(Pair pair, List<Pair> all) {
        List<Pair> others = all.stream()
                .limit(MOST_COMPARED)
                .filter(other -> !other.equals(pair) && !Double.isNaN(pair.chordMisfitM(other)))
                .toList();
        long fitting = others.stream()
                .filter(other ->
                        pair.chordMisfitM(other) <= APART_M + APART_SHARE * Math.max(pair.sightM(), other.sightM()))
                .count();
        // Among many, one distance may agree by chance.
        return !others.isEmpty() && fitting <= others.size() / 6;
    }

    private void stations() {
        Set<String> sighted = new HashSet<>();
        for (Occupation setup : setups) {
            setup.shots.forEach(shot -> sighted.add(shot.target));
            setup.backsights.values().forEach(shot -> sighted.add(shot.target));
        }
        Map<String, List<Stand>> byName = new HashMap<>();
        int unnamed = 0;
        for (Occupation setup : setups) {
            Supervision.checkpoint();
            String name = setup.station;
            if (name.isEmpty()) {
                do {
                    setup.station = "Station " + ++unnamed;
                } while (!taken.add(setup.station));
                remarks.say("these set-ups have no name in the file, and are free stations", setup.station, setup.line);
                continue;
            }
            Stand stand = new Stand(setup, sighted.contains(name) || marked.test(name));
            List<Stand> earlier = byName.computeIfAbsent(name, key -> new ArrayList<>());
            Stand same = earlier.stream()
                    .limit(MOST_COMPARED)
                    .filter(stand::sharesPlace)
                    .findFirst()
                    .orElse(null);
            if (same != null) {
                setup.station = same.setup.station;
                remarks.say("these stations have several set-ups, and each is taken as one point", setup.station);
                continue;
            } else if (!earlier.isEmpty()) {
                setup.station = another(name);
                remarks.say(
                        "these set-ups have an earlier station's name, but their shots don't put them at its place,"
                                + " so they are free stations",
                        setup.station,
                        setup.line);
            }
            earlier.add(stand);
        }
    }

    /** A set-up, as its targets place it. */
    private static final class Stand {
        final Occupation setup;
        final boolean onMark;
        final Map<String, Shot> polar;
        final Set<String> targets = new HashSet<>();

        Stand(Occupation setup, boolean onMark) {
            this.setup = setup;
            this.onMark = onMark;
            polar = setup.polar();
            setup.shots.forEach(shot -> targets.add(shot.target));
            setup.backsights.values().forEach(shot -> targets.add(shot.target));
        }

        boolean sharesPlace(Stand earlier) {
            List<Pair> pairs = polar.values().stream()
                    .filter(shot -> earlier.polar.containsKey(shot.target))
                    .map(shot -> new Pair(Objects.requireNonNull(earlier.polar.get(shot.target)), shot))
                    .toList();
            if (pairs.isEmpty()) {
                return onMark || !Collections.disjoint(earlier.targets, targets);
            }
            // With one shared target, a station of its own would be loose.
            boolean strict = !onMark && pairs.size() > 1;
            long misfits = pairs.stream().filter(pair -> misfits(pair, strict)).count();
            return onMark ? misfits < Math.max(2, pairs.size()) : 2 * misfits < pairs.size();
        }

        private static boolean misfits(Pair pair, boolean strict) {
            double limitM = strict ? PILLAR_M + PILLAR_SHARE * pair.sightM() : APART_M;
            return Math.abs(pair.earlier.horizontalM() - pair.later.horizontalM()) > limitM
                    || (strict && Math.abs(pair.earlier.riseM() - pair.later.riseM()) > limitM);
        }
    }
}
