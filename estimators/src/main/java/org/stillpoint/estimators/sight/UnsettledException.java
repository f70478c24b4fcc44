package org.stillpoint.estimators.sight;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;

/** The adjustment does not converge. */
public final class UnsettledException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final transient List<Miss> worst;

    /**
     * An observation that misses the start values.
     *
     * @param words its kind and ends, such as "direction A → B"
     * @param sigmas by how many of its standard deviations it misses
     */
    public record Miss(int row, Sight sight, String words, double sigmas) {}

    UnsettledException(List<Miss> worst) {
        super("observations", message(worst, Miss::words));
        this.worst = List.copyOf(worst);
    }

    private static String message(List<Miss> worst, Function<Miss, String> name) {
        return "The adjustment does not converge. These observations fit the others worst: "
                + worst.stream()
                        .map(miss -> String.format(Locale.ROOT, "%s (by %.0f sigmas)", name.apply(miss), miss.sigmas()))
                        .collect(Collectors.joining(", "))
                + ". Check their values and point ids, and the coordinates of the fixed points.";
    }

    /** The worst comes first. */
    public List<Miss> worst() {
        return worst;
    }

    /** The same refusal with other names for the observations, such as their file and row. */
    public BadInputException naming(Function<Miss, String> name) {
        return new BadInputException("observations", message(worst, name));
    }
}
