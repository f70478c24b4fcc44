package org.stillpoint.geo.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;

/** A result as a client needs it: whose it is, the verdict, and what to do next. */
public final class Brief {
    private final Summary summary;

    public Brief(Result result) {
        summary = result.summary();
    }

    /** The project, the site and the author under their labels, as far as they are known. */
    public Map<String, String> particulars() {
        Map<String, String> known = new LinkedHashMap<>();
        Stream.of(Summary.PROJECT, Summary.SITE, Summary.AUTHOR)
                .forEach(name -> known.put(Words.capital(name), summary.text(name)));
        known.values().removeIf(String::isEmpty);
        return known;
    }

    public List<String> verdict() {
        return summary.texts(Summary.VERDICT).stream().limit(2).toList();
    }

    public List<String> steps() {
        return summary.texts(Summary.ADVICE);
    }
}
