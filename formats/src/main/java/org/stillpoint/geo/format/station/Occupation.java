package org.stillpoint.geo.format.station;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A set-up: the instrument's stay at one station. */
final class Occupation {
    final int line;

    /** Empty until it is named, if the file gives no name. */
    String station;

    final List<Shot> shots = new ArrayList<>();

    /** What the file says that each setting of the circle read on its backsight. */
    final Map<Integer, Shot> backsights = new LinkedHashMap<>();

    int circle;

    Occupation(int line, String station) {
        this.line = line;
        this.station = station;
    }

    /** The first polar shot to each target. */
    Map<String, Shot> polar() {
        Map<String, Shot> first = new LinkedHashMap<>();
        shots.stream().filter(Shot::polar).forEach(shot -> first.putIfAbsent(shot.target, shot));
        return first;
    }
}
