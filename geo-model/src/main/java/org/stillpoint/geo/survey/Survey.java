package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Centring;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The two input layers, checked and understood: points, epochs, and a network for each epoch. */
public final class Survey {
    private final Dataset dataset;
    private final SurveyOptions options;
    private final ExtraErrors errors;
    private final Points points;
    private final Fields observations;
    private final Epochs epochs;
    private final Measurements measurements;
    private final BitSet reference;
    private final List<Finding> findings = new ArrayList<>();

    private final Kind kind;
    private final Lazy<Axes> axes = new Lazy<>(this::findAxes);

    /** What the observations are. */
    public enum Kind {
        LEVELLING(Field.DH),
        READINGS(Field.READING),
        BASELINES(Field.DX),
        PLANNED_LEVELLING(Field.DH),
        PLANNED_BASELINES(Field.SX),
        /** Heights or vertical displacements by point and epoch. */
        HEIGHTS(Field.HEIGHT),
        /** Coordinates or displacements in two or three dimensions, by point and epoch. */
        COORDINATES(Field.X),
        /** Angles and distances, with any height differences, vectors and observed coordinates among them. */
        SIGHTS(Field.HZ),
        PLANNED_SIGHTS(Field.HZ);

        final Field sign;

        Kind(Field sign) {
            this.sign = sign;
        }

        /** Whether these are results that someone has worked out already, as against observations. */
        public boolean given() {
            return this == HEIGHTS || this == COORDINATES;
        }

        /** Whether there are angles or distances among them. */
        public boolean sighted() {
            return sign == Field.HZ;
        }

        boolean planned() {
            return this == PLANNED_LEVELLING || this == PLANNED_BASELINES || this == PLANNED_SIGHTS;
        }
    }

    /** The observations are of whichever accepted kind their fields show, or else of the first. */
    public Survey(@Nullable Table pointLayer, Table observationLayer, SurveyOptions options, Kind... accepted) {
        this(Dataset.of(pointLayer, observationLayer, Hints.NONE), options, accepted);
    }

    /** The same, for tables that have been read already. */
    public Survey(Dataset dataset, SurveyOptions options, Kind... accepted) {
        this(dataset, options, ExtraErrors.NONE, accepted);
    }

    /** The same, with errors that the measurements' own deviations leave out. */
    public Survey(Dataset dataset, SurveyOptions options, ExtraErrors errors, Kind... accepted) {
        this.errors = errors;
        this.dataset = accepted[0].planned() ? dataset.asPlanned() : dataset;
        this.options = options;
        Table pointLayer = dataset.points();
        Table measured = blaming("observations", () -> GnssColumns.measured(this.dataset.observations()));
        Supervision.progress(10, "Checking the input");
        points = blaming("points", () -> new Points(pointLayer));
        Table observationLayer = PartlyHeld.withRows(measured, points);
        if (observationLayer.size() == 0) {
            throw new BadInputException("observations", observationLayer.name() + " holds no observations.");
        }
        if (pointLayer != null) {
            note(pointLayer);
        }
        note(observationLayer);
        Fields fields = new Fields(observationLayer);
        Optional<ValueColumns> values = blaming(
                "observations",
                () -> ValueColumns.of(fields)
                        .map(columns -> KindChoice.accept(columns, accepted).filled(findings)));
        observations = values.map(ValueColumns::fields).orElse(fields);
        kind = values.map(ValueColumns::kind)
                .orElseGet(() -> blaming("observations", () -> new KindChoice(dataset, observations).among(accepted)));
        if (kind == Kind.PLANNED_LEVELLING && this.dataset.holdsShots()) {
            findings.add(Finding.of(Code.READING_NOTE)
                    .showing(
                            "note",
                            observationLayer.name() + " is read as planned levelling, with its distances as the lines'"
                                    + " lengths. To plan distances of a total station, head the column slope_m,"
                                    + " or tick directions too, under hz_gon."));
        }
        epochs = blaming(
                "observations",
                () -> new Epochs(observations.table(), options.dayOrder(), dataset.hints(), findings::add));
        points.observedIn(epochs);
        measurements = blaming("observations", () -> switch (kind) {
            case LEVELLING, PLANNED_LEVELLING ->
                new LevellingLines(observations, points, options, kind == Kind.PLANNED_LEVELLING, findings);
            case BASELINES, PLANNED_BASELINES ->
                kind == Kind.BASELINES && GnssColumns.in(observations.table())
                        ? GnssNetwork.of(observations, points, epochs, options, findings)
                        : new Baselines(observations, points, options, kind == Kind.PLANNED_BASELINES, findings);
            case SIGHTS, PLANNED_SIGHTS ->
                new Sights(this.dataset, points, epochs, options, errors, kind.planned(), findings);
            case READINGS -> new Readings(observations, sensors(), epochs, findings);
            case HEIGHTS, COORDINATES -> new GivenValues(values.orElseThrow(), points, epochs, options, findings);
        });
        if (errors.freeScale() && !kind.sighted()) {
            throw new BadInputException(
                            "free_scale",
                            "free_scale is for a total station's distances, and "
                                    + observations.table().name() + " holds none. Leave it out.")
                    .offering(Remedy.of("Keep the scale", "free_scale", "false"));
        }
        if (errors.sigmaPpm() > 0 && !kind.sighted()) {
            addLengthError(errors.sigmaPpm());
        }
        if (kind == Kind.COORDINATES || kind == Kind.BASELINES) {
            TurnedGrid.warning(points.positions(), kind == Kind.COORDINATES).ifPresent(findings::add);
        }
        findings.addAll(points.findings());
        reference = points.reference(options.reference());
    }

