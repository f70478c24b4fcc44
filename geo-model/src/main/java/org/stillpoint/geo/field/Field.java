package org.stillpoint.geo.field;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The input fields. The other headers that each is known by stand in its group of the {@link Vocabulary}. */
public enum Field {
    ID("id", 0),
    X("x", 0),
    Y("y", 0),
    Z("z", 1),
    HEIGHT("height_m", 1),
    ROLE("role", 0),
    BASE("base", 0),
    WEIGHT("weight", 0),
    FROM("from_id", 0),
    TO("to_id", 0),
    EPOCH("epoch", 0),
    CLOCK("clock", 0),
    DH("dh_m", 1),
    SIGMA("sigma_mm", 1e-3),
    LENGTH("length_m", 1),
    SETUPS("setups", 0),
    INSTRUMENT("instrument", 0),
    READING("reading_mm", 1e-3),
    TEMPERATURE("temp_c", 0),
    DX("dx_m", 1),
    DY("dy_m", 1),
    DZ("dz_m", 1),
    SX("sx_mm", 1e-3),
    SY("sy_mm", 1e-3),
    SZ("sz_mm", 1e-3),
    RXY("rxy", 0),
    RXZ("rxz", 0),
    RYZ("ryz", 0),
    OBSERVES("observes", 0),
    FILE_AXES("axes_xy", 0),
    BLOCK("cov_block", 0),
    COVARIANCE("cov_rows", 0),
    /** A point's displacement to the east; the next two are to the north and upwards. */
    DE("de_mm", 1e-3),
    DN("dn_mm", 1e-3),
    DU("du_mm", 1e-3),
    /** A vertical displacement that counts downwards. */
    SETTLEMENT("settlement_mm", 1e-3),
    /** The first run of a line that was levelled twice. */
    FORWARD("dh_fwd_m", 1),
    BACK("dh_back_m", 1),
    /** A number whose header doesn't say what it is. */
    VALUE("value", 1e-3),
    /** A reading of the horizontal circle. This and all up to the limits count only in a survey of angles and distances. */
    HZ("hz_gon", 0),
    ZENITH("zenith_gon", 0),
    ELEVATION("elevation_angle_gon", 0),
    AZIMUTH("azimuth_gon", 0),
    ANGLE("angle_gon", 0),
    SLOPE("slope_m", 1),
    DISTANCE("dist_m", 1),
    BACKSIGHT("back_id", 0),
    SET("set", 0),
    ROUND("round", 0),
    FACE("face", 0),
    INSTRUMENT_HEIGHT("inst_h_m", 1),
    TARGET_HEIGHT("target_h_m", 1),
    /** The deviation of all the angles of a row. */
    SIGMA_ANGULAR("sigma_sec", 0),
    SIGMA_HZ("sigma_hz_sec", 0),
    SIGMA_ZENITH("sigma_zenith_sec", 0),
    SIGMA_AZIMUTH("sigma_azimuth_sec", 0),
    SIGMA_ANGLE("sigma_angle_sec", 0),
    SIGMA_SLOPE("sigma_slope_mm", 1e-3),
    SIGMA_DISTANCE("sigma_dist_mm", 1e-3),
    AS_GIVEN("as_given", 0),
    /** The axes on which a point is fixed; the next, those on which it is a datum point. */
    FIX("fix", 0),
    REF_AXES("ref_axes", 0),
    /** A point's own limit. So are all that follow, each warning limit before its alarm limit. */
    WARN_MM("warn_mm", 1e-3),
    ALARM_MM("alarm_mm", 1e-3),
    WARN_DOWN("warn_down", 1e-3),
    ALARM_DOWN("alarm_down", 1e-3),
    WARN_UP("warn_up", 1e-3),
    ALARM_UP("alarm_up", 1e-3),
    WARN_HORIZONTAL("warn_horiz", 1e-3),
    ALARM_HORIZONTAL("alarm_hor", 1e-3),
    WARN_RATE("warn_mmyr", 0),
    ALARM_RATE("alarm_mmyr", 0),
    WARN_DIFFERENTIAL("warn_diff", 1e-3),
    ALARM_DIFFERENTIAL("alarm_diff", 1e-3),
    WARN_DISTORTION("warn_dist", 0),
    ALARM_DISTORTION("alarm_dist", 0);

    /** The attributes that hold a point's limits. */
    public static final List<Field> LIMITS = List.copyOf(EnumSet.range(WARN_MM, ALARM_DISTORTION));

    private final String header;
    private final double unitMetres;
    private final String ownName;

    Field(String header, double unitMetres) {
        this.header = header;
        this.unitMetres = unitMetres;
        ownName = header.replaceFirst("_(mm|m|c|gon|sec)$", "").replace("_", "");
    }

    /** The name that the documentation uses. */
    public String header() {
        return header;
    }

    /** The field's unit in metres, or 0 if it is no length. */
    public double unitMetres() {
        return unitMetres;
    }

    /** Whether it counts only in a survey of angles and distances. */
    public boolean ofShots() {
        return compareTo(HZ) >= 0 && !limit();
    }

    private boolean limit() {
        return compareTo(WARN_MM) >= 0;
    }

    /** Whether it is an angle, or an angle's deviation. */
    public boolean angular() {
        return header.endsWith("_gon") || header.endsWith("_sec");
    }

    /** How well a header fits: the lower the better, and negative for not at all. */
    public int rank(Header candidate) {
        if (limit()) {
            return LimitHeaders.field(candidate) == this ? 0 : -1;
        }
        String name = angular() ? AngleUnit.stripped(candidate.name()) : candidate.name();
        if (name.equals(ownName)) {
            return 0;
        }
        int place = Vocabulary.of(name().toLowerCase(Locale.ROOT)).rank(name);
        return place >= 0 ? place + 1 : (this == X || this == Y) && Header.axis(candidate.name()) == this ? 1 : -1;
    }

    /** The name for a column whose values are in the given unit; an empty one is the field's own. */
    public String header(String unit) {
        if (angular()) {
            return unit.isEmpty() ? ownName : ownName + " [" + unit + "]";
        }
        return unit.isEmpty() || !(unitMetres > 0 || this == TEMPERATURE || this == X || this == Y)
                ? header
                : ownName + " [" + unit + "]";
    }

    /** The field that a header names in a table that holds no shots, if any. */
    public static Optional<Field> of(Header header) {
        return Arrays.stream(values())
                .filter(field -> !field.ofShots() && field.rank(header) >= 0)
                .findFirst();
    }

    /** The field that a header names in any table. A field's own name comes before another's synonym. */
    public static Optional<Field> ofAny(Header header) {
        return Arrays.stream(values())
                .filter(field -> field.rank(header) == 0)
                .findFirst()
                .or(() -> Arrays.stream(values())
                        .filter(field -> field.rank(header) >= 0)
                        .findFirst());
    }
}
