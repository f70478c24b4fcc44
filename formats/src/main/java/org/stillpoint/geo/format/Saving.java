package org.stillpoint.geo.format;

import static org.stillpoint.geo.format.FileChanges.present;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.geopackage.GeoPackageUpdate;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** One result on its way to the user's files: decides what may be replaced, and changes nothing before {@link #finish()}. */
final class Saving implements AutoCloseable {
    private static final List<String> SHAPEFILE_DATA =
            List.of(".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx");
    private static final List<String> STYLES = List.of(".qml", ".sld");

    private final Result result;
    private final List<Path> targets;
    private final ResultFiles.Protection protection;
    private final FileChanges changes = new FileChanges();
    private final List<GeoPackageUpdate> updates = new ArrayList<>();
    private final List<Path> updated = new ArrayList<>();

    /** The GeoPackages that weren't there, and in which another run may start a site meanwhile. */
    private final List<Path> begun = new ArrayList<>();

    private final Set<String> inTheWay = new LinkedHashSet<>();

    Saving(Result result, List<Path> targets, ResultFiles.Protection protection) {
        this.result = result;
        this.targets = targets;
        this.protection = protection;
    }

    void prepare(Path target) throws IOException {
        Format format = Format.of(target);
        if (format == Format.GPKG && !present(target)) {
            begun.add(target);
        }
        // Checked before the file is opened again, as closing it would give up its lock.
        if (format == Format.GPKG
                && (isAmong(target, updated) || (GeoPackageUpdate.isDatabase(target) && update(target)))) {
            return;
        }
        Path draft = changes.scratchBeside(target).folder().resolve(String.valueOf(target.getFileName()));
        format.write(result, draft);
        put(draft, target);
        if (format == Format.GPKG) {
            // SQLite would replay the journal of an earlier file into the new one.
            Stream.of("-wal", "-shm", "-journal")
                    .forEach(ending -> changes.remove(target.resolveSibling(target.getFileName() + ending)));
        } else if (format == Format.XLSX) {
            // People keep their registers in workbooks, so naming one is not enough to lose it.
            claim(target, OwnFiles.isWorkbook(target));
        } else if (format != Format.JSON && format != Format.HTML) {
            prepareLayers(draft, target, format);
        }
    }

    /** False if the database is no sound GeoPackage, and so can only be replaced whole. */
    private boolean update(Path target) throws IOException {
        GeoPackageUpdate update = new GeoPackageUpdate(target);
        updates.add(update);
        if (!update.begin()) {
            update.close();
            updates.remove(update);
            inTheWay.add(target + " (a damaged GeoPackage, or another kind of database)");
            return false;
        }
        updated.add(target);
        boolean input = isAmong(target, protection.inputs());
        SiteGuard guard = new SiteGuard(target, update.stored(), result.summary());
        guard.check(input, protection.overwrite());
        if (input) {
            update.spareInputs(result.packaged(), protection.inputLayers(), guard.succeeds());
        }
        update.inTheWayOf(result.packaged()).forEach(layer -> inTheWay.add("the layer " + layer + " of " + target));
        return true;
    }

    private void prepareLayers(Path draft, Path target, Format format) throws IOException {
        String main = result.tables().get(0).name();
        if (format == Format.SHP) {
            boolean own = OwnFiles.holds(beside(target, ".dbf"), main);
            prepareShapefile(draft, target, "", own || present(target), own);
        }
        // The main layers never lie beside another, so a file of such a name is a result of its own.
        Set<String> layers = new TreeSet<>(OwnFiles.TELLING_FIELDS.keySet());
        layers.removeAll(List.of("displacements", "adjusted"));
        result.tables().stream().skip(1).map(Table::name).forEach(layers::add);
        boolean rerun = OwnFiles.holds(beside(target, "_" + Summary.LAYER + ".csv"), Summary.LAYER);
        for (String layer : layers) {
            boolean anotherResult = present(beside(target, "_" + layer + "_" + Summary.LAYER + ".csv"));
            for (String ending : List.of(".csv", ".geojson", ".dbf")) {
                Path fresh = beside(draft, "_" + layer + ending);
                Path file = beside(target, "_" + layer + ending);
                if (present(fresh)) {
                    boolean own = !anotherResult && OwnFiles.precedes(file, fresh, layer);
                    if (ending.equals(".dbf")) {
                        prepareShapefile(draft, target, "_" + layer, own, own);
                    } else {
                        putSideFile(fresh, file, own);
                    }
                } else if (rerun && !anotherResult && belongs(ending, format, target) && OwnFiles.holds(file, layer)) {
                    removeLeftover(file);
                }
            }
        }
    }

