package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;

/** The files of a job that holds shots, among which there may be levelling and baselines. */
final class ShotFiles {
    private ShotFiles() {}

    static boolean sighted(Part part) {
        return ShotColumns.VALUES.stream().anyMatch(field -> field.ofShots() && part.has(field));
    }

    static PointResults.Chosen chosen(List<Part> parts) {
        List<Field> values = ShotColumns.VALUES.stream()
                .filter(field -> parts.stream().anyMatch(part -> part.has(field)))
                .sorted(Comparator.comparing(field -> !field.angular()))
                .toList();
        String what = values.stream()
                .map(field -> field.angular()
                        ? "angles"
                        : field.ofShots() ? "distances" : field == Field.DH ? "height differences" : "vectors")
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ");
        return new PointResults.Chosen(parts, values.isEmpty() ? List.of(Field.DH) : values, what);
    }

    /** A table of levelling or baselines that names no epoch belongs to that of the shots, where they have only one. */
    static List<Layout> inEpochs(List<Layout> layouts, List<String> notes) {
        if (layouts.stream().noneMatch(ShotFiles::adrift)) {
            return layouts;
        }
        List<String> epochs = layouts.stream()
                .filter(layout -> layout.shape() == Layout.Shape.SHOTS)
                .flatMap(layout -> layout.parts().stream())
                .flatMap(part -> Arrays.stream(part.rows()).mapToObj(row -> part.text(Field.EPOCH, row)))
                .distinct()
                .toList();
        return layouts.stream()
                .map(layout -> epochs.isEmpty() || !adrift(layout) ? layout : joined(layout, epochs, notes))
                .toList();
    }

    private static boolean adrift(Layout layout) {
        return layout.shape() == Layout.Shape.LONG
                && layout.lines()
                && !layout.source().fromInstrument()
                && layout.parts().stream()
                        .allMatch(part -> part.has(Field.EPOCH)
                                && part.slot(Field.EPOCH).headers().isEmpty());
    }

    private static Layout joined(Layout layout, List<String> epochs, List<String> notes) {
        String name = layout.source().table().name();
        if (epochs.contains(layout.source().label())) {
            return layout;
        } else if (epochs.size() > 1) {
            throw new BadInputException(name
                    + " doesn't say to which epoch of the angles and distances it belongs. Give it a column epoch, with one of: "
                    + Wording.list(epochs) + ".");
        }
        notes.add(name + " names no epoch, and is adjusted together with the angles and distances of " + epochs.get(0)
                + ".");
        return layout.with(layout.parts().stream()
                .map(part -> part.with(Field.EPOCH, Part.Slot.constant(Field.EPOCH, epochs.get(0))))
                .toList());
    }
}
