package org.stillpoint.geo.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.NoSuchElementException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.crs.Crs;

/** A table as GeoTools features. They are made one at a time, and only if somebody asks for them. */
public final class TableFeatures extends BaseSimpleFeatureCollection {
    private static final String GEOMETRY = "the_geom";

    private final Table table;
    private final Lazy<SimpleFeatureType> featureType = new Lazy<>(this::describe);

    public TableFeatures(Table table) {
        super(null);
        this.table = table;
    }

    /** The table behind any feature collection. */
    public static Table tableOf(String name, SimpleFeatureCollection features) {
        if (features instanceof TableFeatures own) {
            return own.table;
        }
        TableBuilder builder = new TableBuilder(name, Integer.MAX_VALUE);
        Crs crs = Crs.of(features.getSchema().getCoordinateReferenceSystem());
        boolean swap = Crs.northFirst(features.getSchema().getCoordinateReferenceSystem());
        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                SimpleFeature feature = iterator.next();
                for (var attribute : feature.getFeatureType().getAttributeDescriptors()) {
                    if (!Geometry.class.isAssignableFrom(attribute.getType().getBinding())) {
                        builder.put(attribute.getLocalName(), feature.getAttribute(attribute.getName()));
                    }
                }
                Geometry geometry = (Geometry) feature.getDefaultGeometry();
                builder.endRow(swap && geometry != null ? Crs.swapped(geometry) : geometry);
            }
        }
        return builder.build(crs);
    }

    private SimpleFeatureType describe() {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(table.name());
        if (table.shapes().present()) {
            builder.setCRS(table.crs().earthBound() ? table.crs().system() : null);
            builder.add(
                    GEOMETRY,
                    switch (table.shapes().kind()) {
                        case POINT -> Point.class;
                        case LINE -> LineString.class;
                        default -> Geometry.class;
                    });
        }
        for (Column column : table.columns()) {
            builder.add(
                    column.name(),
                    switch (column.type()) {
                        case TEXT -> String.class;
                        case REAL -> Double.class;
                        case INTEGER -> Long.class;
                        case BOOLEAN -> Boolean.class;
                        case DATE -> java.sql.Date.class;
                        case TIME -> java.util.Date.class;
                    });
        }
        return builder.buildFeatureType();
    }

    @Override
    public SimpleFeatureType getSchema() {
        return featureType.get();
    }

    @Override
    public int size() {
        return table.size();
    }

    @Override
    public SimpleFeatureIterator features() {
        SimpleFeatureBuilder builder = new SimpleFeatureBuilder(getSchema());
        return new SimpleFeatureIterator() {
            private int row;

            @Override
            public boolean hasNext() {
                return row < table.size();
            }

            @Override
            public SimpleFeature next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                if (table.shapes().present()) {
                    builder.add(table.shapes().at(row));
                }
                for (Column column : table.columns()) {
                    builder.add(attribute(column.type(), column.value(row)));
                }
                row++;
                return builder.buildFeature(table.name() + "." + row);
            }

            @Override
            public void close() {}
        };
    }

    private static @Nullable Object attribute(Column.Type type, @Nullable Object value) {
        if (value != null && type == Column.Type.TEXT) {
            return Column.spell(value);
        } else if (value instanceof LocalDate date) {
            return java.sql.Date.valueOf(date);
        } else if (value instanceof LocalDateTime time) {
            return java.util.Date.from(time.toInstant(ZoneOffset.UTC));
        }
        return value;
    }
}
