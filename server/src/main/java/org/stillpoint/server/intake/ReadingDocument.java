package org.stillpoint.server.intake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.FieldWords;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;
import org.stillpoint.process.FileReading;
import org.stillpoint.process.Preview;
import org.stillpoint.process.Recipe;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.job.Uploads.Upload;

/** A reading as JSON. Its member cut has the whole length of each list that was cut short. */
final class ReadingDocument {
    private static final int MOST_COLUMNS = 200;
    private static final int MOST_WARNINGS = 100;
    private static final int MOST_EPOCHS = 5000;
    private static final int MOST_MARKS = 5000;
    private static final int MOST_LINES = 10_000;

    private final ObjectNode document = JsonRoute.JSON.createObjectNode();
    private final List<String> warnings = new ArrayList<>();

    /** The uploads are the preview's files, and each companion is a part of the shapefile that it leads to. */
    ReadingDocument(Preview preview, List<Upload> uploads, Map<Upload, Upload> companions) {
        for (FileReading file : preview.files()) {
            Upload upload = uploads.get(file.place());
            file(upload, file.input(), file.format(), file.layout(), file.rows())
                    .set(
                            "columns",
                            tree(file.columns()
                                    .subList(
                                            0,
                                            kept(
                                                    "columns of " + upload.name(),
                                                    file.columns().size(),
                                                    MOST_COLUMNS))));
        }
        companions.forEach((part, shapes) ->
                file(part, "", "shapefile", "a part of " + shapes.name(), 0).putArray("columns"));
        FieldWords.offered()
                .forEach((field, label) -> document.withArray("meanings")
                        .addObject()
                        .put("field", field)
                        .put("label", label));
        Stream.of("reading", "epochs", "marks", "lines").forEach(document::putArray);
        preview.result().ifPresent(result -> network(result, preview.survey().orElseThrow()));
        document.set("options", tree(preview.options()));
        preview.proposal()
                .ifPresent(proposal -> document.putObject("proposal")
                        .put("process", id(proposal.recipe()))
                        .put("why", proposal.why())
                        .set(
                                "others",
                                tree(proposal.others().stream()
                                        .map(ReadingDocument::id)
                                        .toList())));
        preview.question()
                .ifPresent(question -> document.putObject("question")
                        .put("message", question.getMessage())
                        .put("input", question.input().orElse(""))
                        .set("choices", tree(question.choices())));
        List<String> found = preview.warnings();
        warnings.addAll(0, found.subList(0, kept("warnings", found.size(), MOST_WARNINGS)));
        document.set("warnings", tree(warnings));
    }

    ObjectNode json() {
        return document;
    }

    private static JsonNode tree(Object value) {
        return JsonRoute.JSON.valueToTree(value);
    }

    private static String id(Recipe recipe) {
        return Catalogue.find(recipe.name()).orElseThrow().id();
    }

    private ObjectNode file(Upload upload, String input, String format, String layout, int rows) {
        return document.withArray("files")
                .addObject()
                .put("href", upload.href())
                .put("name", upload.name())
                .put("input", input.isEmpty() ? null : input)
                .put("format", format)
                .put("layout", layout)
                .put("rows", rows);
    }

    private int kept(String list, int length, int most) {
        if (length > most) {
            document.withObject("/cut").put(list, length);
            warnings.add("This preview shows only " + most + " of the " + length + " " + list
                    + ". An analysis takes them all.");
        }
        return Math.min(length, most);
    }

    private void network(Result result, Survey survey) {
        document.withArray("reading").add(result.summary().text(Summary.READING));
        result.summary().findings().stream()
                .filter(finding -> finding.code() == Code.EPOCHS_READ
                        || finding.code() == Code.CRS_READ
                        || finding.code() == Code.NO_POSITIONS)
                .forEach(finding -> document.withArray("reading").add(finding.sentence()));
        int epochs = survey.epochs().count();
        int shown = kept("epochs", epochs, MOST_EPOCHS);
        // The first epoch and the latest ones are those that are compared.
        IntStream.range(0, shown)
                .forEach(k -> document.withArray("epochs").add(survey.epochs().label(k == 0 ? 0 : epochs - shown + k)));
        Table marks = result.find("marks").orElseThrow();
        Set<String> ids = new HashSet<>();
        IntStream.range(0, kept("marks", marks.size(), MOST_MARKS)).forEach(row -> {
            ids.add(marks.column("id").text(row));
            ObjectNode mark = document.withArray("marks").addObject();
            Stream.of("id", "role", "x", "y")
                    .forEach(name -> mark.putPOJO(name, marks.column(name).value(row)));
        });
        List<List<String>> lines = IntStream.range(
                        0, survey.observations().table().size())
                .filter(row -> !survey.kind().given()
                        && survey.kind() != Survey.Kind.READINGS
                        && !survey.fromId(row).isEmpty())
                .mapToObj(row ->
                        Stream.of(survey.fromId(row), survey.toId(row)).sorted().toList())
                .filter(ids::containsAll)
                .distinct()
                .toList();
        document.set("lines", tree(lines.subList(0, kept("lines", lines.size(), MOST_LINES))));
    }
}
