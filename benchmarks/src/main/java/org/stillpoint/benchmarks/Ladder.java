package org.stillpoint.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An error-free ladder of 10 to 500 points, in which the point named after the job sinks by a figure of its own. */
record Ladder(int job) {
    static final String STORED = "<ResponseDocument storeExecuteResponse='true'/>";

    private int size() {
        return job % 10 == 0 ? 500 : 10 + job % 40;
    }

    /** Even, since a height difference of −999 would be taken for a logger's mark of a missing value. */
    private int sunkMm() {
        return 20 + 2 * job;
    }

    private String id(int point) {
        return point == 5 ? "J" + job : "P" + point;
    }

    private String points() {
        return "id,x,y\n"
                + IntStream.range(0, size())
                        .mapToObj(point -> id(point) + "," + point / 2 * 10 + "," + point % 2 * 10)
                        .collect(Collectors.joining("\n"));
    }

    private String lines() {
        StringBuilder lines = new StringBuilder("sigma_mm,from,to,epoch,dh_mm\n");
        for (int k = 0; k < 4 * (size() - 2); k++) {
            int from = k / 4;
            int to = from + 1 + k % 2;
            int epoch = k / 2 % 2;
            lines.append("0.1," + id(from) + "," + id(to) + "," + (2025 + epoch) + ","
                    + epoch * (to == 5 ? -sunkMm() : from == 5 ? sunkMm() : 0) + "\n");
        }
        return lines.toString();
    }

    String wpsRequest(String responseForm) {
        return Served.execute(points(), lines(), responseForm);
    }

    String ogcPath() {
        return "/ogcapi/processes/"
                + List.of("displacements", "plate", "series").get(job % 3) + "/execution";
    }

    String ogcRequest() {
        return ("{'inputs':{'points':'" + points() + "','observations':'" + lines()
                        + "'},'outputs':{'result':{},'report':{},'summary':{}}}")
                .replace('\'', '"')
                .replace("\n", "\\n");
    }

    /** How the right row of the displacements begins, in CSV. */
    String row() {
        return "\nJ" + job + ",-" + sunkMm() + ",";
    }

    /** What the right verdict says. */
    String verdict() {
        return "2026: J" + job + " (-" + sunkMm() + ".00 mm).";
    }

    /** Whether a text gives the point its displacement, be it called certain or undecided. */
    boolean figureIn(String text) {
        return text.contains("J" + job + " (-" + sunkMm() + ".00 mm)")
                || text.contains("J" + job + " may have sunk " + sunkMm() + ".00 mm");
    }
}
