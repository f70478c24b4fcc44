package org.stillpoint.estimators.frame;

/** How the datum is chosen. */
public enum FrameKind {
    /** Elastic on the reference points, or free if there are none. */
    AUTO,
    /** Minimum trace over all points. */
    FREE,
    /** Minimum trace over the reference points. */
    ELASTIC,
    /** The reference points did not move. */
    FIXED
}