    private void addLengthError(double sigmaPpm) {
        if (!(measurements instanceof Baselines baselines)) {
            throw new BadInputException(
                            "sigma_ppm",
                            "sigma_ppm is for baselines and distances, and "
                                    + observations.table().name() + " holds none. "
                                    + (kind == Kind.PLANNED_LEVELLING
                                            ? "Planned baselines have the fields sx_mm, sy_mm and sz_mm."
                                            : "Leave it out."))
                    .offering(Remedy.of("Add no error for the length", "sigma_ppm", "0"));
        }
        blaming("observations", () -> baselines.growWithLength(sigmaPpm, observations, positions()));
    }

    private void note(Table table) {
        table.notes().forEach(note -> findings.add(Finding.of(Code.READING_NOTE).showing("note", note)));
    }

    private Axes findAxes() {
        if (measurements instanceof GnssNetwork) {
            return Axes.centred(positions());
        }
        return measurements instanceof Baselines baselines && kind == Kind.BASELINES
                ? Axes.of(baselines, observations.table().size(), positions(), options.axes())
                : new Axes(positions(), false);
    }

    public Kind kind() {
        return kind;
    }

    /** The angles and distances of a survey of {@link Kind#SIGHTS} or {@link Kind#PLANNED_SIGHTS}. */
    public Sights sights() {
        return (Sights) measurements;
    }

    /** Whether a point is the same mark in every epoch: a controlled point, but no free station. */
    public boolean comparable(int point) {
        return controlled(point) && !(measurements instanceof Sights sights && sights.free(point));
    }

    public int dimension() {
        if (measurements instanceof Sights sights) {
            return sights.dimension();
        }
        return measurements instanceof GivenValues values
                ? values.dimension()
                : measurements instanceof Baselines ? 3 : 1;
    }

    public Axes axes() {
        return axes.get();
    }

    /** Whether a point of a network is a controlled point, and not the level of a liquid or the datum of given values. */
    public boolean controlled(int point) {
        return point < points.count();
    }

    public int referenceSensor() {
        return sensors().referenceSensor("origin");
    }

    private SensorOrder sensors() {
        return new SensorOrder(points, options, dataset.hints().pointsInOrder());
    }

    /** The length of a row's line; NaN if it isn't known. */
    public double lengthM(int row) {
        return blaming("observations", () -> measurements.lengthM(row));
    }

