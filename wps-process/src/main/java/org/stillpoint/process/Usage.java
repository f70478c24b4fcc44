package org.stillpoint.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** An example of a process at work, and its map. {@link Recipe} holds the same and more. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Usage {
    /** The options that few users of any process need. */
    Set<String> ADVANCED = Recipes.ALL.stream()
            .flatMap(recipe -> recipe.parameters().stream())
            .collect(Collectors.toMap(Parameter::name, Parameter::advanced, Boolean::logicalAnd))
            .entrySet()
            .stream()
            .filter(Map.Entry::getValue)
            .map(Map.Entry::getKey)
            .collect(Collectors.toUnmodifiableSet());

    /** The layers that a map shows at first, from the top down. */
    String[] map() default {"displacements", "observations"};

    /** The folder of sample-shapefiles that suits the process. */
    String sample();

    /** The sample's file of observations. */
    String observations() default "observations.shp";

    /** The options that the sample needs, each as name=value. */
    String[] options() default {};
}
