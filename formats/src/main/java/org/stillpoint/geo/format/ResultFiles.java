package org.stillpoint.geo.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.result.Result;

/**
 * Saves a result under the user's file names. Nothing appears until everything is written.
 *
 * <p>It replaces the named files and what Stillpoint can tell that it wrote, but never an input. In an existing
 * GeoPackage it replaces only its own layers, and of workbooks only those that it was the last to save.
 */
public final class ResultFiles {
    /**
     * What must survive.
     *
     * @param inputs the files that were read
     * @param inputLayers the layers in them that the user chose by name
     * @param overwrite whether the user's other files and layers may be replaced where they are in the way
     */
    public record Protection(List<Path> inputs, List<String> inputLayers, boolean overwrite) {}

    private ResultFiles() {}

    /** Refuses a name that can't be written, before any work is done. */
    public static void check(Path target) {
        Format.of(target);
        Path folder = FileChanges.folderOf(target);
        if (!Files.isDirectory(folder) || Files.isDirectory(target)) {
            throw new BadInputException(
                    "out",
                    target + " can't be written: "
                            + (Files.isDirectory(target) ? "it is a folder." : "there is no folder " + folder + "."));
        }
    }

    /** Writes the result in each target's format and returns the files made. */
    public static List<Path> write(Result result, List<Path> targets, List<Path> inputs) throws IOException {
        return save(result, targets, new Protection(inputs, List.of(), false));
    }

    /** Like {@link #write}, with a say in what may be replaced. */
    public static List<Path> save(Result result, List<Path> targets, Protection protection) throws IOException {
        try (Saving saving = new Saving(result, targets, protection)) {
            for (Path target : targets) {
                saving.prepare(target);
            }
            return saving.finish();
        }
    }
}
