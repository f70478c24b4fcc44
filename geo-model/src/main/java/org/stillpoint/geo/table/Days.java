package org.stillpoint.geo.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calendar days as GeoTools holds them: as an instant, which its shapefiles take in the JVM's zone, and most else in UTC. */
final class Days {
    private Days() {}

    /** The first instant that lies on the day in both zones. */
    static long millis(LocalDate day) {
        return Math.max(
                start(day, ZoneOffset.UTC).toEpochMilli(),
                start(day, ZoneId.systemDefault()).toEpochMilli());
    }

    private static Instant start(LocalDate day, ZoneId zone) {
        return day.atStartOfDay(zone).toInstant();
    }

    /** The day that begins at the instant, in either zone. */
    static Optional<LocalDate> beginningAt(Instant instant) {
        return Stream.of(ZoneOffset.UTC, ZoneId.systemDefault())
                .flatMap(zone -> Stream.of(LocalDate.ofInstant(instant, zone))
                        .filter(day -> start(day, zone).equals(instant)))
                .findFirst();
    }

    /** A column of times in UTC as days, if a day begins at each of them. */
    static Column ofInstants(Column times, int size) {
        Column days = new Column(
                times.name(),
                Column.Type.DATE,
                row -> times.value(row) instanceof LocalDateTime time
                        ? beginningAt(time.toInstant(ZoneOffset.UTC)).orElse(null)
                        : null);
        return IntStream.range(0, size).allMatch(row -> times.value(row) == null || days.value(row) != null)
                ? days
                : times;
    }

    /** Whether no time of the column has a time of day. */
    static boolean whole(Column times, int size) {
        return IntStream.range(0, size)
                .noneMatch(row -> times.value(row) instanceof LocalDateTime time
                        && time.toLocalTime().toNanoOfDay() > 0);
    }
}
