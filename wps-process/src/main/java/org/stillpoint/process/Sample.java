package org.stillpoint.process;

import java.util.List;

/**
 * An example of a process at work, for the help and the page.
 *
 * @param folder its folder in sample-shapefiles
 * @param points the file of the points; empty if the observations need none
 * @param options those that the sample needs, each as name=value
 */
public record Sample(String folder, String points, String observations, List<String> options) {
    public Sample {
        options = List.copyOf(options);
    }

    /** The observations and, in a sample with regressors, their table, which is always levels.csv. */
    public List<String> observationFiles() {
        return options.stream().anyMatch(option -> option.startsWith("regressors="))
                ? List.of(observations, "levels.csv")
                : List.of(observations);
    }

    static Sample shapefiles(String folder, String... options) {
        return new Sample(folder, "points.shp", "observations.shp", List.of(options));
    }
}
