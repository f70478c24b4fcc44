package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;

/** Runs a verb on several files in memory, and reads its result. */
final class GnssJobs {
    private GnssJobs() {}

    /** The points may be null. Each file is a source or a text. */
    static Result run(String verb, Object points, List<?> files, String... options) {
        Order order = new Order(Catalogue.find(verb).orElseThrow());
        if (points != null) {
            order.addFile("points", () -> source("stations", points));
        }
        IntStream.range(0, files.size())
                .forEach(k -> order.addFile("observations", () -> source("file" + (k + 1), files.get(k))));
        Stream.of(options).map(option -> option.split("=", 2)).forEach(option -> order.setOption(option[0], option[1]));
        return order.run(Limits.LOCAL);
    }

    static Source source(String name, Object content) {
        return content instanceof Source given
                ? given
                : Source.of(name, content.toString().getBytes(UTF_8));
    }

    /** The named fields of a point's last row in the result's first layer. */
    static double[] values(Result result, String id, String fields) {
        Table layer = result.layers().get(0);
        int row = IntStream.range(0, layer.size())
                .filter(k -> layer.column("id").text(k).equals(id))
                .max()
                .orElseThrow();
        return Stream.of(fields.split(" "))
                .mapToDouble(field -> layer.column(field).number(row))
                .toArray();
    }

    static void check(Result result, String id, String fields, double tolerance, double... expected) {
        assertThat(values(result, id, fields)).as(id + ": " + fields).containsExactly(expected, within(tolerance));
    }
}
