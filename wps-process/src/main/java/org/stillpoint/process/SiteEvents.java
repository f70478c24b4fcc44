package org.stillpoint.process;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Site;

/** The steps and resets of a site, which add up from run to run. */
final class SiteEvents {
    static final List<Parameter<String>> OPTIONS = List.of(HistoryParameters.STEPS, HistoryParameters.RESETS);

    private SiteEvents() {}

    /** The stored events of one option, and then those of its text. The word none clears all before it. */
    static List<Site.Event> joined(String option, List<Site.Event> stored, String text) {
        Map<List<String>, Site.Event> events = new LinkedHashMap<>();
        stored.stream().filter(event -> event.option().equals(option)).forEach(event -> events.put(key(event), event));
        Set<List<String>> given = new HashSet<>();
        for (String entry : text.split("[,;]", -1)) {
            if (entry.strip().equalsIgnoreCase(Arguments.NO_VALUE)) {
                events.clear();
            } else if (!entry.isBlank()) {
                Site.Event event = parse(option, entry);
                Site.Event earlier = events.put(key(event), event);
                if (!given.add(key(event))
                        && earlier != null
                        && !earlier.sizeMm().equals(event.sizeMm())) {
                    throw new BadInputException(
                            option, "The option " + option + " gives two sizes for " + Wording.shortened(entry) + ".");
                }
            }
        }
        return List.copyOf(events.values());
    }

    private static Site.Event parse(String option, String entry) {
        int at = entry.lastIndexOf('@');
        String[] rest = entry.substring(at + 1).split("=", 2);
        Site.Event event = new Site.Event(
                option,
                entry.substring(0, Math.max(0, at)).strip(),
                rest[0].strip(),
                rest.length > 1 ? rest[1].strip() : "");
        if (event.day().isEmpty()
                || (at >= 0 && event.id().isEmpty())
                || (rest.length > 1 && event.sizeMm().isEmpty())) {
            throw new BadInputException(
                    option,
                    "Write the option " + option + " as in P7@2025-05-01, not '" + Wording.shortened(entry) + "'.");
        }
        return event;
    }

    private static List<String> key(Site.Event event) {
        return List.of(
                event.id(), Dates.parse(event.day(), true).map(String::valueOf).orElse(event.day()));
    }

    /** As a user writes them. */
    static String text(List<Site.Event> events) {
        return events.stream()
                .map(event -> (event.id().isEmpty() ? "" : event.id() + "@")
                        + event.day()
                        + (event.sizeMm().isEmpty() ? "" : "=" + event.sizeMm()))
                .collect(Collectors.joining(","));
    }
}
