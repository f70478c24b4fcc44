package org.stillpoint.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.analysis.InspectAnalysis;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.FieldWords;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Overview;
import org.stillpoint.geo.format.Overview.Glimpse;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Site;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Account;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Likeness;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/**
 * How a heap of files is read: which hold the points and which the observations, what inspect makes of them, and the
 * process that suits them. It goes as far as it can, and keeps the question that stopped it.
 */
public final class Preview {
    private final List<Given> given;
    private final Map<String, String> stated = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Sorting sorting;
    private List<Account> accounts = List.of();
    private @Nullable Survey survey;
    private @Nullable Result result;
    private @Nullable Proposal proposal;
    private @Nullable BadInputException question;

    /**
     * A file as it was handed in.
     *
     * @param input "points" or "observations" if the user has said so; else empty
     */
    public record Given(Source source, String input) {}

    /** The options may be those of any process, each as a user writes it. */
    public Preview(List<Given> given, Map<String, String> options, Limits limits) {
        this.given = List.copyOf(given);
        Overview overview = new Overview(forLooking(options, limits));
        List<Sorting.Item> items = new ArrayList<>();
        for (int place = 0; place < given.size(); place++) {
            Given file = given.get(place);
            Optional<Site> site = overview.site(file.source);
            site.ifPresent(found -> stated.putAll(found.memory().options()));
            for (Glimpse glimpse : site.isPresent()
                    ? List.of(new Glimpse("", Likeness.VALUES, null, null))
                    : overview.of(file.source)) {
                items.add(new Sorting.Item(place, file, glimpse, site.isPresent()));
            }
        }
        Map<String, String> all = new LinkedHashMap<>(stated);
        all.putAll(options);
        sorting = new Sorting(items, all);
        stated.putAll(sorting.layers);
        Advice advice = Advice.forOptions(Recipes.ALL.stream().flatMap(Recipe::options), false);
        try {
            proposal = advice.giving(() -> read(options, limits, advice));
        } catch (BadInputException open) {
            question = FieldMapping.keeping(options.getOrDefault(FieldMapping.OPTION, ""), open);
        }
    }

    /** An option that is wrong must not hide the headers. The reading then says what is wrong with it. */
    private static ReadOptions forLooking(Map<String, String> options, Limits limits) {
        try {
            return FileOptions.of(arguments(options), limits);
        } catch (BadInputException wrong) {
            return FileOptions.of(Arguments.NONE, limits);
        }
    }

    /** Whether some process has the option. */
    public static boolean knows(String option) {
        return Recipes.ALL.stream()
                .flatMap(Recipe::options)
                .anyMatch(known -> known.name().equals(option));
    }

    /** Only those count that bear on the reading. */
    private static Arguments arguments(Map<String, String> options) {
        Arguments arguments = Arguments.NONE;
        for (Parameter<?> option : Stream.of(
                        Recipes.INSPECT.options(),
                        SiteParameters.ALL.stream(),
                        Stream.of(HistoryParameters.REGRESSORS, Parameters.AXES, Parameters.ORIGIN))
                .<Parameter<?>>flatMap(some -> some)
                .toList()) {
            arguments = arguments.withText(option, options.get(option.name()));
        }
        return arguments;
    }

    private Proposal read(Map<String, String> options, Limits limits, Advice advice) {
        if (sorting.question != null) {
            throw sorting.question;
        } else if (sorting.observations.isEmpty()) {
            throw new BadInputException(
                    Sorting.OBSERVATIONS, "None of the files holds measurements. Add the file that does.");
        }
        Map<String, String> all = new LinkedHashMap<>(sorting.layers);
        all.putAll(options);
        Sorting.Item points = sorting.points;
        Job job = Recipes.INSPECT.open(
                points == null ? null : points.file().source,
                sorting.observations.stream()
                        .map(Sorting.Item::place)
                        .distinct()
                        .map(place -> given.get(place).source)
                        .toList(),
                arguments(all),
                limits,
                hints -> hints,
                advice);
        Dataset dataset = job.dataset();
        accounts = dataset.accounts();
        dataset.implied().forEach(stated::putIfAbsent);
        Survey read = InspectAnalysis.survey(
                dataset, Recipes.INSPECT.prepared(dataset, job.arguments()).surveyOptions());
        Result inspected = Recipes.INSPECT.finished(InspectAnalysis.run(read), advice);
        survey = read;
        result = inspected;
        warnings.addAll(inspected.summary().texts(Summary.WARNING));
        return Proposal.of(read, sorting.observations.stream().anyMatch(Sorting.Item::site));
    }

    /** In the order in which they were given. */
    public List<FileReading> files() {
        List<FileReading> files = new ArrayList<>();
        for (int place = 0; place < given.size(); place++) {
            int own = place;
            int before = files.size();
            Sorting.Item points = sorting.points;
            if (points != null && points.place() == place) {
                files.add(FileReading.of(Sorting.POINTS, List.of(points), accounts));
            }
            List<Sorting.Item> measured = sorting.observations.stream()
                    .filter(item -> item.place() == own)
                    .toList();
            if (!measured.isEmpty()) {
                files.add(FileReading.of(Sorting.OBSERVATIONS, measured, accounts));
            }
            if (files.size() == before) {
                files.add(new FileReading(place, "", "", FieldWords.NOT_USED, 0, List.of()));
            }
        }
        return files;
    }

    /** What had to be assumed, and what is left out. */
    public List<String> warnings() {
        List<String> unused = Stream.concat(
                        files().stream()
                                .filter(file -> file.input().isEmpty())
                                .map(file -> given.get(file.place()).source.fileName()),
                        sorting.items.stream()
                                .filter(item -> !item.glimpse().layer().isEmpty() && !used(item))
                                .map(item -> item.name() + " in "
                                        + item.file().source.fileName()))
                .toList();
        return Stream.concat(
                        unused.isEmpty() ? Stream.empty() : Stream.of("Not used: " + Wording.list(unused) + "."),
                        warnings.stream())
                .toList();
    }

    /** Of a file's layers that could be observations, the readers may take only some. */
    private boolean used(Sorting.Item layer) {
        return layer.equals(sorting.points)
                || (sorting.observations.contains(layer)
                        && (accounts.isEmpty()
                                || layer.has(table -> accounts.stream()
                                        .anyMatch(account -> account.name().equals(table.name())))));
    }

    /** The options that a site or the files state, and those that name the layers which were chosen. */
    public Map<String, String> options() {
        return Collections.unmodifiableMap(stated);
    }

    /** Those of them that name a file's layers; none unless it has several. */
    public Map<String, String> layers(int place) {
        return sorting.items.stream().filter(item -> item.place() == place).count() > 1
                ? Map.copyOf(sorting.layers)
                : Map.of();
    }

    public Optional<Survey> survey() {
        return Optional.ofNullable(survey);
    }

    /** That of inspect. */
    public Optional<Result> result() {
        return Optional.ofNullable(result);
    }

    public Optional<Proposal> proposal() {
        return Optional.ofNullable(proposal);
    }

    public Optional<BadInputException> question() {
        return Optional.ofNullable(question);
    }
}