    /** The plain tables beside a shapefile are CSV, unless they are those of a CSV result of the same name. */
    private static boolean belongs(String ending, Format format, Path target) {
        return format == Format.SHP
                ? ending.equals(".dbf") || (ending.equals(".csv") && !present(beside(target, ".csv")))
                : ending.equals(format.ending());
    }

    /** A style that the user saved for an earlier result stays, and so applies to the new one. */
    private void prepareShapefile(Path draft, Path target, String suffix, boolean replaceable, boolean rerun)
            throws IOException {
        for (String ending : SHAPEFILE_DATA) {
            Path fresh = beside(draft, suffix + ending);
            Path file = beside(target, suffix + ending);
            if (present(fresh) && !file.equals(target)) {
                putSideFile(fresh, file, replaceable && !Files.isSymbolicLink(file));
            } else if (!present(fresh) && present(file) && !ending.equals(".shp")) {
                // An old index or .prj would be taken for the new layer's.
                claim(file, replaceable);
                changes.remove(file);
            }
        }
        for (String ending : STYLES) {
            Path fresh = beside(draft, suffix + ending);
            Path file = beside(target, suffix + ending);
            boolean own = OwnFiles.isStyle(file);
            if (present(fresh) && (own || !rerun || !present(file) || protection.overwrite())) {
                putSideFile(fresh, file, own);
            }
        }
    }

    private void removeLeftover(Path file) throws IOException {
        List<Path> parts = new ArrayList<>(List.of(file));
        if (file.toString().endsWith(".dbf")) {
            SHAPEFILE_DATA.forEach(ending -> parts.add(beside(file, ending)));
            for (String ending : STYLES) {
                if (OwnFiles.isStyle(beside(file, ending))) {
                    parts.add(beside(file, ending));
                }
            }
        }
        for (Path part : parts) {
            if (isInput(part)) {
                return;
            }
        }
        parts.forEach(changes::remove);
    }

    private void putSideFile(Path draft, Path file, boolean own) throws IOException {
        if (targets.stream().anyMatch(target -> sameName(target, file))) {
            throw new BadInputException(
                    "out",
                    file + " would be written twice, as it is also a layer of another output. Choose another name.");
        }
        claim(file, own);
        put(draft, file);
    }

    private void put(Path draft, Path file) throws IOException {
        claim(file, true);
        changes.put(draft, file);
    }

    private void claim(Path file, boolean replaceable) throws IOException {
        if (isInput(file)) {
            throw new BadInputException("out", "The result would replace the input " + file + ". Choose another name.");
        } else if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException("out", file + " can't be written: it is a folder.");
        } else if (!replaceable && present(file)) {
            inTheWay.add(file.toString());
        }
    }

    /** Every part of an input shapefile counts, in any letter case, and also one that it does not have yet. */
    private boolean isInput(Path file) throws IOException {
        for (Path input : protection.inputs()) {
            if (input.toString().toLowerCase(Locale.ROOT).endsWith(".shp") && Files.exists(input)) {
                for (Path shp : List.of(input, input.toRealPath())) {
                    if (SHAPEFILE_DATA.stream().anyMatch(ending -> sameName(beside(shp, ending), file))) {
                        return true;
                    }
                }
            }
        }
        return isAmong(file, protection.inputs());
    }

    private static boolean isAmong(Path file, List<Path> others) throws IOException {
        for (Path other : others) {
            if (Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other)) {
                return true;
            }
        }
        return false;
    }

    /** The same folder and stem, and the same ending in any letter case. */
    private static boolean sameName(Path one, Path other) {
        try {
            return String.valueOf(one.getFileName()).equalsIgnoreCase(String.valueOf(other.getFileName()))
                    && Source.stem(one.toString()).equals(Source.stem(other.toString()))
                    && Files.isSameFile(FileChanges.folderOf(one), FileChanges.folderOf(other));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path beside(Path file, String tail) {
        return file.resolveSibling(Source.stem(file.toString()) + tail);
    }

    /** Returns the files that were written. */
    List<Path> finish() throws IOException {
        if (!inTheWay.isEmpty() && !protection.overwrite()) {
            throw new BadInputException(
                    "out",
                    "The result would replace what Stillpoint did not write: " + String.join(", ", inTheWay)
                            + ". Choose another name, or allow it with --overwrite.");
        }
        for (GeoPackageUpdate update : updates) {
            update.replace(result.packaged());
        }
        for (Path file : begun) {
            if (present(file)) {
                throw new OvertakenException(file);
            }
        }
        // This is the last moment at which a stop leaves everything as it was.
        Supervision.checkpoint();
        changes.apply(() -> {
            for (GeoPackageUpdate update : updates) {
                update.commit();
            }
        });
        return Stream.concat(updated.stream(), changes.written().stream()).toList();
    }

    @Override
    public void close() throws IOException {
        try (changes) {
            for (GeoPackageUpdate update : updates) {
                update.close();
            }
        }
    }
}
