package org.stillpoint.geo.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;

/** The one way that JSON is read and written. */
public final class Json {
    private static final List<Code> LEVELS =
            List.of(Code.ALARM_LEVEL, Code.DISTORTION_ALARM, Code.WARNING_LEVEL, Code.DISTORTION_WARNING);

    private Json() {}

    /** A mapper that refuses repeated keys and deep nesting. */
    public static ObjectMapper mapper(Limits limits) {
        return new ObjectMapper(JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.nesting())
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build());
    }

    public static BadInputException fault(String name, JsonProcessingException problem) {
        if (problem.getOriginalMessage().contains("nesting depth")) {
            return new BadInputException(name + " is nested more deeply than the limit (--max-nesting).");
        }
        return new BadInputException(name + " is not valid JSON"
                + (problem.getLocation() == null
                        ? ""
                        : " at line " + problem.getLocation().getLineNr()) + ": " + problem.getOriginalMessage());
    }

    static JsonGenerator generator(Path target) throws IOException {
        return new JsonFactory().createGenerator(Files.newOutputStream(target));
    }

    static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(Column.spell(value));
        }
    }

    /** Writes the summary as one object, with the findings last. A name that may be repeated becomes a plural with an array. */
    public static void writeSummary(Summary summary, Path target) throws IOException {
        try (JsonGenerator json = generator(target).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            for (String name : summary.names()) {
                Supervision.checkpoint();
                if (Summary.REPEATED.contains(name)) {
                    json.writeFieldName(
                            name.equals(Summary.ADVICE) || name.equals(Summary.VERDICT) ? name : name + "s");
                    json.writeArray(
                            summary.texts(name).toArray(String[]::new),
                            0,
                            summary.values(name).size());
                } else {
                    json.writeFieldName(name);
                    write(json, summary.values(name).get(0));
                }
            }
            writeLevels(json, summary.findings());
            json.writeArrayFieldStart("findings");
            for (Finding finding : summary.findings()) {
                writeFinding(json, finding);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** All that is at a level, alarms first. There is no such list unless limits were checked. */
    private static void writeLevels(JsonGenerator json, List<Finding> findings) throws IOException {
        if (findings.stream()
                .noneMatch(finding -> finding.code() == Code.LIMITS_CHECKED || LEVELS.contains(finding.code()))) {
            return;
        }
        json.writeFieldName("levels");
        writeFigure(
                json,
                LEVELS.stream()
                        .flatMap(code -> findings.stream().filter(finding -> finding.code() == code))
                        .flatMap(finding -> finding.figures().get("levels") instanceof List<?> levels
                                ? levels.stream()
                                : Stream.empty())
                        .toList());
    }

    private static void writeFinding(JsonGenerator json, Finding finding) throws IOException {
        Supervision.checkpoint();
        json.writeStartObject();
        json.writeStringField("code", finding.code().id());
        json.writeStringField("severity", finding.severity().id());
        json.writeStringField("sentence", finding.sentence());
        json.writeFieldName("points");
        writeFigure(json, finding.points());
        json.writeFieldName("figures");
        writeFigure(json, finding.figures());
        json.writeEndObject();
    }

    private static void writeFigure(JsonGenerator json, Object figure) throws IOException {
        if (figure instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                writeFigure(json, item);
            }
            json.writeEndArray();
        } else if (figure instanceof Map<?, ?> named) {
            json.writeStartObject();
            // Sorted, so that the same result is always the same file.
            for (Map.Entry<?, ?> entry : new TreeMap<Object, Object>(named).entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                writeFigure(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (figure instanceof Double number) {
            write(json, Double.isFinite(number) ? Column.rounded(number) : null);
        } else {
            write(json, figure);
        }
    }
}
