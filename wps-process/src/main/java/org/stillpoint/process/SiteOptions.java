package org.stillpoint.process;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Amendment;
import org.stillpoint.geo.format.JobFiles;
import org.stillpoint.geo.format.Site;
import org.stillpoint.geo.survey.Epochs;

/** The options of one run: those that are given now, over those that a site has stored. */
final class SiteOptions {
    /** These concern one run's files or its view of the epochs. A stored current would hide every later epoch. */
    private static final Set<String> FOR_ONE_RUN = Set.of("current", "points_layer", "observations_layer");

    /** These say what the stored tables mean, too. */
    private static final List<String> MEANINGS = List.of("values", "day_order");

    private final Map<String, Parameter<?>> offered = new LinkedHashMap<>();
    private final Arguments given;
    private final Map<String, String> before = new LinkedHashMap<>();
    private final List<Site.Event> events = new ArrayList<>();
    private final Set<String> inherited = new HashSet<>();
    private Arguments used;

    SiteOptions(Recipe recipe, Arguments given, JobFiles files) {
        this.given = given;
        used = given;
        recipe.options().forEach(option -> offered.put(option.name(), option));
        Optional<Site.Memory> memory = files.site().map(Site::memory);
        Set<String> forgotten = forgotten(memory.map(Site.Memory::options).orElse(Map.of()));
        memory.ifPresent(stored -> stored.options().forEach((name, text) -> {
            before.put(name, text);
            if (!forgotten.contains(name)) {
                inherit(name, text, recipe.keepsSite());
            }
        }));
        List<Site.Event> stored = memory.map(Site.Memory::events).orElse(List.of());
        for (Parameter<String> option : SiteEvents.OPTIONS) {
            String name = option.name();
            before.put(name, SiteEvents.text(SiteEvents.joined(name, stored, "")));
            List<Site.Event> all =
                    SiteEvents.joined(name, forgotten.contains(name) ? List.of() : stored, given.text(name));
            events.addAll(all);
            used = offered.containsKey(name) ? used.without(name).withText(option, SiteEvents.text(all)) : used;
        }
        if (files.bringsObservations()) {
            MEANINGS.forEach(this::requireSameMeaning);
        }
    }

    private Set<String> forgotten(Map<String, String> stored) {
        Set<String> names = new HashSet<>(given.dropped());
        for (String word : given.text(SiteParameters.FORGET.name()).split(",", -1)) {
            String name = word.strip().replaceFirst("^--", "").replace('-', '_');
            if (!name.isEmpty() && !offered.containsKey(name) && !stored.containsKey(name)) {
                throw SiteParameters.FORGET.refusal(word, "the names of options, such as alarm_mm");
            }
            names.add(name);
        }
        return names;
    }

    /** Another process than the site's own takes the options and choices that it has. */
    private void inherit(String name, String text, boolean strictly) {
        // No process may take a regressor's column for a sensor's.
        Parameter<?> option =
                name.equals(HistoryParameters.REGRESSORS.name()) ? HistoryParameters.REGRESSORS : offered.get(name);
        if (given.has(name)) {
            if (given.text(name).equals(text)) {
                inherited.add(name);
            }
        } else if (option != null
                && (strictly
                        || option.choices().isEmpty()
                        || option.choiceWords().contains(text))) {
            used = used.withText(option, text);
            inherited.add(name);
        } else if (strictly) {
            throw new BadInputException(
                    "observations",
                    "The site has stored '" + Wording.shortened(name) + "', which this version of Stillpoint doesn't"
                            + " know. Update Stillpoint, or name it in the option forget.");
        }
    }

    private void requireSameMeaning(String name) {
        String stored = before.getOrDefault(name, "auto");
        String now = given.text(name);
        if (!stored.equals("auto") && !now.isEmpty() && !now.equals("auto") && !now.equals(stored)) {
            throw new BadInputException(
                    name,
                    "The site's tables are read with " + name + " = " + stored + ", and " + now + " would change"
                            + " their meaning too. If that is meant, change it in a run without new files.");
        }
    }

    Arguments used() {
        return used;
    }

    Amendment amendment() {
        Set<String> unchanged = new HashSet<>(inherited);
        // Given again, it answers the question that a new points layer may raise.
        unchanged.removeIf(name -> name.equals("crs") && given.has(name));
        return new Amendment(
                used.get(SiteParameters.SAME_EPOCH),
                used.text(SiteParameters.DROP_EPOCHS.name()),
                used.text(SiteParameters.NEW_EPOCH.name()),
                used.text("fields"),
                unchanged);
    }

    /** Forgets a stored forecast once the epochs have reached its day. */
    void expireForecast(Epochs epochs) {
        String name = "forecast";
        if (inherited.contains(name) && !given.has(name)) {
            List<LocalDateTime> times = epochs.times();
            boolean ahead = !times.isEmpty()
                    && Dates.parse(used.text(name), !used.text("day_order").startsWith("m"))
                            .filter(day -> !day.isAfter(times.get(times.size() - 1)))
                            .isEmpty();
            used = ahead ? used : used.without(name);
        }
    }

    List<Site.Event> events() {
        return List.copyOf(events);
    }

    /** The options to store, but for the events. */
    Map<String, String> toStore() {
        Map<String, String> options = lasting();
        SiteEvents.OPTIONS.forEach(option -> options.remove(option.name()));
        return options;
    }

    private Map<String, String> lasting() {
        Map<String, String> options = new LinkedHashMap<>();
        offered.forEach((name, option) -> {
            if (used.has(name) && option.group() != Group.SITE && !FOR_ONE_RUN.contains(name)) {
                options.put(name, used.text(name));
            }
        });
        return options;
    }

    /** Each option that differs from the site's, with its name, and its value before and now. Either may be empty. */
    List<Map<String, String>> changes() {
        Map<String, String> now = lasting();
        return Stream.concat(now.keySet().stream(), before.keySet().stream())
                .distinct()
                .filter(name -> !now.getOrDefault(name, "").equals(before.getOrDefault(name, "")))
                .map(name -> Map.of(
                        "name", name, "before", before.getOrDefault(name, ""), "now", now.getOrDefault(name, "")))
                .toList();
    }
}
