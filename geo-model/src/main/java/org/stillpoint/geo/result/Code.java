package org.stillpoint.geo.result;

import java.util.Locale;

/**
 * Every kind of finding. Pipelines rely on the ids, so none is renamed.
 *
 * <p>A new one needs a line here and its words in {@code sentences.properties}. The manual's reference page is then generated anew.
 */
public enum Code {
    // Reading the input
    READING_NOTE(Severity.WARNING, "Something had to be assumed, converted or left out to read a file."),
    IDS_JOINED(Severity.WARNING, "Ids that differ only in letter case are one point."),
    IDS_KEPT_APART(Severity.WARNING, "Ids that look alike are two points."),
    EPOCH_ORDER(Severity.WARNING, "The epochs' dates or their order had to be assumed."),
    EPOCHS_SHARE_DATE(Severity.WARNING, "Epochs of one date are kept apart."),
    CAMPAIGNS_JOINED(Severity.WARNING, "Several dates are one epoch."),
    READINGS_EMPTY(Severity.WARNING, "Sensors lack a reading in some epochs."),
    TEMPERATURE_MISSING(Severity.WARNING, "Readings without a temperature are not corrected."),
    LINES_UNWEIGHTED(Severity.WARNING, "Some lines have nothing to take their weight from."),
    BASELINES_UNWEIGHTED(Severity.WARNING, "Some baselines lack a deviation."),
    VALUES_EMPTY(Severity.WARNING, "Points lack a value in some epochs."),
    HEIGHTS_MISSING(Severity.WARNING, "Points of a 3D survey lack a height."),
    PRECISION_ASSUMED(Severity.WARNING, "No value has a deviation, so the option `sigma_mm` is used."),
    PRECISION_PARTLY_ASSUMED(Severity.WARNING, "Some values lack a deviation."),
    VALUES_REPEATED(Severity.WARNING, "Several values of a point in one epoch are averaged."),
    VALUES_DISAGREE(Severity.WARNING, "A point's values in one epoch disagree."),
    SHOTS_EMPTY(Severity.WARNING, "Rows without an angle or a distance are left out."),
    VALUES_DERIVED(Severity.INFO, "Lengths that follow from a slope distance and a zenith angle are not used again."),
    SETS_GATHERED(Severity.WARNING, "A station's scattered rows are one set."),
    TARGET_HEIGHT_CORRECTED(Severity.WARNING, "A height changes within a set while the sight does not."),
    READING_LEFT_OUT(Severity.WARNING, "A reading disagrees grossly with its repeats, and is left out of their mean."),
    READINGS_DISAGREE(Severity.WARNING, "Repeated readings disagree with no majority, so each is adjusted on its own."),
    READING_SUSPECT(Severity.WARNING, "A reading disagrees with its repeats, and is still in their mean."),
    POINTS_UNDETERMINED(Severity.WARNING, "The sights don't determine these points, so they are left out."),
    FREE_STATIONS(Severity.INFO, "Points that were only ever stood on are new in each epoch."),
    STATIONS_RENAMED(Severity.WARNING, "A free station's name recurs in one epoch at another place."),
    POSITIONS_COMPUTED(Severity.INFO, "Points without coordinates are placed by the sights."),
    SIGHT_WEIGHTS(Severity.INFO, "The precision taken for angles and distances that have none of their own."),
    GRID_TURNED(Severity.WARNING, "The grid's x and y are not east and north, which styled arrows assume."),
    REDUCTIONS(Severity.INFO, "Which reductions were applied to angles and distances."),
    TABLE_READ(Severity.INFO, "What a table gives, and what its columns mean."),
    EPOCHS_READ(Severity.INFO, "The epochs, in their order."),
    SETUPS_READ(Severity.INFO, "An epoch's set-ups, with their rounds and the scatter of their readings."),
    POINTS_READ(Severity.INFO, "The points, and which are reference points."),
    CRS_READ(Severity.INFO, "The points' coordinate system."),
    NO_POSITIONS(Severity.INFO, "The points have no positions."),

