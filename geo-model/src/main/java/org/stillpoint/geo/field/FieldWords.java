package org.stillpoint.geo.field;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The input fields in a surveyor's words. */
public final class FieldWords {
    public static final String NOT_USED = "not used";

    private static final Set<Field> OF_READERS =
            EnumSet.of(Field.Z, Field.OBSERVES, Field.FILE_AXES, Field.BLOCK, Field.COVARIANCE, Field.AS_GIVEN);

    private FieldWords() {}

    /** The field as a column is said to hold it: a height has two fields, of which one is enough. */
    public static String name(Field field) {
        // Without its unit, an angle's name leaves that to the header and the numbers.
        return field == Field.Z ? Field.HEIGHT.header() : field.header().replace("_gon", "");
    }

    /** What a user may say that a column holds, by the names that the option fields takes. */
    public static Map<String, String> offered() {
        Map<String, String> words = new LinkedHashMap<>(Map.of(FieldMapping.UNUSED, NOT_USED));
        Arrays.stream(Field.values())
                .filter(field -> !OF_READERS.contains(field))
                .forEach(field -> words.put(name(field), meaning(field)));
        return words;
    }

    public static String meaning(Field field) {
        return switch (field) {
            case ID -> "point";
            case X -> "easting";
            case Y -> "northing";
            case Z, HEIGHT -> "height";
            case ROLE -> "point's role";
            case BASE -> "group of reference points";
            case WEIGHT -> "point's weight";
            case FROM -> "start of the line";
            case TO -> "end of the line";
            case EPOCH -> "epoch";
            case CLOCK -> "time of day";
            case DH -> "height difference";
            case SIGMA -> "standard deviation";
            case LENGTH -> "length";
            case SETUPS -> "number of set-ups";
            case INSTRUMENT -> "instrument";
            case READING -> "liquid level";
            case TEMPERATURE -> "temperature";
            case DX -> "baseline along x";
            case DY -> "baseline along y";
            case DZ -> "baseline along z";
            case SX -> "standard deviation along x";
            case SY -> "standard deviation along y";
            case SZ -> "standard deviation along z";
            case RXY -> "correlation of x and y";
            case RXZ -> "correlation of x and z";
            case RYZ -> "correlation of y and z";
            case OBSERVES -> "kind of observation";
            case FILE_AXES -> "directions of the file's axes";
            case BLOCK -> "group of correlated rows";
            case COVARIANCE -> "covariances";
            case DE -> "displacement to the east";
            case DN -> "displacement to the north";
            case DU -> "displacement upwards";
            case SETTLEMENT -> "settlement";
            case FORWARD -> "height difference of the forward run";
            case BACK -> "height difference of the run back";
            case VALUE -> "measured value";
            case HZ -> "direction";
            case ZENITH -> "zenith angle";
            case ELEVATION -> "angle above the horizon";
            case AZIMUTH -> "azimuth";
            case ANGLE -> "angle";
            case SLOPE -> "slope distance";
            case DISTANCE -> "horizontal distance";
            case BACKSIGHT -> "backsight";
            case SET -> "set of directions";
            case ROUND -> "round";
            case FACE -> "telescope's face";
            case INSTRUMENT_HEIGHT -> "instrument's height";
            case TARGET_HEIGHT -> "target's height";
            case SIGMA_ANGULAR -> "standard deviation of all angles";
            case SIGMA_HZ -> "standard deviation of the direction";
            case SIGMA_ZENITH -> "standard deviation of the zenith angle";
            case SIGMA_AZIMUTH -> "standard deviation of the azimuth";
            case SIGMA_ANGLE -> "standard deviation of the angle";
            case SIGMA_SLOPE -> "standard deviation of the slope distance";
            case SIGMA_DISTANCE -> "standard deviation of the horizontal distance";
            case AS_GIVEN -> "mark of a row that needs no reduction";
            case FIX -> "axes on which the point is fixed";
            case REF_AXES -> "axes on which the point is a reference";
            case WARN_MM -> "warning limit of displacement";
            case ALARM_MM -> "alarm limit of displacement";
            case WARN_DOWN -> "warning limit of settlement";
            case ALARM_DOWN -> "alarm limit of settlement";
            case WARN_UP -> "warning limit of heave";
            case ALARM_UP -> "alarm limit of heave";
            case WARN_HORIZONTAL -> "warning limit of horizontal displacement";
            case ALARM_HORIZONTAL -> "alarm limit of horizontal displacement";
            case WARN_RATE -> "warning limit of rate";
            case ALARM_RATE -> "alarm limit of rate";
            case WARN_DIFFERENTIAL -> "warning limit of differential settlement";
            case ALARM_DIFFERENTIAL -> "alarm limit of differential settlement";
            case WARN_DISTORTION -> "warning limit of angular distortion";
            case ALARM_DISTORTION -> "alarm limit of angular distortion";
        };
    }
}
