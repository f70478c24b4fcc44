package org.stillpoint.process;

import java.util.List;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.stillpoint.estimators.Supervision;

/** The catalogue of Stillpoint's processes. GeoTools and GeoServer find it through its service file. */
public final class StillpointProcessFactory extends AnnotatedBeanProcessFactory {
    public static final String NAMESPACE = "stillpoint";
    /** The annotated processes, in the order in which they are offered. */
    public static final List<Class<?>> PROCESSES = List.of(
            DisplacementsProcess.class,
            AdjustProcess.class,
            PlateProcess.class,
            HydrostaticProcess.class,
            SplitBaseProcess.class,
            GnssProcess.class,
            SeriesProcess.class,
            PlanProcess.class);

    public StillpointProcessFactory() {
        super(
                new SimpleInternationalString("Stillpoint deformation monitoring"),
                NAMESPACE,
                PROCESSES.toArray(Class<?>[]::new));
    }

    /** The process, reporting its progress to the caller's listener and stopping when that cancels. */
    @Override
    public Process create(Name name) {
        Process process = super.create(name);
        return (inputs, listener) -> listener == null
                ? process.execute(inputs, null)
                : Supervision.run(supervisor(listener), () -> process.execute(inputs, listener));
    }

    private static Supervision.Supervisor supervisor(ProgressListener listener) {
        return new Supervision.Supervisor() {
            @Override
            public void progress(int percent, String stage) {
                listener.setTask(new SimpleInternationalString(stage));
                listener.progress(percent);
            }

            @Override
            public boolean cancelled() {
                return listener.isCanceled();
            }
        };
    }
}
