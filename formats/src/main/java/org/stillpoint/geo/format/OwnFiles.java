package org.stillpoint.geo.format;

import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.geo.format.geopackage.GeoPackageWriter;
import org.stillpoint.geo.format.json.GeoJsonWriter;
import org.stillpoint.geo.format.workbook.WorkbookWriter;
import org.stillpoint.geo.result.Summary;

/** Tells the files that Stillpoint wrote from the user's, by what they hold. A link is always the user's. */
final class OwnFiles {
    private static final int HEAD_BYTES = 1 << 18;

    /** For each result layer, fields that it always has and that no survey has. */
    static final Map<String, List<String>> TELLING_FIELDS = Map.ofEntries(
            Map.entry("adjusted", List.of("epoch", "in_frame", "status")),
            Map.entry("columns", List.of("layout", "header", "meaning", "used")),
            Map.entry("contours", List.of("up_mm")),
            Map.entry("covariance", List.of("quantity", "id_a", "id_b", "cov_mm2")),
            Map.entry("displacements", List.of("mdd_mm", "in_frame", "status")),
            Map.entry("distortion", List.of("diff_mm", "one_in", "net_one_in")),
            Map.entry("epochs", List.of("number", "rows", "made_of")),
            Map.entry("loops", List.of("route", "misclos_mm", "limit_mm")),
            Map.entry("observations", List.of("redund", "mdb_mm", "insep_no")),
            Map.entry("pairs", List.of("kind", "diff_mm", "t_value", "t_crit")),
            Map.entry("plate", List.of("shape_mm", "sd_shape", "plane_mm")),
            Map.entry("series", List.of("until", "up_mm", "sd_u_mm", "status")),
            Map.entry("strain", List.of("ds_mm", "strain_ppm", "sd_ppm")),
            Map.entry("triangles", List.of("e1_ppm", "e1_az_deg", "strained")),
            Map.entry("variances", List.of("dof", "sigma0", "low", "high", "passed")),
            Map.entry("vectors", List.of("moved", "status", "exagger")));

    private OwnFiles() {}

    /** Whether a .csv, .geojson or .dbf file holds a result layer of that name. */
    static boolean holds(Path file, String layer) throws IOException {
        if (layer.equals(Summary.LAYER)) {
            return isSummary(file);
        }
        List<String> telling = TELLING_FIELDS.get(layer);
        List<String> fields = fields(file, layer);
        // Contours have just one field, which other tables have too.
        return telling != null
                && fields.containsAll(telling)
                && (telling.size() > 1
                        || fields.stream().allMatch(field -> telling.contains(field) || field.equals("wkt")));
    }

    /** Whether a file is an earlier edition of a newly written one. */
    static boolean precedes(Path file, Path fresh, String layer) throws IOException {
        List<String> fields = fields(file, layer);
        return holds(file, layer)
                || (!layer.equals(Summary.LAYER) && !fields.isEmpty() && fields.equals(fields(fresh, layer)));
    }

    static boolean isStyle(Path file) throws IOException {
        return new String(head(file), StandardCharsets.UTF_8).contains(GeoPackageWriter.STYLE_MARK);
    }

    static boolean isWorkbook(Path file) throws IOException {
        return head(file).length > 0 && WorkbookWriter.wrote(file);
    }

    private static boolean isSummary(Path file) throws IOException {
        if (!fields(file, Summary.LAYER).equals(List.of("name", "value"))) {
            return false;
        }
        try (var lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith("analysis,")
                                    || line.startsWith("version,")
                                    || line.startsWith("command,stillpoint ")
                                    || line.startsWith("command,\"stillpoint "))
                            .count()
                    >= 2;
        }
    }

    private static List<String> fields(Path file, String layer) throws IOException {
        byte[] head = head(file);
        if (head.length == 0) {
            return List.of();
        } else if (file.toString().endsWith(Format.GEOJSON.ending())) {
            return GeoJsonWriter.writtenFields(head, layer);
        } else if (file.toString().endsWith(".dbf")) {
            try (DBFReader table = new DBFReader(new ByteArrayInputStream(head))) {
                return IntStream.range(0, table.getFieldCount())
                        .mapToObj(k -> table.getField(k).getName())
                        .toList();
            } catch (DBFException | IllegalArgumentException | IndexOutOfBoundsException e) {
                return List.of();
            }
        }
        return List.of(new String(head, StandardCharsets.UTF_8).split("\n", 2)[0].split(",", -1));
    }

    private static byte[] head(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        }
    }
}
