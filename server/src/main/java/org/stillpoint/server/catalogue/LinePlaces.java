package org.stillpoint.server.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.table.Table;

/** Where the points lie, to judge by their lines. A line may have been drawn in either direction. */
final class LinePlaces {
    /** A line as one of its points sees it. As the line was drawn, the near end is that point's. */
    private record Reach(Coordinate near, Coordinate far, String neighbour) {
        double distance(Coordinate place) {
            return Math.min(near.distance(place), far.distance(place));
        }
    }

    private LinePlaces() {}

    static Map<String, Coordinate> of(Table lines) {
        Map<String, List<Reach>> reaches = reaches(lines);
        Map<String, Coordinate> places = new HashMap<>();
        reaches.forEach((id, own) -> {
            Reach first = own.get(0);
            if (own.stream().anyMatch(reach -> !reach.neighbour.equals(first.neighbour))) {
                places.put(id, missedBy(own, first.near) <= missedBy(own, first.far) ? first.near : first.far);
            }
        });
        // The point of a spur takes the end that its one neighbour has left.
        reaches.forEach((id, own) -> {
            Reach first = own.get(0);
            Coordinate taken = places.getOrDefault(first.neighbour, first.far);
            places.putIfAbsent(id, first.near.distance(taken) >= first.far.distance(taken) ? first.near : first.far);
        });
        return places;
    }

    private static double missedBy(List<Reach> reaches, Coordinate place) {
        return reaches.stream().mapToDouble(reach -> reach.distance(place)).sum();
    }

    private static Map<String, List<Reach>> reaches(Table lines) {
        Map<String, List<Reach>> reaches = new LinkedHashMap<>();
        for (int row = 0; row < lines.size(); row++) {
            Geometry line = lines.shapes().at(row);
            if (line != null && line.getNumPoints() > 1) {
                Coordinate[] vertices = line.getCoordinates();
                Coordinate start = new Coordinate(vertices[0].x, vertices[0].y);
                Coordinate end = new Coordinate(vertices[vertices.length - 1].x, vertices[vertices.length - 1].y);
                String from = lines.column("from_id").text(row);
                String to = lines.column("to_id").text(row);
                reaches.computeIfAbsent(from, id -> new ArrayList<>()).add(new Reach(start, end, to));
                reaches.computeIfAbsent(to, id -> new ArrayList<>()).add(new Reach(end, start, from));
            }
        }
        return reaches;
    }
}
