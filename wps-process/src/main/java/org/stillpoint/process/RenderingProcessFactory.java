package org.stillpoint.process;

import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** The rendering transformations, which a style calls. They are no analyses, so they have a namespace of their own. */
public final class RenderingProcessFactory extends AnnotatedBeanProcessFactory {
    public RenderingProcessFactory() {
        super(new SimpleInternationalString("Stillpoint map symbols"), "stillpointmap", ArrowsProcess.class);
    }
}
