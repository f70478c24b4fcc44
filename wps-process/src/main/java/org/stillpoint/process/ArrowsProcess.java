package org.stillpoint.process;

import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.stillpoint.geo.layer.Arrows;
import org.stillpoint.geo.table.TableFeatures;

/** The rendering transformation stillpointmap:Arrows. */
@DescribeProcess(
        title = "Displacement arrows",
        description = "This turns a displacements layer into exaggerated lines, for a style to draw as arrows.")
public class ArrowsProcess {
    @DescribeResult(name = "result", description = "A line starts at each point that has a displacement.")
    public SimpleFeatureCollection execute(
            @DescribeParameter(name = "data", description = "These points have up_mm, and in 3D east_mm and north_mm.")
                    SimpleFeatureCollection data,
            @DescribeParameter(
                            name = "exaggeration",
                            description = "The arrows are this many times their true length.",
                            min = 0,
                            defaultValue = "1000")
                    Double exaggeration) {
        return new TableFeatures(Arrows.of(TableFeatures.tableOf("data", data), exaggeration));
    }

    /** An arrow may reach into a tile from a point outside it, and needs fields that the style doesn't name. */
    public Query invertQuery(Query target, GridGeometry grid) {
        Query whole = new Query(target);
        whole.setFilter(Filter.INCLUDE);
        whole.setProperties(Query.ALL_PROPERTIES);
        return whole;
    }
}
