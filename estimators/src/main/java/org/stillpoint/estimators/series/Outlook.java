package org.stillpoint.estimators.series;

import org.stillpoint.estimators.series.Movement.Figure;
import org.stillpoint.estimators.statistics.Variance;

/** What a point's model expects along one direction at any time, in years since the first epoch of the series. */
public interface Outlook {
    /** What an epoch would show then, with the season. Its deviation is that of the model and of one more measurement. */
    Figure at(double year);

    /** Gives the quantiles that go with the deviations. */
    Variance variance();
}
