package org.stillpoint.server.job;

import java.util.List;
import java.util.logging.Logger;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;

/**
 * Why a request or a job failed, in terms that each protocol can pass on.
 *
 * @param status the HTTP status
 * @param code an OWS exception code
 * @param input the input at fault; empty if none can be named
 */
public record Fault(int status, String code, String input, String message) {
    public static final String GENERAL = "NoApplicableCode";
    public static final String INVALID = "InvalidParameterValue";

    /** Carries a fault to the place where the response is written. */
    public static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final transient Fault fault;
        private final transient List<Remedy> choices;

        Raised(Fault fault, List<Remedy> choices) {
            super(fault.message);
            this.choices = choices;
            this.fault = fault;
        }
    }

    public static Raised raise(int status, String code, String input, String message) {
        return new Fault(status, code, input, message).raised();
    }

    public static Raised raise(int status, String message) {
        return raise(status, GENERAL, "", message);
    }

    public static Raised missing(String name) {
        return raise(400, "MissingParameterValue", name, "The request lacks " + name + ".");
    }

    public static Raised busy(String reason) {
        return raise(503, "ServerBusy", "", reason + " Try again shortly.");
    }

    public static Raised shuttingDown() {
        return busy("The server is shutting down.");
    }

    public Raised raised() {
        return raised(List.of());
    }

    public Raised raised(List<Remedy> choices) {
        return new Raised(this, choices);
    }

    public static Fault of(Throwable problem) {
        if (problem instanceof Raised raised) {
            return raised.fault;
        } else if (problem instanceof BadInputException bad) {
            return new Fault(400, INVALID, bad.input().orElse(""), String.valueOf(bad.getMessage()));
        } else if (problem instanceof OutOfMemoryError) {
            return new Fault(
                    500,
                    GENERAL,
                    "",
                    "The server ran out of memory. Give it more, as in STILLPOINT_OPTS=-Xmx8g, or fewer --workers.");
        } else if (String.valueOf(problem.getMessage())
                .matches("(?is).*(no space left|not enough space|disk is full|quota exceeded).*")) {
            return new Fault(
                    507,
                    "NotEnoughStorage",
                    "",
                    "The server's disk is full, so nothing could be stored. Free some space and run the job again.");
        }
        String mark = Long.toHexString(System.nanoTime());
        Logger.getLogger(Fault.class.getName()).log(java.util.logging.Level.SEVERE, "Internal error " + mark, problem);
        return new Fault(
                500,
                GENERAL,
                "",
                "The server failed for a reason of its own. Its log has the details under " + mark + ".");
    }

    /** The subject ends in its verb. */
    public static Raised tooLarge(String input, String subject, int megabytes, String flag) {
        return raise(
                413,
                "FileSizeExceeded",
                input,
                subject + " larger than " + megabytes + " MB, which is the limit (" + flag + ").");
    }

    /** The answers that would settle a problem. */
    public static List<Remedy> choices(Throwable problem) {
        return problem instanceof Raised raised
                ? raised.choices
                : problem instanceof BadInputException bad ? bad.choices() : List.of();
    }
}
