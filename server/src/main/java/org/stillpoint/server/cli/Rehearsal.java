package org.stillpoint.server.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a few usual jobs, so that the launcher can have Java archive the classes that they load. */
final class Rehearsal {
    private static final String NETWORK = """
            <gama-local><network><points-observations direction-stdev="3" distance-stdev="1 1 1">
            <point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="100" fix="xy"/><point id="C" x="100" y="0" adj="xy"/>
            <obs from="A"><direction to="B" val="100"/><direction to="C" val="0"/><distance to="C" val="100.001"/></obs>
            <obs from="B"><direction to="A" val="0"/><direction to="C" val="50"/><distance to="C" val="141.421"/></obs>
            </points-observations></network></gama-local>
            """;

    private Rehearsal() {}

    /** The arguments are the folder of the samples and an empty one. The exit status is the worst of the jobs'. */
    public static void main(String[] arguments) throws IOException {
        System.exit(run(Path.of(arguments[0]), Path.of(arguments[1])));
    }

    static int run(Path samples, Path scratch) throws IOException {
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        String out = "--out=" + scratch.resolve("r.gpkg");
        String network = "--observations=" + Files.writeString(scratch.resolve("network.gkf"), NETWORK);
        return Math.max(
                Main.run(
                        quiet,
                        quiet,
                        "displacements",
                        "--points=" + samples.resolve("building/points.shp"),
                        "--observations=" + samples.resolve("building/observations.shp"),
                        out),
                Main.run(quiet, quiet, "adjust", network, out));
    }
}