    /** Runs a step and lays any fault of the data at the named input. */
    public static <T> T blaming(String input, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw e.at(input);
        }
    }

    /** One sentence on how the input was read. */
    public String reading() {
        List<String> unused = dataset.unused();
        return "Read " + Wording.count(points.count(), "point") + " and " + Wording.count(epochs.count(), "epoch")
                + " of " + dataset.content() + (unused.isEmpty() ? "" : "; not used: " + Wording.list(unused)) + ".";
    }

    public Dataset dataset() {
        return dataset;
    }

    public SurveyOptions options() {
        return options;
    }

    public ExtraErrors errors() {
        return errors;
    }

    /**
     * The error of each controlled point in each epoch. The networks come without it, as no check of theirs sees
     * it. Sights have it in their own weights instead.
     */
    public Centring centring() {
        return kind.sighted() ? Centring.NONE : Centring.of(errors.centringMm(), points.count());
    }

    /** Checked free adjustments, one for each epoch, with the centring error under the variance that they have in common. */
    public List<Adjustment> centred(List<Adjustment> checked, Variance.Choice variance) {
        return errors.centringMm() == 0
                ? checked
                : centring().addedTo(checked, Variance.pooled(checked, variance).factor());
    }

    /** The same for an adjustment of the changes between two epochs, which holds the error of both. */
    public Adjustment centredChanges(Adjustment checked, Variance.Choice variance) {
        return checked.withCentring(centring()
                .plus(centring())
                .underVariance(Variance.pooled(List.of(checked), variance).factor()));
    }

    public Points points() {
        return points;
    }

    /** Where the points are. Sights place those that have no coordinates, roughly. */
    public Positions positions() {
        return measurements instanceof Sights sights
                ? sights.positions()
                : measurements instanceof GnssNetwork gnss ? gnss.positions() : points.positions();
    }

    public Epochs epochs() {
        return epochs;
    }

    public BitSet reference() {
        return (BitSet) reference.clone();
    }

    /** What had to be assumed while reading. */
    public List<Finding> findings() {
        return Stream.concat(
                        findings.stream(),
                        measurements instanceof Sights sights ? sights.findings().stream() : Stream.empty())
                .toList();
    }

    /** The same in words. */
    public List<String> warnings() {
        return findings().stream().map(Finding::sentence).toList();
    }

    public Fields observations() {
        return observations;
    }

    /** An epoch's network. Each line's tag is its row in the observations. */
    public Network network(int epoch) {
        return blaming("observations", () -> measurements.network(epochs.rows(epoch)));
    }

    /** The same for an adjustment of that epoch alone, in which all of a GNSS network's observed coordinates count. */
    public Network wholeNetwork(int epoch) {
        return measurements instanceof GnssNetwork gnss
                ? blaming("observations", () -> gnss.whole(epochs.rows(epoch)))
                : network(epoch);
    }

    /** The same with the stations that are held on some of their axes, for which the adjuster is asked beforehand. */
    public Network constrainedNetwork(int epoch, Function<Network, Adjustment> adjuster) {
        return measurements instanceof GnssNetwork gnss
                ? blaming("observations", () -> gnss.constrained(epochs.rows(epoch), adjuster))
                : network(epoch);
    }

    /** An epoch's heights or coordinates, tied to their own datum. Observations have none, and are refused. */
    public Network networkAsGiven(int epoch) {
        if (measurements instanceof GivenValues values) {
            return values.inOwnDatum(epochs.rows(epoch));
        } else if (measurements instanceof GnssNetwork gnss) {
            return blaming("observations", () -> gnss.inOwnDatum(epochs.rows(epoch)));
        }
        throw FrameChoice.noDatum();
    }

    /** The points at which an epoch's rows end. */
    public BitSet measured(int epoch) {
        BitSet measured = new BitSet();
        Arrays.stream(epochs.rows(epoch)).map(measurements::to).forEach(measured::set);
        return measured;
    }

    /** The points that an epoch of 3D coordinates gives in the plane only. */
    public BitSet heightless(int epoch) {
        return measurements instanceof GivenValues values ? values.heightless(epochs.rows(epoch)) : new BitSet();
    }

    /** Whether some height or coordinate came without a deviation, and got the option's. */
    public boolean precisionAssumed() {
        return measurements instanceof GivenValues values && values.precisionAssumed();
    }

    /** The id at the start of a row's line; empty if it starts at no point. */
    public String fromId(int row) {
        return measurements.from(row) < 0 ? "" : points.id(measurements.from(row));
    }

    public String toId(int row) {
        return points.id(measurements.to(row));
    }

    public String ends(int row) {
        return (fromId(row).isEmpty() ? "" : fromId(row) + " → ") + toId(row);
    }

    /** A row's line as a finding's figure: its ends, and where it stands in the input. */
    public Map<String, Object> line(int row) {
        return Map.of(
                "from",
                fromId(row),
                "to",
                toId(row),
                "source",
                observations.table().origin().apply(row));
    }

    /** The ids at the ends of the rows' lines, each once. */
    public List<String> pointsOn(int[] rows) {
        return measurements.pointsOn(rows, points);
    }

    /** Names a line by its ends and its row. */
    public String describe(int row) {
        return ends(row) + " (" + observations.table().origin().apply(row) + ")";
    }

    /** Geometry for a layer whose rows stand for rows of the observations: each line's own, or else a straight one. */
    public Shapes lines(IntUnaryOperator rowOf) {
        Shapes straight = positions().lines(measurements::from, measurements::to);
        if (!straight.present() && !observations.table().shapes().present()) {
            return Shapes.NONE;
        }
        return new Shapes(Shapes.Kind.LINE, row -> {
                    LineString route = measurements.route(row);
                    return route != null ? route : straight.at(row);
                })
                .through(rowOf);
    }

    /** The system of the result layers. */
    public Crs crs() {
        return positions().any() ? positions().crs() : observations.table().crs();
    }
}
