package org.stillpoint.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Set;

/** What clients need to present a process: an example of it at work, and its map. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Usage {
    /** The options that few users need. */
    Set<String> ADVANCED = Set.of(
            "method",
            "point_alpha",
            "variance",
            "weights",
            "reweight",
            "exaggeration",
            "day_order",
            "snap_m",
            "pivot",
            "depth_mm",
            "axes");

    /** The layers that a map shows at first, from the top down. */
    String[] map() default {"displacements", "observations"};

    /** The folder of sample-shapefiles that suits the process. */
    String sample();

    /** The sample's file of observations. */
    String observations() default "observations.shp";

    /** The options that the sample needs, each as name=value. */
    String[] options() default {};
}
