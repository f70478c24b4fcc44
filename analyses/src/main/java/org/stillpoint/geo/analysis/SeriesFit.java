package org.stillpoint.geo.analysis;

import java.util.List;
import java.util.function.IntFunction;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.Joins;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.geo.layer.Judged;

/**
 * What a series found, for the layers and the limits.
 *
 * @param judged each point as it was last seen, with its answer
 * @param shown the displacements in each epoch on the network's axes, some of which may be unknown
 */
record SeriesFit(
        Judged judged,
        EpochSeries epochs,
        Histories histories,
        IntFunction<PointValues> shown,
        SeriesModel model,
        Rates rates,
        Timeline timeline,
        double alpha,
        List<Joins.Join> joins) {}
