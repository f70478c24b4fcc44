package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Earth;
import org.stillpoint.estimators.sight.LoosePoint;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Shapes;

/** A total station's observations, as a network of sights for each epoch. A sight's tag is its row in the table. */
public final class Sights implements Measurements {

    private final Points points;
    private final Epochs epochs;
    private final Shots shots;
    private final Ties ties;
    private final SightWeights weights;
    private final int dimension;
    private final List<Sets> sets;
    private final GivenPlaces given;
    private final FreeStations free;
    private final Anchors anchors;
    private final Earth earth;
    private final PlaneAxes fileAxes;
    private final List<String> ids;
    private final RoughPlaces rough;

    /** Each epoch before anything is known of its sights' lengths, and as it is adjusted. */
    private final List<Lazy<Built>> drafts;

    private final List<Lazy<SightNetwork>> networks;
    private final Lazy<Positions> positions = new Lazy<>(this::place);
    private final Lazy<List<Finding>> findings = new Lazy<>(this::describe);
    private final Lazy<int[]> epochOfRow = new Lazy<>(this::indexRows);

    private record Built(SightNetwork network, SightNotes notes) {}

    Sights(
            Dataset dataset,
            Points points,
            Epochs epochs,
            SurveyOptions options,
            ExtraErrors errors,
            boolean planned,
            List<Finding> found) {
        this.points = points;
        this.epochs = epochs;
        if (!planned) {
            points.admitOthers();
        }
        shots = new Shots(new Fields(dataset.observations()), points, options.snapM(), planned);
        weights = new SightWeights(options, errors);
        ties = new Ties(shots, points, options, weights, found);
        checkRows();
        dimension = ties.vertical() || shots.kinds.stream().anyMatch(SightKind::vertical) ? 3 : 2;
        boolean reduced = shots.rows().anyMatch(this::reduced);
        given = Survey.blaming("points", () -> new GivenPlaces(points, dimension, reduced));
        earth = reduced ? given.earth(errors.refraction()) : Earth.FLAT;
        fileAxes = PlaneAxes.of(shots.cells(Field.FILE_AXES).text(0)).orElse(PlaneAxes.EAST_NORTH);
        ties.orient(points, given, options);
        points.holdAlso(given.held());
        sets = perEpoch(epoch -> new Sets(shots, epochs.rows(epoch)));
        BitSet reference = points.reference(options.reference());
        free = new FreeStations(shots, ties, points, reference, dataset.pointsFromRecords());
        if (!planned) {
            sets.forEach(own -> free.separate(shots, points, own));
        }
        ids = List.copyOf(points.ids());
        Footprint.ofStartValues(epochs.count(), ids.size(), dimension);
        anchors = given.anchors(planned || epochs.count() == 1 ? new BitSet() : free.all);
        if (!planned) {
            Handedness.check(shots, sets.get(0), anchors.givenMm(), dimension);
        }
        drafts = perEpoch(epoch -> new Lazy<>(() -> build(epoch, planned ? anchors.givenMm() : new double[0])));
        networks = perEpoch(
                epoch -> new Lazy<>(() -> errors.freeScale() ? finish(epoch).withFreeScale() : finish(epoch)));
        rough = new RoughPlaces(epochs.count(), epoch -> drafts.get(epoch).get().network, anchors, reference, free.all);
    }

    private <T> List<T> perEpoch(IntFunction<T> each) {
        return IntStream.range(0, epochs.count()).mapToObj(each).toList();
    }

    private boolean empty(int row) {
        return !shots.sighted(row) && !ties.has(row);
    }

    private boolean reduced(int row) {
        return shots.sighted(row) && !shots.asGiven(row);
    }

    private void checkRows() {
        if (shots.rows().allMatch(this::empty)) {
            throw new BadInputException(shots.table.name() + " has no row with an angle or a distance.");
        }
        shots.rows()
                .filter(row -> shots.from[row] < 0 && shots.sighted(row))
                .findFirst()
                .ifPresent(row -> {
                    throw shots.table.fault(
                            row,
                            "an observed coordinate has no station, so its row can't hold an angle or a distance.");
                });
    }