    // Quality of the observations
    BLUNDER(Severity.WARNING, "A line holds a blunder."),
    BLUNDER_AMONG_LINES(Severity.WARNING, "One of several lines holds a blunder, and they can't be told apart."),
    BLUNDER_SEARCH_STOPPED(Severity.WARNING, "An epoch may hold more blunders than were found."),
    MORE_BLUNDERS(Severity.WARNING, "The lines of all blunders after the first twenty."),
    LINES_UNCHECKED(Severity.WARNING, "No loop checks these lines."),
    GROSS_ERROR(
            Severity.WARNING,
            "Sights miss by so much that they are left out, with the target id or height that would fit."),
    TARGET_MISPLACED(Severity.WARNING, "A point lies at another's place, so its id may be wrong."),
    POINTS_LOST(Severity.WARNING, "These points have no result once the wrong observations are left out."),
    POINTS_UNCHECKED(Severity.WARNING, "An unchecked sight could displace these points."),
    TOLERANCE_IDLE(Severity.ADVICE, "The option `tolerance_mm` changes nothing here."),
    FIXED_POINT_OFF(Severity.WARNING, "The lines contradict a fixed point's given height or position."),
    MISCLOSURES_EXCEEDED(Severity.WARNING, "Loops or repeated lines exceed the tolerance."),
    SIGMAS_TOO_SMALL(Severity.WARNING, "The residuals are larger than the given sigmas allow."),
    SIGMAS_TOO_LARGE(Severity.ADVICE, "The residuals are smaller than the given sigmas suggest."),
    UNIT_DOUBTFUL(Severity.WARNING, "The misclosures are so large that the unit may be wrong."),
    EPOCHS_UNEQUAL(Severity.WARNING, "The epochs were not measured equally well."),
    NO_REDUNDANCY(Severity.WARNING, "Nothing was measured twice, so the given sigmas are trusted."),
    ERROR_FREE(Severity.WARNING, "Every residual is zero, so the given sigmas are trusted."),
    BLUNDERS_HARMLESS(Severity.WARNING, "The blunders change no point's verdict."),
    BLUNDERS_MATTER(Severity.WARNING, "These points' results change without the blunders."),
    TARGET_DOUBTFUL(Severity.WARNING, "A point's movement is what a wrong target height or prism constant would make."),
    MOVEMENT_UNCHECKED(Severity.WARNING, "These points' movement rests on an unchecked line."),
    LINES_UNMATCHED(Severity.WARNING, "Lines of one epoch only are not used."),
    ADJUSTED_APART(Severity.WARNING, "The lines can't be matched, so the epochs are adjusted apart."),
    SHARED_NETWORK_IN_PARTS(
            Severity.WARNING,
            "The network that the compared epochs share falls into parts; these points are outside the largest."),

    // What moved
    NONE_MOVED(Severity.INFO, "Every point is stable."),
    POINTS_MOVED(Severity.INFO, "These points moved significantly, the largest movement first."),
    POINTS_UNDECIDED(
            Severity.INFO,
            "These points are neither shown to have moved nor stable, the largest possible movement first."),
    MAY_HAVE_MOVED(
            Severity.INFO,
            "The undecided points of one reason, with the largest possible movement and what would decide it."),
    SCATTER(Severity.WARNING, "The points that seem still scatter more than the stated errors explain."),
    LARGEST_MOVEMENT(Severity.INFO, "The point that moved the most."),
    DETECTABLE(Severity.INFO, "How large a movement could have gone unnoticed."),
    POINTS_UNMATCHED(Severity.WARNING, "These points were not measured in two epochs."),
    POINTS_UNFRAMED(Severity.WARNING, "No line joins these points to the frame."),

