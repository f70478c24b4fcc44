package org.stillpoint.server;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.cli.Main;

/** One run of the command line. */
public record Run(int status, String out, String err) {
    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    public static Table read(Path file, String layer) {
        return LayerReader.layer(Source.of(file), layer);
    }
}
