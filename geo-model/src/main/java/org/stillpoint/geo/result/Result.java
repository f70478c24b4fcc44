package org.stillpoint.geo.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;

/** What an analysis yields: its layers, the main one first, and a summary. */
public record Result(List<Table> layers, Summary summary) {
    public Result {
        layers = List.copyOf(layers);
    }

    /** Reads back what {@link #features()} made. */
    public static Result ofFeatures(Map<String, Object> outputs) {
        List<Table> tables = new ArrayList<>();
        outputs.forEach((name, output) -> {
            if (output instanceof SimpleFeatureCollection features) {
                tables.add(TableFeatures.tableOf(name, features));
            }
        });
        int place = tables.stream().map(Table::name).toList().indexOf(Summary.LAYER);
        Table summary = tables.remove(place < 0 ? tables.size() - 1 : place);
        return new Result(tables, Summary.of(summary));
    }

    /** The layers and then the summary. */
    public List<Table> tables() {
        return Stream.concat(layers.stream(), Stream.of(summary.table())).toList();
    }

    /** The outputs of a GeoTools process. */
    public Map<String, Object> features() {
        Map<String, Object> outputs = new LinkedHashMap<>();
        tables().forEach(table -> outputs.put(table.name(), new TableFeatures(table)));
        return outputs;
    }

    public Optional<Table> find(String name) {
        return tables().stream().filter(table -> table.name().equals(name)).findFirst();
    }

    public Table layer(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("The result has no layer " + name));
    }

    /** The tables of a GeoPackage: the filled ones, and then those of any site. */
    public List<Table> packaged() {
        return Stream.concat(
                        filled().stream(), summary.attachment().stream().flatMap(kept -> kept.tables(summary).stream()))
                .toList();
    }

    /** The tables worth writing: an empty one would only clutter the map. */
    public List<Table> filled() {
        return tables().stream().filter(table -> table.size() > 0).toList();
    }
}
