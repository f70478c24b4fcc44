package org.stillpoint.geo.format.station;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The raw files of total stations, whichever instrument wrote them. */
public enum StationFiles {
    GSI("Leica GSI"),
    JOB_XML("Trimble JobXML"),
    SDR("Sokkia SDR"),
    RW5("Carlson RW5");

    static final double FOOT_M = 0.3048;
    static final double US_FOOT_M = 1200.0 / 3937;

    private final String title;

    StationFiles(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** The format of a text, if it is a total station's. The start is its first lines. */
    public static Optional<StationFiles> of(String start, String text) {
        if (GsiShots.recognises(start, text)) {
            return Optional.of(GSI);
        } else if (JobXmlReader.recognises(start)) {
            return Optional.of(JOB_XML);
        } else if (SdrReader.recognises(start)) {
            return Optional.of(SDR);
        }
        return Rw5Reader.recognises(start) ? Optional.of(RW5) : Optional.empty();
    }

    public FieldBook read(String name, String text, Limits limits) {
        FieldBook book = new FieldBook(name, limits);
        switch (this) {
            case GSI -> GsiShots.read(text, book);
            case JOB_XML -> JobXmlReader.read(text, book, limits);
            case SDR -> SdrReader.read(text, book);
            case RW5 -> Rw5Reader.read(text, book);
        }
        return book;
    }

    /**
     * The epochs of a job's books: their days or, where two share a day, their times. None if those don't tell all
     * apart, so that the files' names do.
     */
    public static List<String> epochs(List<FieldBook> books) {
        List<LocalDateTime> times =
                books.stream().flatMap(book -> book.began().stream()).toList();
        List<String> days = times.stream()
                .map(time -> time.toLocalDate().toString())
                .distinct()
                .toList();
        List<String> moments = times.stream()
                .map(time -> time.withNano(0).toString())
                .distinct()
                .toList();
        return days.size() == books.size() ? days : moments.size() == books.size() ? moments : List.of();
    }

    /** Puts the file's number before its sets', which must stay apart where several files are one campaign. */
    public static Table withOwnSets(Table shots, int file) {
        return shots.withColumns(shots.columns().stream()
                .map(column -> column.name().equals("set")
                        ? Column.ofText("set", row -> file + "/" + column.text(row))
                        : column)
                .toList());
    }

    static int fullYear(int year) {
        return year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
    }

    static boolean endsWithLine(String text) {
        return text.endsWith("\n") || text.endsWith("\r");
    }
}
