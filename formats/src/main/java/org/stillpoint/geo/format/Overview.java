package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.layout.Likeness;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/** Looks into the files of a job one by one, to tell what each of their layers seems to be. */
public final class Overview {
    private static final Pattern DOCUMENT = Pattern.compile("(?i)((read_?me|licen[cs]e)[^/]*|thumbs\\.db|\\.[^/]*"
            + "|.*\\.(md|pdf|png|jpe?g|gif|tiff?|bmp|svg|webp|heic|docx?|odt|rtf|pptx?|qml|sld|qmd|qg[sz]|dwg|dxf"
            + "|xsd|gfs|shx|prj|cpg|qix|sbn|sbx|shp\\.xml))");

    private final ReadOptions options;
    private final Budget budget;
    private final List<Glimpse> found = new ArrayList<>();

    /**
     * One table of a file.
     *
     * @param layer its name in a GeoPackage, workbook or ZIP; empty in any other file
     * @param source under its own headers; null if it can't be read
     * @param mapped the same after the option fields
     */
    public record Glimpse(
            String layer,
            Likeness likeness,
            @Nullable SourceTable source,
            @Nullable Table mapped) {}

    public Overview(ReadOptions options) {
        this.options = options;
        budget = new Budget(options.limits());
    }

    /** Whether a file's name is that of a text for people, a picture, or a companion of a layer. */
    public static boolean document(String name) {
        return DOCUMENT.matcher(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1))
                .matches();
    }

    /** The site that a file is, if it is one. One that is damaged is left for the reading to explain. */
    public Optional<Site> site(Source file) {
        try {
            return new JobFiles(null, List.of(file), options).site();
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
    }

    /** The file's tables. */
    public List<Glimpse> of(Source file) {
        found.clear();
        InputJob job = new InputJob("observations", options, budget, null).telling(this);
        if (!document(file.name())) {
            look("", job, () -> job.read(file));
        }
        if (found.size() == 1 && found.get(0).source == null && listsPoints(file)) {
            return List.of(new Glimpse(found.get(0).layer, Likeness.POINTS, null, null));
        }
        return List.copyOf(found);
    }

    /** A total station's file may hold coordinates and no shots. */
    private boolean listsPoints(Source file) {
        try {
            InputFile points = new InputFile(file, new InputJob("points", options, budget, null));
            StationFormat format = new StationFormat();
            return budget.paying(() -> format.probe(points)
                    && format.read(points).get(0).table().get().table().size() > 0);
        } catch (BadInputException neither) {
            return false;
        }
    }

    void look(String layer, InputJob job, Supplier<List<Content>> reader) {
        Supervision.checkpoint();
        try {
            for (Content content : job.aside(reader)) {
                SourceTable source = content.table().get();
                SourceTable mapped = Inputs.tidied(source, options.fields(), options.decimal());
                found.add(new Glimpse(layer, Likeness.of(mapped), source, mapped.table()));
            }
        } catch (BadInputException unreadable) {
            found.add(new Glimpse(layer, Likeness.VALUES, null, null));
        }
    }
}
