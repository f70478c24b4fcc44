package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.sight.Earth;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;

/** Says how a table of shots was understood, weighted and reduced. */
final class SightFindings {
    private final Shots shots;
    private final Points points;
    private final List<Finding> findings = new ArrayList<>();

    SightFindings(Shots shots, Points points) {
        this.shots = shots;
        this.points = points;
    }

    List<Finding> all() {
        return List.copyOf(findings);
    }

    void aboutRows(Code code, IntStream rows) {
        int[] all = rows.toArray();
        if (all.length > 0) {
            findings.add(Finding.of(code, targets(Arrays.stream(all)))
                    .with("sources", Finding.each(all, shots.table.origin())));
        }
    }

    private List<String> targets(IntStream rows) {
        return points.idsOf(rows.map(shots::to).distinct().toArray());
    }

    void aboutPoints(Code code, BitSet some) {
        add(Finding.of(code, points.idsOf(some)));
    }

    /** Unless it is about no point. */
    void add(Finding finding) {
        if (!finding.points().isEmpty()) {
            findings.add(finding);
        }
    }

    void averaging(List<SightNotes> epochs) {
        aboutRows(Code.TARGET_HEIGHT_CORRECTED, epochs.stream().flatMapToInt(notes -> notes.corrected.stream()));
        for (Code fate : List.of(Code.READING_LEFT_OUT, Code.READINGS_DISAGREE, Code.READING_SUSPECT)) {
            List<SetMeans.Odd> odd = epochs.stream()
                    .flatMap(notes -> notes.odd.stream())
                    .filter(reading -> reading.fate() == fate)
                    .toList();
            add(Finding.of(fate, targets(odd.stream().mapToInt(SetMeans.Odd::row)))
                    .with("readings", odd.stream().map(this::figures).toList()));
        }
    }

    private Map<String, Object> figures(SetMeans.Odd odd) {
        boolean angle = odd.kind().angular();
        return Map.of(
                "kind", odd.kind().words(),
                "from", points.id(shots.from[odd.row()]),
                "to", points.id(shots.to(odd.row())),
                "source", shots.table.origin().apply(odd.row()),
                "off", odd.off() / (angle ? Sight.MICRORADIANS_PER_SECOND : 1),
                "unit", angle ? "sec" : "mm");
    }

    void weights(SightWeights weights, List<SightNotes> epochs) {
        boolean angles = epochs.stream().anyMatch(notes -> notes.anglesAssumed);
        boolean lengths = epochs.stream().anyMatch(notes -> notes.lengthsAssumed);
        if (angles || lengths) {
            findings.add(Finding.of(Code.SIGHT_WEIGHTS)
                    .with("angles", angles)
                    .with("distances", lengths)
                    .with("sigma_arcsec", weights.sigmaSec())
                    .with("sigma_mm", weights.sigmaMm())
                    .with("sigma_ppm", weights.sigmaPpm())
                    .with("centring_mm", weights.centringMm()));
        }
    }

    /** The Earth is flat if nothing was reduced. */
    void reductions(Earth earth, GivenPlaces given, List<SightNotes> epochs) {
        boolean mapped = earth.curved() && earth.atSeaLevel();
        Coordinate site = given.plane.metres(points.positions().centre());
        if (!given.plane.axes().equals(PlaneAxes.EAST_NORTH)) {
            findings.add(Finding.of(Code.GRID_TURNED)
                    .with("crs", points.positions().crs().label())
                    .with("axes", given.plane.axes().letters())
                    .with("given", false)
                    .with("baselines", false));
        }
        findings.add(Finding.of(Code.REDUCTIONS)
                .with("applied", earth.curved())
                .with("faces", epochs.stream().anyMatch(notes -> notes.twoFaces))
                .with("collimation_sec", largest(epochs, notes -> notes.collimationSec))
                .with("index_sec", largest(epochs, notes -> notes.indexSec))
                .with(
                        "rounds",
                        epochs.stream().mapToInt(notes -> notes.rounds).max().orElse(1))
                .with(
                        "curvature",
                        earth.curved()
                                && (shots.kinds.contains(SightKind.ZENITH) || shots.kinds.contains(SightKind.SLOPE)))
                .with("refraction", earth.refraction())
                .with("plane", given.plane.form())
                .with("crs", points.positions().crs().label())
                .with("scale_ppm", mapped ? 1e6 * (given.plane.scale(site.x, site.y) - 1) : Double.NaN)
                .with("height_m", mapped ? given.heightM() : Double.NaN));
    }

    private static double largest(List<SightNotes> epochs, ToDoubleFunction<SightNotes> figure) {
        return epochs.stream().mapToDouble(figure).map(Math::abs).max().orElse(0);
    }
}