    // The frame
    FRAME_GIVEN(Severity.INFO, "The values are compared as they are given."),
    FRAME_POINTS(Severity.INFO, "The points that the displacements are relative to."),
    DATUM_UNCHECKED(Severity.ADVICE, "Nothing checks the benchmark behind given values."),
    SPREAD_MOVEMENT(Severity.INFO, "The network changed, though no single point shows it."),
    FRAME_DEFORMED(Severity.WARNING, "The frame's points moved relative to one another."),
    FRAME_DOUBTFUL(Severity.WARNING, "In a frame that you chose, these points may be the only ones that stood still."),
    REFERENCE_MOVED(Severity.WARNING, "Reference points moved."),
    SIGHTS_APART(Severity.WARNING, "`method=observations` is not for total stations."),
    FIXED_UNTESTED(Severity.WARNING, "The network needs its fixed points, so they can't be tested."),
    FIXED_STRAINED(Severity.WARNING, "The fixed points' given coordinates don't fit the observations."),
    SCALE_CHANGED(Severity.WARNING, "All distances changed in proportion, as with the weather."),
    GROUP(Severity.INFO, Summary.GROUP, "Points that moved as one. Only the first twenty groups are findings."),
    NO_STABLE_GROUP(Severity.WARNING, "No two of these points moved alike."),
    AMBIGUOUS(Severity.WARNING, "These points, of rival groups, could be the stable ones instead."),
    CHOSEN_BY_EXPECTATION(Severity.ADVICE, "Only the option `expect` rules out these points as the stable ones."),
    AGAINST_EXPECTATION(Severity.WARNING, "These points moved the other way than expected."),
    FRAME_ON_SURVIVOR(Severity.WARNING, "The one point that lasted through the series is taken as stable."),
    FRAME_CHAINED(Severity.INFO, "The frame is carried through the epochs between."),
    CHAIN_AMBIGUOUS(Severity.WARNING, "In part of a series it is unclear which points stood still."),
    CHAIN_DEFORMED(Severity.WARNING, "In part of a series the frame's points moved relative to one another."),
    CHAIN_ON_ONE_POINT(Severity.WARNING, "In part of a series the frame is a single point."),
    REFERENCE_UNMEASURED(Severity.WARNING, "The reference points have no values, so no frame is made of them."),
    METHOD_IDLE(Severity.ADVICE, "The option `method` changes nothing here."),
    EXPECT_IDLE(Severity.WARNING, "The option `expect` changes nothing here."),
    CHECKS_IDLE(Severity.WARNING, "The options that check observations change nothing here."),
    FRAME_LACKS_HEIGHTS(Severity.WARNING, "The frame's points lack heights in some epochs."),

