package org.stillpoint.server.catalogue;

import java.util.List;
import java.util.Locale;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Summary;

/** An output of a process and the forms that it can take, the default first. */
public record Output(Described about, List<Media> forms) {
    public static final Output RESULT = new Output(
            new Described("result", "Result", "The result holds every layer, styled, and the summary."),
            List.of(Media.ZIPPED_GEOPACKAGE, Media.GEOPACKAGE, Media.SHAPEFILE));

    static final List<Output> WHOLE = List.of(
            RESULT,
            new Output(
                    new Described(
                            "report",
                            "Report",
                            "The report is to be printed: a first page for the client, and then the findings, figures and tables."),
                    List.of(Media.HTML)));

    static final Output WORKBOOK = new Output(
            new Described(
                    "workbook",
                    "Workbook",
                    "The workbook has the verdict, the points and, where epochs are compared, the settlement table by epoch."),
            List.of(Media.XLSX));

    static Output ofTable(Described about) {
        return new Output(
                about,
                about.name().equals(Summary.LAYER)
                        ? List.of(Media.JSON, Media.CSV)
                        : List.of(Media.GEOJSON, Media.CSV, Media.SHAPEFILE, Media.GEOPACKAGE));
    }

    /** A shapefile can't hold a table that has no geometry. */
    Output withoutShapefile() {
        return new Output(
                about, forms.stream().filter(form -> form != Media.SHAPEFILE).toList());
    }

    /** This output in the form of the given media type; a blank one takes the default. */
    public Delivery as(String type, boolean byReference) {
        String plain = type.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
        Media media = forms.stream()
                .filter(form -> plain.isEmpty()
                        || form.type().equals(plain)
                        || (form == Media.GEOJSON && plain.equals(Media.JSON.type())))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        about.name(),
                        "The output " + about.name() + " is not offered as " + Wording.shortened(type)
                                + ". Choose one of: "
                                + Wording.list(forms.stream().map(Media::type).toList()) + "."));
        return new Delivery(about.name(), media, byReference);
    }
}
