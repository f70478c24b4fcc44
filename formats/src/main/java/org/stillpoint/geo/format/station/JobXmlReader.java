package org.stillpoint.geo.format.station;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;

/**
 * Reads Trimble's JobXML. Its values are degrees and metres whatever the controller showed, and its distances lack the
 * prism constant and the ppm.
 */
final class JobXmlReader {
    /** The methods whose circle readings point at the named point itself. */
    private static final Set<String> DIRECT =
            Set.of("DirectReading", "AverageMeasurements", "AngleOnly", "HorizontalAngleOnly", "");

    /** The records that shots refer to. */
    private static final Set<String> REFERRED =
            Set.of("StationRecord", "BackBearingRecord", "TargetRecord", "AtmosphereRecord", "InstrumentRecord");

    /** The records that only say how the controller displays values and works out coordinates. */
    private static final Set<String> SETTINGS = Set.of(
            "UnitsRecord",
            "FeatureCodingRecord",
            "CorrectionsRecord",
            "EllipsoidRecord",
            "ProjectionRecord",
            "DatumRecord",
            "HorizontalAdjustmentRecord",
            "VerticalAdjustmentRecord",
            "CoordinateSystemRecord",
            "JobPropertiesRecord",
            "LinkedFilesRecord",
            "ActiveMapFilesRecord",
            "TimeZoneRecord");

    private static final int LARGEST_RECORD = 1000;

    private final FieldBook book;
    private final Map<List<String>, Element> records = new HashMap<>();
    private String stationId = "";
    private String bearingId = "";

    private JobXmlReader(FieldBook book) {
        this.book = book;
    }

    static boolean recognises(String start) {
        return start.startsWith("<") && start.contains("<JOBFile");
    }

    static void read(String text, FieldBook book, Limits limits) {
        Element job = Xml.read(book.remarks.file, text, limits, Xml::element);
        JobXmlReader reader = new JobXmlReader(book);
        List<Element> entries = job.child("FieldBook").map(Element::children).orElse(List.of());
        // A shot may refer to a record that follows it. Where an id comes again, the latest before the shot holds.
        entries.forEach(reader::checkSize);
        entries.forEach(entry -> reader.records.putIfAbsent(key(entry), entry));
        entries.forEach(reader::entry);
        List<Element> reduced =
                job.child("Reductions").map(all -> all.children("Point")).orElse(List.of());
        (reduced.isEmpty() ? entries : reduced).forEach(reader::store);
    }

    /** A record that shots refer to is searched again for each of them. */
    private void checkSize(Element entry) {
        if (REFERRED.contains(entry.name())
                && (entry.children().size() > LARGEST_RECORD
                        || entry.attribute("ID").length() > LARGEST_RECORD
                        || entry.children().stream()
                                .anyMatch(field -> field.text().length() > LARGEST_RECORD))) {
            throw book.remarks.fault(
                    entry.line(),
                    "this " + entry.name() + " has more than " + LARGEST_RECORD
                            + " fields, or characters in one, which is the limit.");
        }
    }

    private static List<String> key(Element entry) {
        return List.of(entry.name(), entry.attribute("ID"));
    }

    private static String text(Element parent, String name) {
        return parent.child(name).map(child -> child.text().strip()).orElse("");
    }

    private double number(Element parent, String name) {
        return book.remarks.number(parent.child(name).orElse(parent).line(), name, text(parent, name));
    }

    private double numberOrZero(Element parent, String name) {
        return text(parent, name).isEmpty() ? 0 : number(parent, name);
    }

    private static boolean deleted(Element entry) {
        return Set.of("true", "1").contains(text(entry, "Deleted"));
    }

    private Optional<Element> referred(Element from, String field, String kind) {
        return text(from, field).isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(records.get(List.of(kind, text(from, field))));
    }

    private Element needed(Element from, String field, String kind) {
        return referred(from, field, kind)
                .orElseThrow(() -> book.remarks.fault(
                        from.line(),
                        "the file has no " + kind + " with the " + field + " '" + text(from, field) + "'."));
    }

    private void entry(Element entry) {
        Supervision.checkpoint();
        if (REFERRED.contains(entry.name())) {
            records.put(key(entry), entry);
        } else if (entry.name().equals("PointRecord")) {
            point(entry);
        } else if (!SETTINGS.contains(entry.name())) {
            book.remarks.unused(entry.name());
        }
    }

