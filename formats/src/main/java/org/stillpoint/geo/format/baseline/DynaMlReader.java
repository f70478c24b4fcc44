package org.stillpoint.geo.format.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;

/** Reads DynaML, the XML of ICSM's DynAdjust: a station file, a measurement file or a combined one. */
final class DynaMlReader {
    private final NetworkFile file;
    private final DynaRecords records;

    private DynaMlReader(NetworkFile file, DynaRecords records) {
        this.file = file;
        this.records = records;
    }

    static NetworkFile read(String name, String text, Limits limits) {
        NetworkFile file = new NetworkFile(name, limits);
        return Xml.read(name, text, limits, xml -> {
            DynaMlReader reader = new DynaMlReader(
                    file,
                    new DynaRecords(
                            file,
                            new At(name, xml.getLocation().getLineNumber()),
                            Objects.requireNonNullElse(xml.getAttributeValue(null, "referenceframe"), "")
                                    .strip(),
                            Objects.requireNonNullElse(xml.getAttributeValue(null, "epoch"), "")));
            while (Xml.nextChild(xml)) {
                Element element = Xml.element(xml);
                switch (element.name()) {
                    case "DnaStation" -> reader.station(element);
                    case "DnaMeasurement" -> reader.measurement(element);
                    default -> file.skip("elements <" + element.name() + ">", 1);
                }
            }
            return file.complete();
        });
    }

    private At at(Element element) {
        return new At(file.name, element.line());
    }

    private static String text(Element parent, String child) {
        return parent.child(child).map(found -> found.text().strip()).orElse("");
    }

    private double[] numbers(Element parent, String... children) {
        return Stream.of(children)
                .mapToDouble(
                        child -> at(parent.child(child).orElse(parent)).number("<" + child + ">", text(parent, child)))
                .toArray();
    }

    private void station(Element station) {
        Element place =
                station.child("StationCoord").orElseThrow(() -> at(station).fault("<StationCoord> is missing."));
        records.station(
                at(station),
                text(station, "Name"),
                text(station, "Constraints"),
                text(station, "Type"),
                numbers(place, "XAxis", "YAxis", "Height"),
                text(place, "HemisphereZone"),
                text(station, "Description"));
    }

    private void measurement(Element measurement) {
        At at = at(measurement);
        String type = text(measurement, "Type").toUpperCase(Locale.ROOT);
        if (records.skips(at, type, !text(measurement, "Ignore").isEmpty())) {
            return;
        }
        boolean points = type.equals("Y");
        List<Element> firsts = measurement.children("First");
        List<Element> ends = points ? firsts : measurement.children("Second");
        List<Element> values = measurement.children(points ? "Clusterpoint" : "GPSBaseline");
        int total = type.equals("G") ? 1 : at.count("<Total>", text(measurement, "Total"));
        if (firsts.size() != total || ends.size() != total || values.size() != total) {
            throw at.fault("this measurement needs " + total + " each of "
                    + (points ? "<First> and <Clusterpoint>." : "<First>, <Second> and <GPSBaseline>."));
        }
        List<DynaRecords.Member> members = new ArrayList<>();
        for (int k = 0; k < total; k++) {
            At own = at(firsts.get(k));
            members.add(new DynaRecords.Member(
                    new Cluster.Vector(
                            own,
                            points
                                    ? ""
                                    : own.name(
                                            "the first station", firsts.get(k).text()),
                            own.name("the station's name", ends.get(k).text()),
                            numbers(values.get(k), "X", "Y", "Z")),
                    blocks(values.get(k), points ? "PointCovariance" : "GPSCovariance")));
        }
        records.measurement(
                new DynaRecords.Head(
                        at,
                        points ? text(measurement, "Coords") : "",
                        DynaRecords.SCALARS.stream()
                                .map(scalar -> text(measurement, scalar))
                                .toList(),
                        text(measurement, "ReferenceFrame"),
                        text(measurement, "Epoch")),
                members);
    }

    private List<double[]> blocks(Element value, String withOthers) {
        List<double[]> blocks = new ArrayList<>();
        blocks.add(Cluster.symmetric(numbers(value, "SigmaXX", "SigmaXY", "SigmaXZ", "SigmaYY", "SigmaYZ", "SigmaZZ")));
        value.children(withOthers)
                .forEach(block ->
                        blocks.add(numbers(block, "m11", "m12", "m13", "m21", "m22", "m23", "m31", "m32", "m33")));
        return blocks;
    }
}
