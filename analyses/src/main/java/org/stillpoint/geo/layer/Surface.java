package org.stillpoint.geo.layer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.geo.survey.Positions;
import org.tinfour.common.Vertex;
import org.tinfour.interpolation.NaturalNeighborInterpolator;
import org.tinfour.standard.IncrementalTin;

/**
 * A smooth surface through some points' values, by Sibson's natural neighbours.
 *
 * <p>Each place gets a weighted mean of the points around it, so the surface never rises above them or sinks below.
 */
final class Surface {
    private final double[] origin;
    private final IntToDoubleFunction values;
    private final DoubleSummaryStatistics range;
    private final NaturalNeighborInterpolator interpolator;

    Surface(Positions positions, int[] points, IntToDoubleFunction values, double spacingM) {
        this.values = values;
        origin = positions.metres(points[0]);
        range = Arrays.stream(points).mapToDouble(values).summaryStatistics();
        List<Vertex> vertices = Arrays.stream(points)
                .mapToObj(point -> {
                    double[] at = positions.metres(point);
                    return new Vertex(at[0] - origin[0], at[1] - origin[1], 0, point);
                })
                .toList();
        IncrementalTin triangles = new IncrementalTin(spacingM);
        triangles.add(vertices, null);
        interpolator = new NaturalNeighborInterpolator(triangles);
    }

    /** At a place on the local plane. NaN on the outline of the points and beyond it. */
    double at(double eastM, double northM) {
        double value = interpolator.interpolate(
                eastM - origin[0], northM - origin[1], vertex -> values.applyAsDouble(vertex.getIndex()));
        return value >= range.getMin() && value <= range.getMax() ? value : Double.NaN;
    }
}
