package org.stillpoint.geo.quality;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.survey.Survey;

/** The values of the field instrument, in the order in which they appear, and each row's number among them. */
record Instruments(List<String> names, int[] ofRow) {
    static Instruments of(Survey survey) {
        Cells instrument = survey.observations().optional(Field.INSTRUMENT);
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int[] ofRow = IntStream.range(0, survey.observations().table().size())
                .map(row -> numbers.computeIfAbsent(instrument.text(row), name -> numbers.size()))
                .toArray();
        return new Instruments(List.copyOf(numbers.keySet()), ofRow);
    }
}
