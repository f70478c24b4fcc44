package org.stillpoint.estimators.verdict;

/** Why a point has its answer. */
public enum Reason {
    /** Its displacement is well beyond the errors in every plausible frame. */
    SIGNIFICANT(Answer.MOVED),
    /** Its whole history shows a movement, though its last displacement alone may not. */
    HISTORY(Answer.MOVED),
    /** Its displacement is within the errors in every plausible frame. */
    WITHIN_ERRORS(Answer.STABLE),
    /** It passes its test once errors that the whole site shows  are allowed for. */
    WITHIN_SCATTER(Answer.STABLE),
    /** The frame holds it still, so it was not tested. */
    HELD(Answer.STABLE),
    /** It fails its test by so little that chance may be the cause. */
    MARGINAL(Answer.UNDECIDED),
    /** It fails its test, but the marks scatter more than the loops explain. */
    SCATTER(Answer.UNDECIDED),
    /** The answer depends on which of several groups stood still. */
    RIVAL_FRAME(Answer.UNDECIDED),
    /** The frame tilts or bends, and the answer depends on where its zero lies. */
    BENT_FRAME(Answer.UNDECIDED),
    /** No group of points is shown to have stood still. */
    NO_FRAME(Answer.UNDECIDED),
    /** The answer or the displacement changes once a blunder is left out. */
    BLUNDER(Answer.UNDECIDED),
    /** It hangs on a line that nothing checks. */
    UNCHECKED(Answer.UNDECIDED),
    /** Its history drifts no more than the site's marks wander. */
    WANDER(Answer.UNDECIDED),
    /** It moves with the seasons, and no lasting movement is shown. */
    SEASON(Answer.UNDECIDED),
    /** It moved in between, but ended where it began. */
    RETURNED(Answer.UNDECIDED),
    /** The answer changes if a change in the scale of the distances is an error. */
    SCALE(Answer.UNDECIDED);

    private final Answer answer;

    Reason(Answer answer) {
        this.answer = answer;
    }

    public Answer answer() {
        return answer;
    }
}
