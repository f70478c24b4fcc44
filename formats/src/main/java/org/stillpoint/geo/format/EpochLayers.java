package org.stillpoint.geo.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Table;

/**
 * Chooses among the sheets or layers of one file: the one that is meant or, where each is an epoch, all of those.
 *
 * @param labels gives a layer's name without any folder or ending
 */
record EpochLayers(
        InputFile file, List<String> names, UnaryOperator<String> labels, Function<String, List<Content>> reader) {
    List<Content> read() {

        Overview overview = file.job().overview();
        if (overview != null) {
            names.forEach(name -> overview.look(name, file.job(), () -> reader.apply(name)));
            return List.of();
        }
        LayerChoice choice = file.choice();
        String requested = choice.requested();
        if (names.size() > 1 && choice.input().equals("observations")) {
            if (requested != null && requested.contains(",") && !names.contains(requested)) {
                return each(Arrays.stream(requested.split(",", -1))
                        .map(name -> new LayerChoice(choice.input(), name.strip())
                                .among(file.source().name(), names))
                        .toList());
            } else if (requested == null && names.stream().map(labels).noneMatch(choice.input()::equalsIgnoreCase)) {
                List<Content> epochs = epochs();
                if (!epochs.isEmpty()) {
                    return epochs;
                }
            }
        }
        return reader.apply(choice.among(file.source().name(), names));
    }

    /** The layers that are named after epochs or, if none is, all, provided that they have the same columns. */
    private List<Content> epochs() {
        List<String> dated = names.stream()
                .filter(name -> EpochLabels.looksLikeEpoch(labels.apply(name)))
                .toList();
        List<String> others = names.stream()
                .filter(name -> dated.size() < 2 || !dated.contains(name))
                .toList();
        if (dated.size() < 2) {
            boolean alike = names.stream()
                            .noneMatch(name -> Vocabulary.of("derived").occursIn(labels.apply(name)))
                    && !headers(names.get(0)).isEmpty()
                    && names.stream().map(this::headers).distinct().limit(2).count() == 1;
            return alike ? each(names) : List.of();
        }
        List<String> model = headers(dated.get(0));
        List<String> doubtful =
                others.stream().filter(name -> headers(name).equals(model)).toList();
        if (!doubtful.isEmpty()) {
            throw new BadInputException(
                            "observations_layer",
                            file.source().name() + ": " + Wording.list(doubtful)
                                    + " has the columns of the epochs, but its name is"
                                    + " none's. List the epochs with the option observations_layer, as in "
                                    + String.join(",", dated.subList(0, 2)) + ".")
                    .offering(
                            Remedy.of(
                                    "Leave out " + Wording.list(doubtful),
                                    "observations_layer",
                                    String.join(",", dated)),
                            Remedy.of(
                                    "Read " + Wording.list(doubtful) + " too",
                                    "observations_layer",
                                    names.stream()
                                            .filter(name -> dated.contains(name) || doubtful.contains(name))
                                            .collect(Collectors.joining(","))));
        }
        List<String> note = others.isEmpty()
                ? List.of()
                : List.of(file.source().name() + ": these sheets or layers name no epoch, and were not read: "
                        + Wording.list(others) + ".");
        return each(dated).stream().map(content -> content.withNotes(note)).toList();
    }

    /** None for a layer that is empty or no table, such as a cover sheet. */
    private List<String> headers(String name) {
        try {
            Supervision.checkpoint();
            Table table = file.job()
                    .budget()
                    .aside(() -> file.job()
                            .aside(() -> reader.apply(name).get(0).table().get().table()));
            return table.size() == 0
                    ? List.of()
                    : table.columns().stream()
                            .map(column -> Header.bare(column.name()))
                            .toList();
        } catch (Budget.Exceeded spent) {
            throw spent;
        } catch (BadInputException unreadable) {
            return List.of();
        }
    }

    private List<Content> each(List<String> chosen) {
        return chosen.stream()
                .flatMap(name -> reader.apply(name).stream()
                        .map(content -> content.changed(
                                table -> table.label().isEmpty() ? table.labelled(labels.apply(name)) : table)))
                .toList();
    }
}