    // Series
    FRAME_POINTS_DROPPED(Severity.WARNING, "These points moved and came back, and are left out of the frame."),
    FRAME_UNSTEADY(Severity.WARNING, "No group of points kept its places through all epochs."),
    EPOCHS_UNTIED(Severity.WARNING, "In these epochs some points aren't tied to the frame."),
    PERIOD_PARTIAL(Severity.WARNING, "These points' displacements cover only part of the period."),
    EPOCHS_UNDATED(Severity.WARNING, "Without dates there are no rates."),
    SPEEDING_UP(Severity.WARNING, "These points are speeding up."),
    FRAME_POINTS_DRIFTED(Severity.WARNING, "These points drift, and are left out of the frame."),
    SEASONS(Severity.INFO, "These points move with the seasons."),
    RESPONSES(Severity.INFO, "These points respond to a regressor."),
    REGRESSOR_IDLE(Severity.INFO, "No point responds to a regressor, or there are too few epochs to tell."),
    REGRESSOR_GAPS(Severity.WARNING, "In these epochs a regressor is interpolated across a gap."),
    REGRESSOR_STEADY(Severity.WARNING, "A regressor is constant, or changes much as time does."),
    STEPS_DECLARED(Severity.INFO, "These points jumped at a declared step."),
    MARKS_RESET(Severity.INFO, "These marks were reset, and continue their histories."),
    RESETS_UNJOINED(Severity.WARNING, "These marks were reset, and too few epochs show their offsets."),
    EVENTS_IDLE(Severity.WARNING, "These declared events lie outside the series."),
    POINTS_JUMPED(Severity.WARNING, "These points jumped between two epochs."),
    SCALE_VARIES(
            Severity.WARNING, "The scale of the distances changes from epoch to epoch, as it does with the weather."),
    MARKS_WANDER(Severity.INFO, "The marks wander more than the measurements explain."),
    LIMITS_NONE(Severity.INFO, "No limit was given, so none was checked."),
    LIMITS_CHECKED(Severity.INFO, "The limits that were checked."),
    LEVEL_CLEAR(Severity.INFO, "No point is at the warning level, or none at the alarm level."),
    WARNING_LEVEL(Severity.WARNING, Summary.VERDICT, "These points have reached a warning limit."),
    ALARM_LEVEL(Severity.ALARM, "These points have reached an alarm limit."),
    ALARM_FORECAST(Severity.WARNING, "The forecast takes these points to the alarm limit."),
    LIMIT_REACHED_BY(Severity.INFO, "When the forecast takes these points to their next limit."),
    LIMITS_UNCHECKED(Severity.WARNING, "Some limits could not be checked at these points."),
    DISTORTION_WARNING(
            Severity.WARNING,
            Summary.VERDICT,
            "Neighbours have reached a warning limit on their difference of settlement."),
    DISTORTION_ALARM(Severity.ALARM, "Neighbours have reached an alarm limit on their difference of settlement."),
    SITE_GROWN(Severity.INFO, "What was added to the site file, and which options changed."),
    SITE_EPOCHS_KNOWN(Severity.WARNING, "The site file holds these epochs already."),
    SITE_NEW_POINTS(Severity.INFO, "These points are new since the last run."),
    SITE_NEWLY_MOVED(Severity.INFO, "These points are called moved, and were not in the last run."),
    SITE_NEW_WARNINGS(
            Severity.WARNING, Summary.VERDICT, "These points have reached the warning level since the last run."),
    SITE_NEW_ALARMS(Severity.ALARM, "These points have reached the alarm level since the last run."),
    SITE_LEVELS_EASED(Severity.INFO, "These points are at a lower level than in the last run."),
    SITE_FRAME_CHANGED(Severity.WARNING, "The frame is not that of the last run."),
    FASTEST(Severity.INFO, "The point with the greatest clear rate."),

    // Adjustment and planning
    EPOCH_IN_PARTS(Severity.WARNING, "An epoch's network falls into parts; these points are outside the largest."),
    POINTS_UNOBSERVED(Severity.WARNING, "No line reaches these points."),
    ADJUSTED(Severity.INFO, "What was adjusted, and how well it fits."),
    DATUM_DEFECT(Severity.INFO, "The shifts, turns and scale that a total station's observations leave open."),
    SCALE_ARBITRARY(Severity.WARNING, "Angles alone give a network no size."),
    MAY_BE_MIRRORED(Severity.WARNING, "Distances alone don't tell left from right."),
    HELD_AT_ZERO(Severity.WARNING, "The reference point has no given height or coordinates."),
    PART_FREE(Severity.WARNING, "No line joins these points to a reference point."),
    PLAN_EPOCH(Severity.ADVICE, "Which of several epochs is the plan."),
    PLAN_IN_PARTS(Severity.WARNING, "The planned network falls into parts; these points are outside the largest."),
    PLAN_DETECTABLE(Severity.INFO, "The movement that the plan would find at its best and its worst point."),
    PLAN_SEPARATION(Severity.INFO, "How well the shift between two bases would be known."),
    PLAN_POINTS_UNTIED(Severity.WARNING, "No planned line ties these points to the frame."),
    PLAN_WEAKEST_LINES(Severity.INFO, "The five planned lines that are checked least."),
    PLAN_LINES_UNCHECKED(Severity.WARNING, "No loop would check these lines."),

