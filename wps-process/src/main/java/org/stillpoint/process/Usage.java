package org.stillpoint.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An example of a process at work, for the command line's help and the web page. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Usage {
    /** The folder of sample-shapefiles that suits the process. */
    String sample();

    /** The sample's file of observations. */
    String observations() default "observations.shp";

    /** The options that the sample needs, each as name=value. */
    String[] options() default {};
}
