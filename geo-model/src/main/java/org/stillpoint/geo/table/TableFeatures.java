package org.stillpoint.geo.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.crs.Crs;

/** A table as GeoTools features. They are made one at a time, and only if somebody asks for them. */
public final class TableFeatures extends BaseSimpleFeatureCollection {
    private static final String GEOMETRY = "the_geom";

    /** In GeoTools' default, which is GML's own, a layer named covariance would be written as that element of GML. */
    private static final String NAMESPACE = "urn:stillpoint:results";

    private final Table table;
    private final boolean forEncoders;
    private final Lazy<List<Attribute>> attributes = new Lazy<>(this::listAttributes);
    private final Lazy<SimpleFeatureType> featureType = new Lazy<>(this::describe);

    public TableFeatures(Table table) {
        this(table, false);
    }

    private TableFeatures(Table table, boolean forEncoders) {
        super(null);
        this.table = table;
        this.forEncoders = forEncoders;
    }

    /**
     * The features as GeoServer's encoders need them. Its GeoJSON writes a Long as text, so counts are Integers. Its CSV
     * writes a cell for a missing geometry, so a geometry that some row lacks comes last.
     */
    public static TableFeatures forEncoders(Table table) {
        return new TableFeatures(table, true);
    }

    /** The table behind any feature collection. */
    public static Table tableOf(String name, SimpleFeatureCollection features) {
        if (features instanceof TableFeatures own) {
            return own.table;
        }
        TableBuilder builder = new TableBuilder(name, Integer.MAX_VALUE);
        Crs crs = Crs.of(features.getSchema().getCoordinateReferenceSystem());

        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                SimpleFeature feature = iterator.next();
                for (var attribute : feature.getFeatureType().getAttributeDescriptors()) {
                    if (!Geometry.class.isAssignableFrom(attribute.getType().getBinding())) {
                        builder.put(attribute.getLocalName(), feature.getAttribute(attribute.getName()));
                    }
                }
                builder.endRow((Geometry) feature.getDefaultGeometry());
            }
        }
        Table read = Crs.northFirst(features.getSchema().getCoordinateReferenceSystem())
                ? eastFirst(builder.build(crs))
                : builder.build(crs);
        return read.withColumns(read.columns().stream()
                .map(column -> column.type() == Column.Type.TIME && holdsInstants(features.getSchema(), column)
                        ? Days.ofInstants(column, read.size())
                        : column)
                .toList());
    }

    /** What can't be a latitude is a projected coordinate under a wrong label, whose order of axes says nothing. */
    private static Table eastFirst(Table table) {
        List<Optional<Geometry>> shapes = IntStream.range(0, table.size())
                .mapToObj(row -> Optional.ofNullable(table.shapes().at(row)))
                .toList();
        if (table.crs().geographic()
                && shapes.stream()
                        .flatMap(Optional::stream)
                        .anyMatch(shape -> Math.abs(shape.getCoordinate().x) > 90)) {
            return table;
        }
        List<Optional<Geometry>> swapped =
                shapes.stream().map(shape -> shape.map(Crs::swapped)).toList();
        return table.withShapes(
                new Shapes(table.shapes().kind(), row -> swapped.get(row).orElse(null)), table.crs());
    }

    private static boolean holdsInstants(SimpleFeatureType type, Column column) {
        var attribute = type.getDescriptor(column.name());
        return attribute == null || attribute.getType().getBinding() != LocalDateTime.class;
    }

    /** An attribute: its name, its class, and its value in each row. */
    private record Attribute(String name, Class<?> binding, Column.Values values) {}

    private List<Attribute> listAttributes() {
        List<Attribute> all =
                new ArrayList<>(table.columns().stream().map(this::attribute).toList());
        Shapes shapes = table.shapes();
        if (shapes.present()) {
            Class<?> binding =
                    switch (shapes.kind()) {
                        case POINT -> Point.class;
                        case LINE -> LineString.class;
                        case POLYGON -> Polygon.class;
                        default -> Geometry.class;
                    };
            boolean last = forEncoders && rows().anyMatch(row -> shapes.at(row) == null);
            all.add(last ? all.size() : 0, new Attribute(GEOMETRY, binding, shapes::at));
        }
        return all;
    }

    private IntStream rows() {
        return IntStream.range(0, table.size());
    }

    private Attribute attribute(Column column) {
        return switch (column.type()) {
            case TEXT -> attribute(column, String.class, Column::spell);
            case REAL -> attribute(column, Double.class, value -> value);
            case BOOLEAN -> attribute(column, Boolean.class, value -> value);
            case INTEGER ->
                forEncoders && rows().noneMatch(row -> Math.abs(column.number(row)) > Integer.MAX_VALUE)
                        ? attribute(column, Integer.class, value -> ((Number) value).intValue())
                        : attribute(column, Long.class, value -> value);
            case DATE -> attribute(column, java.sql.Date.class, this::day);
            case TIME -> {
                boolean days = Days.whole(column, table.size());
                yield attribute(column, Date.class, value -> time(value, days));
            }
        };
    }

    private static Attribute attribute(Column column, Class<?> binding, UnaryOperator<Object> conversion) {
        return new Attribute(column.name(), binding, row -> {
            Object value = column.value(row);
            return value == null ? null : conversion.apply(value);
        });
    }

    private Object day(Object value) {
        if (value instanceof LocalDate day) {
            return forEncoders ? new java.sql.Date(Days.millis(day)) : java.sql.Date.valueOf(day);
        }
        return value;
    }

    private Object time(Object value, boolean days) {
        if (value instanceof LocalDateTime time) {
            return Date.from(
                    days ? Instant.ofEpochMilli(Days.millis(time.toLocalDate())) : time.toInstant(ZoneOffset.UTC));
        }
        return day(value);
    }

    private SimpleFeatureType describe() {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(table.name());
        builder.setNamespaceURI(NAMESPACE);
        if (table.shapes().present()) {
            builder.setCRS(table.crs().earthBound() ? table.crs().system() : null);
        }
        attributes.get().forEach(attribute -> builder.add(attribute.name, attribute.binding));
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
                for (Attribute attribute : attributes.get()) {
                    builder.add(attribute.values.at(row));
                }
                row++;
                return builder.buildFeature(table.name() + "." + row);
            }

            @Override
            public void close() {}
        };
    }
}
