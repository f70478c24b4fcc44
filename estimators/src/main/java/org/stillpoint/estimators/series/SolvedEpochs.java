package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.AlignedDifferences;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.SolutionDifferences;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.problem.Solution;

/**
 * Epochs that may turn, each brought into line with the first. What is then left between any two is small enough for
 * an S-transformation.
 *
 * @param defect the widest of any epoch
 * @param known the coordinates that some epoch determines
 */
record SolvedEpochs(
        List<Solution> fits, List<Estimate> offsets, IntPredicate marks, Defect defect, BitSet known, Pairing pairing)
        implements EpochSeries {

    static SolvedEpochs of(List<Solution> epochs, IntPredicate comparable) {
        List<Solution> aligned = aligned(epochs, comparable);
        int dimension = epochs.get(0).dimension();
        double[] placesMm = new double[epochs.get(0).size() * dimension];
        BitSet known = new BitSet();
        for (Solution fit : aligned) {
            for (int entry = known.nextClearBit(0); entry < placesMm.length; entry = known.nextClearBit(entry + 1)) {
                if (fit.has(entry / dimension)) {
                    placesMm[entry] = fit.valueMm(entry / dimension, entry % dimension);
                    known.set(entry, fit.knows(entry / dimension, entry % dimension));
                }
            }
        }
        Defect widest = aligned.stream()
                .map(SolvedEpochs::mainDefect)
                .max(Comparator.comparingInt(Defect::size))
                .orElseThrow();
        return new SolvedEpochs(
                aligned,
                aligned.stream().map(fit -> Restated.from(fit, placesMm)).toList(),
                comparable,
                (widest.size() == 0 ? Defect.shifts(dimension) : widest).at(placesMm),
                known,
                (initial, current) -> SolutionDifferences.of(aligned.get(initial), aligned.get(current), comparable));
    }

    SolvedEpochs pairedBy(Pairing other) {
        return new SolvedEpochs(fits, offsets, marks, defect, known, other);
    }

    /** Whether some epoch needs a frame at all. */
    boolean floating() {
        return fits.stream().anyMatch(fit -> mainDefect(fit).size() > 0);
    }

    @Override
    public boolean fixedBy(BitSet frame) {
        int[] points = frame.stream().toArray();
        return Arrays.stream(defect.entries(points)).anyMatch(known::get)
                && defect.over(points, entry -> known.get(entry) ? 1 : 0).size() == defect.size();
    }

    /** The first of the epochs that are least free leads, since it can't follow the others. It follows the first as far as it can. */
    private static List<Solution> aligned(List<Solution> epochs, IntPredicate comparable) {
        int leader = IntStream.range(0, epochs.size())
                .boxed()
                .min(Comparator.comparingInt(
                        epoch -> mainDefect(epochs.get(epoch)).size()))
                .orElseThrow();
        List<Solution> aligned = new ArrayList<>(epochs);
        if (leader > 0) {
            follow(aligned, IntStream.rangeClosed(0, leader), comparable);
        }
        follow(
                aligned,
                IntStream.range(0, epochs.size()).map(place -> place <= leader ? leader - place : place),
                comparable);
        return List.copyOf(aligned);
    }

    /** Each epoch follows the first in the order, or else the nearest before it with which it shares enough points. */
    private static void follow(List<Solution> epochs, IntStream order, IntPredicate comparable) {
        List<Solution> done = new ArrayList<>();
        order.forEach(epoch -> {
            Supervision.checkpoint();
            Solution own = epochs.get(epoch);
            IntStream.range(0, done.size())
                    .mapToObj(back -> done.get(back == 0 ? 0 : done.size() - back))
                    .filter(other -> tied(own, other, comparable))
                    .findFirst()
                    .ifPresent(other -> epochs.set(epoch, own.alignedTo(other, comparable)));
            done.add(epochs.get(epoch));
        });
    }

    private static boolean tied(Solution own, Solution other, IntPredicate comparable) {
        return Arrays.stream(
                        Parts.common(own.parts(), other.parts(), comparable).members())
                .anyMatch(
                        points -> own.parts().defect(own.parts().of(points[0])).fixedBy(points));
    }

    /** That of the part with most points. */
    private static Defect mainDefect(Solution epoch) {
        Parts parts = epoch.parts();
        return Arrays.stream(parts.members())
                .max(Comparator.comparingInt(points -> points.length))
                .map(points -> parts.defect(parts.of(points[0])))
                .orElseThrow();
    }

    @Override
    public SolvedEpochs withFreeScale() {
        int dimension = fits.get(0).dimension();
        double[] placesMm = new double[fits.get(0).size() * dimension];
        Arrays.setAll(placesMm, k -> defect.position(k / dimension)[k % dimension]);
        BitSet seen = new BitSet();
        fits.forEach(fit -> seen.or(fit.parts().points()));
        int[] points = seen.stream().toArray();
        Defect similarity = Defect.similarity(dimension, placesMm, points);
        double[] last = new double[similarity.size()];
        last[last.length - 1] = 1;
        int[] onePart = new int[fits.get(0).size()];
        Arrays.setAll(onePart, point -> seen.get(point) ? 0 : Parts.ABSENT);
        Defect wider = Parts.common(
                        Parts.of(onePart, List.of(defect), false, placesMm),
                        Parts.of(onePart, List.of(similarity.restrictedTo(List.of(last), points)), false, placesMm),
                        point -> true)
                .defect(0);
        return new SolvedEpochs(
                fits, offsets.stream().map(own -> Restated.freed(own, wider)).toList(), marks, wider, known, pairing);
    }

    @Override
    public boolean comparable(int point) {
        return marks.test(point);
    }

    @Override
    public Estimate positions(int epoch) {
        return offsets.get(epoch);
    }

    @Override
    public Estimate change(int initial, int current) {
        return AlignedDifferences.of(offsets.get(initial), offsets.get(current), marks);
    }

    @Override
    public EpochPair pair(int initial, int current) {
        return pairing.of(initial, current);
    }

    /** Two like epochs that share only the marks differ by twice the cofactors that one has about them. */
    @Override
    public Estimate held(int epoch, BitSet still) {
        return Restated.times(pair(epoch, epoch).holdStill(still).displacements(), 0.5);
    }

    @Override
    public EpochSeries between(int from, int to) {
        return new SolvedEpochs(
                fits.subList(from, to + 1),
                offsets.subList(from, to + 1),
                marks,
                defect,
                known,
                (initial, current) -> pairing.of(from + initial, from + current));
    }
}
