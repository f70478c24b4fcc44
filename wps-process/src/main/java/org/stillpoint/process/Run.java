package org.stillpoint.process;

import static org.stillpoint.process.Parameters.ALPHA;
import static org.stillpoint.process.Parameters.AXES;
import static org.stillpoint.process.Parameters.BLUNDERS;
import static org.stillpoint.process.Parameters.CENTRING_MM;
import static org.stillpoint.process.Parameters.CURRENT;
import static org.stillpoint.process.Parameters.DAY_ORDER;
import static org.stillpoint.process.Parameters.DEPTH_MM;
import static org.stillpoint.process.Parameters.EXAGGERATION;
import static org.stillpoint.process.Parameters.EXPECT;
import static org.stillpoint.process.Parameters.FRAME;
import static org.stillpoint.process.Parameters.FREE_SCALE;
import static org.stillpoint.process.Parameters.INITIAL;
import static org.stillpoint.process.Parameters.LAYOUT;
import static org.stillpoint.process.Parameters.METHOD;
import static org.stillpoint.process.Parameters.ORIGIN;
import static org.stillpoint.process.Parameters.POINT_ALPHA;
import static org.stillpoint.process.Parameters.REFERENCE;
import static org.stillpoint.process.Parameters.REFRACTION;
import static org.stillpoint.process.Parameters.REWEIGHT;
import static org.stillpoint.process.Parameters.SIGMA_ARCSEC;
import static org.stillpoint.process.Parameters.SIGMA_MM;
import static org.stillpoint.process.Parameters.SIGMA_PPM;
import static org.stillpoint.process.Parameters.SNAP_M;
import static org.stillpoint.process.Parameters.TOLERANCE_MM;
import static org.stillpoint.process.Parameters.VARIANCE;
import static org.stillpoint.process.Parameters.WEIGHTS;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.analysis.CompareOptions;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.survey.ExtraErrors;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;

/** One run of a recipe. It turns the arguments into the options of the model; a parameter that the recipe lacks has its default. */
record Run(
        List<Survey.Kind> kinds,
        Dataset dataset,
        Arguments arguments,
        @Nullable Survey made) {
    /** The same, on a survey that has been made already. */
    Run on(Survey survey) {
        return new Run(kinds, dataset, arguments, survey);
    }

    <T> T get(Parameter<T> parameter) {
        return arguments.get(parameter);
    }

    <T> @Nullable T find(Parameter<T> parameter) {
        return arguments.find(parameter);
    }

    Survey survey() {
        return made != null
                ? made
                : new Survey(
                        dataset,
                        surveyOptions(),
                        new ExtraErrors(
                                get(CENTRING_MM),
                                find(SIGMA_PPM),
                                get(SIGMA_ARCSEC),
                                get(REFRACTION),
                                get(BLUNDERS) == QualityOptions.Blunders.REMOVE,
                                get(FREE_SCALE)),
                        kinds.toArray(Survey.Kind[]::new));
    }

    SurveyOptions surveyOptions() {
        // On a levelled slab the origin is a mark, and no sensor.
        SurveyOptions.Sensors sensors = kinds.contains(Survey.Kind.READINGS)
                ? new SurveyOptions.Sensors(get(LAYOUT), find(ORIGIN), get(DEPTH_MM))
                : SurveyOptions.Sensors.DEFAULT;
        double snapM = arguments.has(SNAP_M) ? get(SNAP_M) : 0;
        return new SurveyOptions(
                find(REFERENCE), get(SIGMA_MM), get(WEIGHTS), get(DAY_ORDER), snapM, sensors, get(AXES));
    }

    Significance significance() {
        return new Significance(get(ALPHA), find(POINT_ALPHA), get(VARIANCE));
    }

    QualityOptions quality() {
        return new QualityOptions(get(BLUNDERS), find(TOLERANCE_MM), get(REWEIGHT));
    }

    CompareOptions comparison() {
        return new CompareOptions(
                find(INITIAL),
                find(CURRENT),
                get(FRAME),
                get(EXPECT),
                get(METHOD),
                significance(),
                quality(),
                find(EXAGGERATION));
    }
}
