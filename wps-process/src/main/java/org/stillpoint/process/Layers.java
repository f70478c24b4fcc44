package org.stillpoint.process;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.TableFeatures;

/** Turns a process's two layer inputs into a survey. */
final class Layers {
    private Layers() {}

    static Survey survey(
            @Nullable SimpleFeatureCollection points,
            SimpleFeatureCollection observations,
            SurveyOptions options,
            Survey.Kind... accepted) {
        return new Survey(
                points == null ? null : TableFeatures.tableOf("points", points),
                TableFeatures.tableOf("observations", observations),
                options,
                accepted);
    }
}
