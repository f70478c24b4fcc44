package org.stillpoint.server.catalogue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.process.Arguments;
import org.stillpoint.process.Group;
import org.stillpoint.process.Job;

/** One request to run a process, gathered input by input. Options are checked as they come; files are read later. */
public final class Order {
    /** How many files of observations one request to the server may bring. */
    public static final int MOST_FILES = 10_000;

    private final Analysis analysis;
    private final List<Supplier<Source>> points = new ArrayList<>();
    private final List<Supplier<Source>> observations = new ArrayList<>();
    private final Map<String, String> given = new LinkedHashMap<>();
    private final List<Asked.Part> parts = new ArrayList<>();
    private Arguments arguments = Arguments.NONE;
    private boolean asynchronous;

    public Order(Analysis analysis) {
        this.analysis = analysis;
    }

    public Analysis analysis() {
        return analysis;
    }

    public static boolean isLayer(String input) {
        return input.equals(Analysis.POINTS) || input.equals(Analysis.OBSERVATIONS);
    }

    /** What an unnamed file of a layer input is called, in messages and as its epoch. */
    public String nextName(String layer) {
        return layer.equals(Analysis.POINTS) || observations.isEmpty()
                ? layer
                : layer + " " + (observations.size() + 1);
    }

    public void addFile(String layer, Supplier<Source> file) {
        add(layer, file, new Asked.File(layer, file));
    }

    /** Adds a file that is fetched when the job runs. Until then, only its link is stored. */
    public void addReference(String layer, Object link, Supplier<Source> file) {
        add(layer, file, new Asked.Terms(layer, link));
    }

    private void add(String layer, Supplier<Source> file, Asked.Part part) {
        if (layer.equals(Analysis.POINTS) && !points.isEmpty()) {
            throw new BadInputException(layer, "Give one points layer only.");
        }
        (layer.equals(Analysis.POINTS) ? points : observations).add(file);
        parts.add(part);
    }

    /** Refuses more files than the server's descriptions allow. The command line takes any number. */
    public void checkFileCount() {
        if (observations.size() > MOST_FILES) {
            throw new BadInputException(
                    Analysis.OBSERVATIONS,
                    "The request has " + observations.size() + " files of observations, and the limit is " + MOST_FILES
                            + " (maxOccurs). Join them into fewer files.");
        }
    }

    /** Says whether the client comes back for the result, in which case the order must outlive the server. */
    public void setAsynchronous(boolean later) {
        asynchronous = later;
    }

    public boolean asynchronous() {
        return asynchronous;
    }

    /** The options and the files, each in the order in which they came. */
    public Asked asked() {
        return new Asked(new LinkedHashMap<>(given), List.copyOf(parts));
    }

    public void setOption(String name, String text) {
        Option option = analysis.options().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        name,
                        analysis.id() + " has no input '" + Wording.shortened(name)
                                + "'. Its inputs are points, observations, "
                                + String.join(
                                        ", ",
                                        analysis.options().stream()
                                                .map(Option::name)
                                                .toList()) + "."));
        if (text.isBlank()) {
            return;
        }
        if (given.put(name, text.strip()) != null) {
            throw new BadInputException(name, "The option " + name + " is given twice.");
        }
        arguments = arguments.withText(option.parameter(), text);
    }

    public boolean hasObservations() {
        return !observations.isEmpty();
    }

    public Result run(Limits limits) {
        return run(limits, true);
    }

    /** Unless a GeoPackage may be written, a series refuses a first epoch, which is good for nothing but a site. */
    public Result run(Limits limits, boolean packaged) {
        if (!hasObservations()) {
            throw new BadInputException(Analysis.OBSERVATIONS, analysis.verb() + " needs the input observations.");
        }
        Input input = read(limits);
        boolean sameLayer = !points.isEmpty()
                && input.job.dataset().accounts().stream()
                        .noneMatch(account -> account.input().equals(Analysis.POINTS));
        Result result = sameLayer ? runOnOneLayer(input.job, packaged) : input.job.run(packaged);
        Arguments used = input.job.arguments();
        for (Option option : analysis.options()) {
            if (result.summary().values(option.name()).isEmpty()
                    && (option.parameter().group() != Group.SITE || given.containsKey(option.name()))) {
                result.summary().put(option.name(), used.find(option.parameter()));
            }
        }
        result.summary().put("command", input.command);
        input.checksums.forEach(checksum -> result.summary().put(Summary.INPUT, checksum));
        return result;
    }

    /** A form's two pickers start on the same layer, so a fault may only mean that one of them was forgotten. */
    private Result runOnOneLayer(Job job, boolean packaged) {
        String same = "The same layer is given as points and as observations, which means no separate points.";
        if (job.dataset().points() == null && analysis.requires(Analysis.POINTS)) {
            throw new BadInputException(
                    Analysis.POINTS,
                    same + " But " + analysis.verb()
                            + " needs the points' positions, so choose their layer as points.");
        }
        try {
            return FirstLayer.atLineEnds(job.run(packaged), job.arguments().has(FirstLayer.EXAGGERATION));
        } catch (BadInputException e) {
            throw e.input().filter(input -> !isLayer(input)).isPresent() ? e : e.reworded(e.getMessage() + " " + same);
        }
    }

    /** What is kept of the files, so that their bytes can go before the analysis starts. */
    private record Input(Job job, String command, List<String> checksums) {}

    private Input read(Limits limits) {
        List<Source> marks = Survey.blaming(
                Analysis.POINTS, () -> points.stream().map(Supplier::get).toList());
        List<Source> measured = Survey.blaming(
                Analysis.OBSERVATIONS,
                () -> observations.stream().map(Supplier::get).toList());
        List<String> checksums = Stream.concat(marks.stream(), measured.stream())
                .flatMap(source -> source.checksums().stream())
                .toList();
        StringBuilder command = new StringBuilder("stillpoint " + analysis.verb());
        marks.forEach(source -> command.append(" --points ").append(quoted(source.fileName())));
        measured.forEach(source -> command.append(" --observations ").append(quoted(source.fileName())));
        given.forEach((name, text) -> command.append(" " + Option.flag(name) + " " + quoted(text)));
        Job job = analysis.recipe().open(marks.isEmpty() ? null : marks.get(0), measured, arguments, limits);
        return new Input(job, command.toString(), checksums);
    }

    /** As a POSIX shell needs it. */
    private static String quoted(String word) {
        return word.matches("[\\w.,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
