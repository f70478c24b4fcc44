package org.stillpoint.estimators.network;

/** The lines that meet at each point. The ground counts as one more point, numbered last. */
public final class Incidence {
    private final Network network;
    private final int[] start;
    private final int[] lines;

    public Incidence(Network network) {
        this.network = network;
        start = new int[network.ids().size() + 2];
        for (int line = 0; line < network.lines(); line++) {
            start[tail(line) + 1]++;
            start[network.to[line] + 1]++;
        }
        for (int point = 1; point < start.length; point++) {
            start[point] += start[point - 1];
        }
        int[] next = start.clone();
        lines = new int[2 * network.lines()];
        for (int line = 0; line < network.lines(); line++) {
            lines[next[tail(line)]++] = line;
            lines[next[network.to[line]]++] = line;
        }
    }

    public int ground() {
        return network.ids().size();
    }

    public int degree(int point) {
        return start[point + 1] - start[point];
    }

    public int line(int point, int index) {
        return lines[start[point] + index];
    }

    public int otherEnd(int line, int point) {
        return network.to[line] == point ? tail(line) : network.to[line];
    }

    private int tail(int line) {
        return network.from[line] == Network.GROUND ? ground() : network.from[line];
    }
}