    private Built build(int epoch, double[] placesMm) {
        int[] rows = epochs.rows(epoch);
        SightNetwork.Builder builder =
                SightNetwork.builder(ids, dimension, Arrays.stream(rows).anyMatch(this::reduced) ? earth : Earth.FLAT);
        EpochSights sights = new EpochSights(shots, ties, weights, builder, dimension, placesMm);
        return Survey.blaming("observations", () -> new Built(sights.network(rows, sets.get(epoch)), sights.notes));
    }

    private SightNetwork finish(int epoch) {
        Built draft = drafts.get(epoch).get();
        if (shots.planned) {
            return draft.network.simulated(plannedMm(draft.network));
        }
        Placement placement = Survey.blaming("observations", () -> rough.of(epoch));
        return placement.pruned(
                draft.notes.anglesAssumed && weights.centringMm() > 0
                        ? build(epoch, placement.startMm()).network
                        : draft.network);
    }

    private double[] plannedMm(SightNetwork network) {
        double[] givenMm = anchors.givenMm();
        int[] unplaced = network.reached().stream()
                .filter(point -> Arrays.stream(givenMm, point * dimension, (point + 1) * dimension)
                        .anyMatch(Double::isNaN))
                .toArray();
        if (unplaced.length > 0) {
            throw new BadInputException(
                    "points",
                    "Planned sights need the coordinates of their points" + (dimension == 3 ? ", heights too" : "")
                            + ", and rough ones will do. These lack them: " + points.list(unplaced) + ".");
        }
        return givenMm.clone();
    }

    /** 3 if any observation depends on heights, and else 2. */
    public int dimension() {
        return dimension;
    }

    /**
     * An epoch's sights, with faces and rounds averaged. All epochs have one list of ids. What no frame could determine
     * is left out, and named among the survey's findings.
     */
    public SightNetwork of(int epoch) {
        return networks.get(epoch).get();
    }

    /** The points that an epoch's sights name, whether or not they can determine them. */
    public BitSet named(int epoch) {
        return drafts.get(epoch).get().network.reached();
    }

    /** An epoch's sets with their means, before any reduction for the Earth or the map. */
    public List<SetUp> setUps(int epoch) {
        SetMeans means = new SetMeans(shots, weights);
        return sets.get(epoch).members.stream().map(means::of).toList();
    }

    /**
     * The given coordinates, with those that are fixed or make the datum, by the points' own roles. They are in
     * millimetres east, north and up on the plane that the networks are adjusted on. Among several epochs, a free
     * station has none, unless the other points are too few to place the network.
     */
    public Anchors anchors() {
        return new Anchors(anchors.givenMm().clone(), (BitSet) anchors.fixed().clone(), (BitSet)
                anchors.datum().clone());
    }

    /** Rough coordinates of an epoch's points. All epochs are in one system: that of the anchors, or a local one. */
    public double[] startValuesMm(int epoch) {
        return shots.planned ? plannedMm(of(epoch)) : rough.of(epoch).startMm().clone();
    }

    /** The points that are new in each epoch, whatever their names. */
    public BitSet freeStations() {
        return (BitSet) free.all.clone();
    }

    boolean free(int point) {
        return free.all.get(point);
    }

    /**
     * East, north and up of the adjustment as x, y and z in metres, on the axes on which the points were given. Points
     * in degrees have no such axes, and keep those of the adjustment's plane.
     */
    public double[] givenAxesM(double[] coordinatesMm) {
        double[] metres = Arrays.stream(coordinatesMm).map(mm -> mm / 1000).toArray();
        for (int first = 0; first < metres.length; first += dimension) {
            Coordinate own = fileAxes.own(given.plane.onMapM(new Coordinate(metres[first], metres[first + 1])));
            metres[first] = own.x;
            metres[first + 1] = own.y;
        }
        return metres;
    }

    /** Where the x and y of {@link #givenAxesM} point. */
    public PlaneAxes givenAxes() {
        return fileAxes.equals(PlaneAxes.EAST_NORTH) ? given.plane.axes() : fileAxes;
    }

    /** East and north of the adjustment as a position in the system of the result layers. */
    public Coordinate onMap(double eastMm, double northMm) {
        return given.plane.onMap(new Coordinate(eastMm / 1000, northMm / 1000));
    }

