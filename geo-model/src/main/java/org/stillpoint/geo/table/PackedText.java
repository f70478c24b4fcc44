package org.stillpoint.geo.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing column of text held in one buffer, because millions of small strings would cost several times as much. */
public final class PackedText {
    private final StringBuilder characters = new StringBuilder();
    private int[] ends = new int[16];
    private int size;

    public void add(String cell) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
        }
        ends[size++] = characters.append(cell).length();
    }

    public boolean blank() {
        return characters.isEmpty();
    }

    /** The cell, or null if it is empty. */
    public @Nullable String get(int row) {
        int start = row == 0 ? 0 : ends[row - 1];
        return start == ends[row] ? null : characters.substring(start, ends[row]);
    }
}
