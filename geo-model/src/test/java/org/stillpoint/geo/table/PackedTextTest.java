package org.stillpoint.geo.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedTextTest {
    @Test
    void everyCellComesBackFromRunsOfAnyLength() {
        List<String> cells = IntStream.range(0, 9000)
                .mapToObj(row -> row < 2100 ? "" : row == 3500 ? "ba" : row < 6200 ? "ab" : "é" + row / 3)
                .toList();
        PackedText column = new PackedText();
        cells.subList(0, 2100).forEach(column::add);
        assertThat(column.blank()).isTrue();
        cells.subList(2100, 9000).forEach(column::add);

        assertThat(column.blank()).isFalse();
        assertThat(column.get(7)).isNull();
        assertThat(IntStream.range(0, 9000).mapToObj(row -> Objects.requireNonNullElse(column.get(row), "")))
                .containsExactlyElementsOf(cells);
    }
}