    /** How many readings a sight is the mean of: faces times rounds. */
    public int readings(Sight sight) {
        return drafts.get(epochOfRow.get()[sight.tag()]).get().notes.readings(sight);
    }

    private int[] indexRows() {
        int[] index = new int[shots.table.size()];
        IntStream.range(0, epochs.count())
                .forEach(epoch -> Arrays.stream(epochs.rows(epoch)).forEach(row -> index[row] = epoch));
        return index;
    }

    /** The given positions, and start values where there are none. */
    Positions positions() {
        return positions.get();
    }

    private Positions place() {
        Positions own = points.positions();
        boolean complete = shots.planned || IntStream.range(0, ids.size()).allMatch(own::has);
        double[] allMm = complete ? anchors.givenMm() : rough.all();
        return own.completed(ids.size(), given.plane.axes(), point -> {
            if (Double.isNaN(allMm[point * dimension])) {
                return null;
            }
            Coordinate onMap = onMap(allMm[point * dimension], allMm[point * dimension + 1]);
            return new Coordinate(onMap.x, onMap.y, dimension == 3 ? allMm[3 * point + 2] / 1000 : Double.NaN);
        });
    }

    /** The warning that these points are left out of an epoch. */
    public Finding undetermined(int epoch, List<LoosePoint> loose) {
        return Finding.of(
                        Code.POINTS_UNDETERMINED,
                        points.idsOf(loose.stream()
                                .mapToInt(LoosePoint::point)
                                .distinct()
                                .toArray()))
                .with("epoch", epochs.label(epoch))
                .with("reasons", loose.stream().map(LoosePoint::reason).toList())
                .showing("first", Placement.reasons(loose));
    }

    List<Finding> findings() {
        return findings.get();
    }

    private List<Finding> describe() {
        SightFindings said = new SightFindings(shots, points);
        said.aboutRows(Code.SHOTS_EMPTY, shots.rows().filter(this::empty));
        said.aboutRows(Code.VALUES_DERIVED, shots.derived.stream());
        BitSet gathered = new BitSet();
        sets.forEach(own -> gathered.or(own.gathered));
        said.aboutPoints(Code.SETS_GATHERED, gathered);
        List<SightNotes> notes = drafts.stream().map(draft -> draft.get().notes).toList();
        said.averaging(notes);
        said.aboutPoints(Code.FREE_STATIONS, epochs.count() > 1 ? free.inferred : new BitSet());
        said.aboutPoints(Code.STATIONS_RENAMED, free.renamed);
        said.add(Finding.of(
                        Code.POSITIONS_COMPUTED,
                        points.idsOf(IntStream.range(0, ids.size())
                                .filter(point -> !points.positions().has(point)
                                        && positions().has(point))
                                .toArray()))
                .with("local", !points.positions().any() && !shots.has(Field.OBSERVES)));
        for (int epoch = 0; epoch < epochs.count() && !shots.planned; epoch++) {
            said.add(undetermined(epoch, rough.find(epoch).map(Placement::loose).orElse(List.of())));
        }
        said.weights(weights, notes);
        if (!shots.planned) {
            said.reductions(earth, given, notes);
        }
        return said.all();
    }

    @Override
    public Network network(int[] rows) {
        throw KindChoice.notForSights(shots.table);
    }

    @Override
    public int from(int row) {
        return shots.from[row];
    }

    @Override
    public int to(int row) {
        return shots.to(row);
    }

    /** A sight from a free station starts where that stood in the sight's own epoch. */
    @Override
    public @Nullable LineString route(int row) {
        LineString own = shots.ends.route(row);
        if (own != null
                || from(row) < 0
                || !free(from(row))
                || epochs.count() == 1
                || !positions().has(to(row))) {
            return own;
        }
        int first = from(row) * dimension;
        return rough.find(epochOfRow.get()[row])
                .map(Placement::startMm)
                .filter(startMm -> !Double.isNaN(startMm[first]))
                .map(startMm -> Shapes.line(
                        onMap(startMm[first], startMm[first + 1]), positions().at(to(row))))
                .orElse(null);
    }

    @Override
    public double lengthM(int row) {
        return (shots.has(SightKind.SLOPE, row)
                        ? shots.value(SightKind.SLOPE, row)
                        : shots.value(SightKind.DISTANCE, row))
                / 1000;
    }
}