    // Slabs and hydrostatic levelling
    TILT_ALONG_LINE(Severity.WARNING, "The points lie along one line."),
    TILT_UNDETERMINED(Severity.WARNING, "The points are all in one place."),
    TILT(Severity.INFO, "The change of tilt, and whether it is significant."),
    DIFFERENTIAL_SETTLEMENT(Severity.INFO, "The greatest difference of settlement between two points."),
    ANGULAR_DISTORTION(Severity.INFO, "The steepest difference of settlement between neighbours."),
    ORIGIN_MOVEMENT(Severity.INFO, "How the origin moved, if the plane kept its height at the pivot."),
    PIVOT_FAR(Severity.WARNING, "The pivot is far from the points."),
    ORIGIN_DOUBTFUL(Severity.WARNING, "The slab's shape changed the most at the origin."),
    ORIGIN_MOVED(Severity.WARNING, "The origin moved against the group that looks stable."),
    PLANE_THROUGH_REFERENCE(Severity.WARNING, "These reference points count as part of the slab."),

    // GNSS
    ROTATION(Severity.INFO, "The network's rotation, and whether it is significant."),
    ROTATION_UNDETERMINED(Severity.WARNING, "The rotation about the line of the points is unknown."),
    NO_STRAIN(Severity.INFO, "No baseline changed its length significantly."),
    STRAIN(Severity.INFO, "Baselines between these points changed their length."),
    TRIANGLES_UNSTRAINED(Severity.INFO, "No triangle is significantly strained."),
    TRIANGLES_STRAINED(Severity.INFO, "Triangles between these points are strained."),
    TRIANGLES_LEFT_OUT(Severity.INFO, "Some triangles mean nothing, or these points stand below others."),
    TRIANGLES_UNTESTED(Severity.ADVICE, "The network is too large to test every triangle."),
    LARGEST_PART_ONLY(Severity.WARNING, "Rotations and strains are those of these points only."),
    TRANSLATION_UNSEEN(Severity.ADVICE, "Baselines can't show a shift that all points share."),

    // Two bases
    BASE_STABLE(Severity.INFO, "No reference point moved against another."),
    BASE_UNSTABLE(Severity.WARNING, "Pairs of reference points moved against each other."),
    BASE_SHIFT(Severity.INFO, "How one base moved against the other."),
    FRAME_DISCREPANCY(Severity.INFO, "Where the fixed and the elastic frame differ the most."),
    PREFER_ELASTIC(Severity.ADVICE, "The bases moved, so the fixed frame would bend the object."),
    FIXED_NEEDS_EVIDENCE(Severity.ADVICE, "The fixed frame needs other evidence that both bases are stable."),
    BASES_UNEQUAL(Severity.ADVICE, "The bases have different numbers of marks."),
    REPORTING_REFERENCE(Severity.ADVICE, "How to present the reference marks to other readers."),
    BASES_FAR_APART(Severity.ADVICE, "The network ties the two bases only weakly.");

    private final Severity severity;
    private final String row;
    private final String meaning;

    Code(Severity severity, String meaning) {
        this(
                severity,
                switch (severity) {
                    case INFO, ALARM -> Summary.VERDICT;
                    case ADVICE -> Summary.ADVICE;
                    case WARNING -> Summary.WARNING;
                },
                meaning);
    }

    Code(Severity severity, String row, String meaning) {
        this.severity = severity;
        this.row = row;
        this.meaning = meaning;
    }

    /** The code as the JSON summary and the manual spell it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Severity severity() {
        return severity;
    }

    /** The name of the summary's rows that hold such sentences. */
    String row() {
        return row;
    }

    public String meaning() {
        return meaning;
    }
}