    private void point(Element point) {
        String method = text(point, "Method");
        Element circle = point.child("Circle").orElse(null);
        if (deleted(point)) {
            book.remarks.say(
                    "these records are marked as deleted, and are not used", text(point, "Name"), point.line());
        } else if (circle == null || method.equals("MeanTurnedAngle")) {
            if (point.child("Grid").isEmpty()) {
                book.remarks.unused(method.isEmpty() ? point.name() : method);
            }
        } else if (DIRECT.contains(method)) {
            shot(point, circle);
        } else {
            book.remarks.say(
                    "these shots were not aimed at their points, and are not used",
                    text(point, "Name") + " by " + method,
                    point.line());
        }
    }

    private void shot(Element point, Element circle) {
        Element station = needed(point, "StationID", "StationRecord");
        if (!station.attribute("ID").equals(stationId)) {
            stationId = station.attribute("ID");
            bearingId = "";
            book.occupy(station.line(), text(station, "StationName"));
            book.remarks.scale(number(station, "ScaleFactor"));
        }
        referred(point, "BackBearingID", "BackBearingRecord").ifPresent(this::orient);
        String stamp = point.attribute("TimeStamp");
        if (!stamp.isEmpty()) {
            book.time(() -> LocalDateTime.parse(stamp, DateTimeFormatter.ISO_DATE_TIME));
        }
        Shot shot = book.shot(point.line(), text(point, "Name"));
        shot.instrumentM = numberOrZero(station, "TheodoliteHeight");
        shot.zenithGon = number(circle, "VerticalCircle") / 0.9;
        shot.hzGon = number(circle, "HorizontalCircle") / 0.9
                - (Double.isNaN(shot.zenithGon) && text(circle, "Face").equals("Face2") ? 200 : 0);
        double rawM = numberOrZero(circle, "EDMDistance");
        if (rawM != 0 || !text(point, "TargetID").isEmpty()) {
            Element target = needed(point, "TargetID", "TargetRecord");
            shot.targetM = numberOrZero(target, "TargetHeight");
            shot.slopeM =
                    rawM == 0 ? 0 : rawM * (1 + 1e-6 * ppm(point, station)) + numberOrZero(target, "PrismConstant");
        }
        book.add(shot);
    }

    /** A resection writes a new record with the circle untouched, so only a changed reading begins a new set. */
    private void orient(Element bearing) {
        if (!bearing.attribute("ID").equals(bearingId)) {
            bearingId = bearing.attribute("ID");
            String back = text(bearing, "BackSight");
            double hzGon = number(bearing, "Face1HorizontalCircle") / 0.9;
            if (!Double.isNaN(hzGon) && book.sighted(back) && !book.reads(back, hzGon)) {
                book.newCircle();
            }
            book.backsight(bearing.line(), back, hzGon);
        }
    }

    /** The set-up's, unless the shot has a pressure or a temperature of its own. */
    private double ppm(Element point, Element station) {
        if (text(station, "AtmosphereID").isEmpty()) {
            book.remarks.say(
                    "these set-ups state no atmosphere, so their distances get no ppm", text(station, "StationName"));
            return 0;
        }
        Element air = needed(station, "AtmosphereID", "AtmosphereRecord");
        if (Set.of("false", "0").contains(text(air, "ApplyPPMToRawDistances"))) {
            return 0;
        }
        double hectopascals = number(point, "Pressure");
        double celsius = number(point, "Temperature");
        double change =
                Math.abs(hectopascals - number(air, "Pressure")) + Math.abs(celsius - number(air, "Temperature"));
        if (!(change > 1e-6)) {
            return numberOrZero(air, "PPM");
        }
        // The schema's names for the two constants of the instrument's formula.
        Element instrument = needed(station, "InstrumentID", "InstrumentRecord");
        double ppm = number(instrument, "RefractiveIndex")
                - number(instrument, "CarrierWavelength") * hectopascals / (273.15 + celsius);
        if (!Double.isFinite(ppm)) {
            throw book.remarks.fault(
                    point.line(),
                    "the weather differs from the set-up's, but the InstrumentRecord lacks the constants for its ppm.");
        }
        return ppm;
    }

    private void store(Element point) {
        point.child("Grid")
                .filter(grid -> !deleted(point))
                .ifPresent(grid -> book.stored.add(new StoredPoints.Place(
                        point.line(),
                        text(point, "Name"),
                        number(grid, "East"),
                        number(grid, "North"),
                        number(grid, "Elevation"),
                        false)));
    }
}
