package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The pieces that wait to be fitted on. They may overlap. */
final class Pieces {
    /** A point's place among those of a piece. */
    record Member(Piece piece, int index) {}

    private final Set<Piece> all = new LinkedHashSet<>();
    private final Map<Integer, List<Member>> atPoints = new HashMap<>();

    void add(Piece piece) {
        all.add(piece);
        for (int index = 0; index < piece.size(); index++) {
            atPoints.computeIfAbsent(piece.points()[index], point -> new ArrayList<>(1))
                    .add(new Member(piece, index));
        }
    }

    void remove(Piece piece) {
        all.remove(piece);
        for (int point : piece.points()) {
            atPoints.computeIfPresent(point, (key, members) -> {
                members.removeIf(member -> member.piece().equals(piece));
                return members.isEmpty() ? null : members;
            });
        }
    }

    boolean holds(Piece piece) {
        return all.contains(piece);
    }

    boolean cover(int point) {
        return atPoints.containsKey(point);
    }

    List<Member> at(int point) {
        return atPoints.getOrDefault(point, List.of());
    }

    List<Piece> largestFirst() {
        return all.stream()
                .sorted(Comparator.comparingInt(piece -> -piece.size()))
                .toList();
    }
}
