package org.stillpoint.geo.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.statistics.TestResult;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The named figures, options and findings of a result, in the order in which they are shown. */
public final class Summary {
    public static final String LAYER = "summary";
    /** One line that says how the input was read. */
    public static final String READING = "reading";

    public static final String VERDICT = "verdict";
    public static final String WARNING = "warning";
    public static final String ADVICE = "advice";
    public static final String GROUP = "group";
    public static final String INPUT = "input";
    public static final String PROJECT = "project";
    public static final String SITE = "site";
    public static final String AUTHOR = "author";

    /** The names that may occur in several rows. */
    public static final List<String> REPEATED = List.of(VERDICT, WARNING, ADVICE, GROUP, INPUT);

    private final Map<String, List<Object>> entries = new LinkedHashMap<>();

    private final List<Finding> findings = new ArrayList<>();
    /** Each repeated name with each of its values, as there may be one for every epoch. */
    private final Set<List<Object>> listed = new HashSet<>();

    private final List<Object> asides = new ArrayList<>();

    private final Map<String, Dictionary.Entry> options = new LinkedHashMap<>();
    private final Set<String> set = new HashSet<>();
    private @Nullable Attachment attachment;
    private Supplier<Heights> heights = () -> Heights.NONE;

    /** The points' heights above their datum. */
    public interface Heights {
        Heights NONE = (id, epoch) -> Double.NaN;

        /** NaN where it isn't known. */
        double metres(String id, String epoch);
    }

    public Summary() {
        Stream.of(READING, VERDICT, WARNING, ADVICE, GROUP).forEach(name -> entries.put(name, new ArrayList<>()));
    }

    public static Summary of(Table table) {
        Summary summary = new Summary();
        for (int row = 0; row < table.size(); row++) {
            summary.put(table.column("name").text(row), table.column("value").value(row));
        }
        return summary;
    }

    /** Sets a figure, or adds a row to one of the repeated names. Null and NaN are left out. */
    public Summary put(String name, @Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return this;
        }
        List<Object> values = entries.computeIfAbsent(name, key -> new ArrayList<>());
        if (!REPEATED.contains(name)) {
            values.clear();
        }
        Object shown = value instanceof Enum<?> choice
                ? choice.name().toLowerCase(Locale.ROOT)
                : value instanceof Double number && !name.startsWith("p_") && !name.endsWith("alpha")
                        ? Column.rounded(number)
                        : value;
        if (!REPEATED.contains(name) || listed.add(List.of(name, shown))) {
            values.add(shown);
        }
        return this;
    }

    /** Adds a finding, and its sentence as a row. One that would repeat a sentence is left out. */
    public void add(Finding finding) {
        String row = finding.code().row();
        String sentence = finding.sentence();
        if (!listed.contains(List.of(row, sentence))) {
            findings.add(findings.size() - asides.size(), finding);
            put(row, sentence);
            if (row.equals(VERDICT) && !asides.isEmpty()) {
                Objects.requireNonNull(entries.get(VERDICT)).sort(Comparator.comparing(asides::contains));
            }
        }
    }

    /** Adds a finding of the verdict that stays behind all its others, such as how the observations were weighted. */
    public void addAside(Finding finding) {
        if (!values(VERDICT).contains(finding.sentence())) {
            findings.add(finding);
            asides.add(finding.sentence());
            put(VERDICT, finding.sentence());
        }
    }

    /** The findings in the order of their rows. A table holds only their sentences, so a summary read from one has none. */
    public List<Finding> findings() {
        return findings.stream()
                .sorted(Comparator.comparingInt(
                        finding -> REPEATED.indexOf(finding.code().row())))
                .toList();
    }

    /** Changes the words of every sentence, in the rows and in the findings. */
    public void reword(UnaryOperator<String> change) {
        Stream.of(VERDICT, WARNING, ADVICE)
                .map(entries::get)
                .forEach(rows -> rows.replaceAll(row -> change.apply(Column.spell(row))));
        listed.clear();
        REPEATED.forEach(name -> values(name).forEach(value -> listed.add(List.of(name, value))));
        findings.replaceAll(finding -> finding.worded(change));
    }

    /** Adds a bare sentence, which has no code. Analyses {@link #add} findings instead. */
    public void verdict(String sentence) {
        put(VERDICT, sentence);
    }

    /** Adds a bare warning, which has no code. */
    public void warn(String sentence) {
        put(WARNING, sentence);
    }

    /** Adds a test as t_NAME, t_NAME_crit and p_NAME. */
    public void test(String name, TestResult test) {
        put("t_" + name, test.statistic())
                .put("t_" + name + "_crit", test.critical())
                .put("p_" + name, test.probability());
    }

    /** Sets what a GeoPackage keeps beside the result. It is no row of the summary. */
    public void attach(Attachment kept) {
        attachment = kept;
    }

    public Optional<Attachment> attachment() {
        return Optional.ofNullable(attachment);
    }

    /** Hands over the words of an option, whose name is the entry's key. They are no row of the summary. */
    public void describe(Dictionary.Entry option) {
        options.put(option.key(), option);
    }

    /** The words of the options that the process has. A summary that was read from a table has none. */
    public List<Dictionary.Entry> options() {
        return List.copyOf(options.values());
    }

    /** Notes that an option had a value before the analysis ran, so that the value is not the analysis's own choice. */
    public void markSet(String option) {
        set.add(option);
    }

    public boolean wasSet(String option) {
        return set.contains(option);
    }

    /** Says how to find the heights, which only a settlement table needs. They are no row of the summary. */
    public void findHeightsWith(Supplier<Heights> finder) {
        heights = finder;
    }

    public Heights heights() {
        return heights.get();
    }

    public List<String> names() {
        return entries.keySet().stream()
                .filter(name -> !name.equals(READING) || !values(name).isEmpty())
                .toList();
    }

    public List<Object> values(String name) {
        return List.copyOf(entries.getOrDefault(name, List.of()));
    }

    public List<String> texts(String name) {
        return values(name).stream().map(Column::spell).toList();
    }

    public String text(String name) {
        return String.join(" ", texts(name));
    }

    /** The figure, or NaN if there is none. */
    public double number(String name) {
        return values(name).stream()
                .filter(Number.class::isInstance)
                .mapToDouble(value -> ((Number) value).doubleValue())
                .findFirst()
                .orElse(Double.NaN);
    }

    public Table table() {
        List<Map.Entry<String, Object>> rows = new ArrayList<>();
        entries.forEach((name, values) -> values.forEach(value -> rows.add(Map.entry(name, value))));
        return Table.of(
                LAYER,
                rows.size(),
                List.of(
                        Column.ofText("name", row -> rows.get(row).getKey()),
                        Column.ofText("value", row -> rows.get(row).getValue())));
    }
}
