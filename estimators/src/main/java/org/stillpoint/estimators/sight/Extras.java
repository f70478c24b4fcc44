package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.problem.Problem;

/** The unknowns that follow the coordinates: each set's orientation, and any free scale of a connected part or shift along an axis. */
final class Extras {
    private final SightNetwork network;
    private final int[] ofRow;
    private final List<Integer> firstRows = new ArrayList<>();

    Extras(SightNetwork network) {
        this.network = network;
        Rows rows = network.table();
        int points = network.ids().size();
        int[] partOf = network.freeScale() ? parts(rows, points) : new int[0];
        int[] numbers = new int[points + rows.sets() + 3];
        Arrays.fill(numbers, Sight.NONE);
        ofRow = new int[rows.count()];
        Arrays.fill(ofRow, Sight.NONE);
        // Zenith angles come last, as they share a scale only if some distance has it.
        for (boolean zeniths : new boolean[] {false, true}) {
            for (int row = 0; row < ofRow.length; row++) {
                SightKind kind = rows.kind[row];
                boolean scaled = network.freeScale()
                        && (zeniths ? kind == SightKind.ZENITH : kind == SightKind.DISTANCE || kind == SightKind.SLOPE);
                boolean shifted = network.freeShift() && kind.absolute();
                if (scaled || (!zeniths && (shifted || kind == SightKind.DIRECTION))) {
                    int key = scaled
                            ? partOf[rows.to[row]]
                            : shifted ? numbers.length - 1 - kind.firstAxis() : points + rows.back[row];
                    if (!zeniths && numbers[key] == Sight.NONE) {
                        numbers[key] = points * network.dimension() + firstRows.size();
                        firstRows.add(row);
                    }
                    ofRow[row] = numbers[key];
                }
            }
        }
    }

    /** For each point, the first point of those that rows join it to. */
    static int[] parts(Rows rows, int points) {
        int[] parent = IntStream.range(0, points).toArray();
        for (int row = 0; row < rows.count(); row++) {
            for (int end = 1; end < rows.ends(row); end++) {
                int a = root(parent, rows.to[row]);
                int b = root(parent, rows.end(row, end));
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
        Arrays.setAll(parent, point -> parent[parent[point]]);
        return parent;
    }

    private static int root(int[] parent, int point) {
        int at = point;
        for (; parent[at] != at; at = parent[at]) {
            parent[at] = parent[parent[at]];
        }
        return at;
    }

    int count() {
        return firstRows.size();
    }

    /** The number of the unknown that a row depends on, or {@link Sight#NONE}. */
    int of(int row) {
        return ofRow[row];
    }

    void addTo(Problem.Builder problem, double[] allValues) {
        for (int row : firstRows) {
            Sight sight = network.sight(row);
            String name = sight.kind().absolute()
                    ? "the shift of the observed coordinates"
                    : (sight.kind() == SightKind.DIRECTION ? "the orientation at " : "the scale at ")
                            + network.ids().get(sight.from());
            problem.unknown(name, allValues[ofRow[row]]);
        }
    }
}
