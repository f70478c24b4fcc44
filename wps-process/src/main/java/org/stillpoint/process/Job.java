package org.stillpoint.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.analysis.FirstEpoch;
import org.stillpoint.geo.format.Growth;
import org.stillpoint.geo.format.JobFiles;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Site;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Epochs;
import org.stillpoint.geo.survey.Survey;

/** A recipe with its input read, ready to run once. Where the input holds a site, that gives options too. */
public final class Job {
    private final Recipe recipe;
    private final Advice advice;
    private final SiteOptions options;
    private final Growth growth;
    private final Site.@Nullable Memory before;

    /** The hints are those of the arguments, and then whatever a host adds. */
    Job(Recipe recipe, JobFiles files, Arguments given, Limits limits, UnaryOperator<Hints> host, Advice advice) {
        this.recipe = recipe;
        this.advice = advice;
        before = files.site().map(Site::memory).orElse(null);
        options = new SiteOptions(recipe, given, files);
        Arguments used = options.used();
        growth = new Growth(
                files,
                FileOptions.of(used, limits),
                host.apply(recipe.hints(used)),
                options.amendment(),
                recipe.keepsSite() || before != null ? used.get(Parameters.DAY_ORDER) : null);
    }

    public Dataset dataset() {
        return growth.dataset();
    }

    /** The values that the run uses. */
    public Arguments arguments() {
        return recipe.settled(options.used(), dataset());
    }

    /**
     * Runs the recipe. The result of a series has its site attached.
     *
     * @param saved whether that site may be written, so that a first epoch is worth taking although it gives no result
     */
    public Result run(boolean saved) {
        Result result =
                recipe.keepsSite() ? advice.giving(() -> grow(saved)) : recipe.run(dataset(), options.used(), advice);
        Summary summary = result.summary();
        List<String> notes = new ArrayList<>(growth.notes());
        if (!recipe.keepsSite()
                && options.events().stream().anyMatch(event -> event.option().equals("resets"))) {
            notes.add("The site has reset marks, which only series allows for. Here a reset shows as a movement.");
        }
        notes.forEach(note -> summary.add(Finding.of(Code.READING_NOTE).showing("note", note)));
        List<String> known = growth.changes().getOrDefault("known", List.of());
        if (!known.isEmpty()) {
            summary.add(Finding.of(Code.SITE_EPOCHS_KNOWN).with("epochs", known).showing("stored", before != null));
        }
        return result;
    }

    private Result grow(boolean saved) {
        Survey survey = recipe.prepared(dataset(), options.used()).survey();
        options.expireForecast(survey.epochs());
        Run run = recipe.prepared(dataset(), options.used()).on(survey);
        Epochs epochs = survey.epochs();
        boolean first = epochs.count() == 1 && (saved || before != null);
        Result result = recipe.finished(first ? FirstEpoch.of(survey) : recipe.compute(run), advice);
        Map<String, List<String>> labels = new LinkedHashMap<>();
        IntStream.range(0, epochs.count()).forEach(epoch -> labels.put(epochs.label(epoch), epochs.labels(epoch)));
        Summary summary = result.summary();
        Site.Memory now = new Site.Memory(
                options.toStore(), options.events(), labels, summary.text("frame"), SiteChanges.states(result));
        summary.attach(growth.site(now));
        if (before != null) {
            SiteChanges changes = new SiteChanges(before, now, summary);
            summary.add(grown(changes.addedEpochs(), options.changes(), epochs.count()));
            changes.state();
        } else if (first) {
            summary.add(grown(List.of(epochs.label(0)), List.of(), 1));
        }
        return result;
    }

    private Finding grown(List<String> added, List<Map<String, String>> changedOptions, int epochs) {
        Finding finding = Finding.of(Code.SITE_GROWN)
                .with("epochs", epochs)
                .with("added", added)
                .with("options", changedOptions)
                .with("current", options.used().text(Parameters.CURRENT.name()));
        for (Map.Entry<String, List<String>> change : growth.changes().entrySet()) {
            finding = finding.with(change.getKey(), change.getValue());
        }
        return finding;
    }
}
