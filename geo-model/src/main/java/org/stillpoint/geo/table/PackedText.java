package org.stillpoint.geo.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing column of text held in few buffers, because millions of small strings would cost several times as much.
 * A stretch of rows that all hold the same, such as an epoch, holds it once.
 */
public final class PackedText {
    private static final int SHIFT = 10;
    private static final int STRETCH = 1 << SHIFT;

    private final List<Stretch> full = new ArrayList<>();
    private final StringBuilder characters = new StringBuilder();
    private int[] ends = new int[16];
    private int open;
    private boolean blank = true;

    /** Without ends, each row holds the whole text. */
    private record Stretch(String text, int[] ends) {}

    public void add(String cell) {
        if (open == ends.length) {
            ends = Arrays.copyOf(ends, 2 * open);
        }
        ends[open++] = characters.append(cell).length();
        blank &= cell.isEmpty();
        if (open == STRETCH) {
            String text = characters.toString();
            full.add(repeats(text, cell) ? new Stretch(cell, new int[0]) : new Stretch(text, ends.clone()));
            characters.setLength(0);
            open = 0;
        }
    }

    private boolean repeats(String text, String cell) {
        for (int row = 0; row < STRETCH; row++) {
            if (ends[row] != (row + 1L) * cell.length() || !text.startsWith(cell, row * cell.length())) {
                return false;
            }
        }
        return true;
    }

    public boolean blank() {
        return blank;
    }

    /** The cell, or null if it is empty. */
    public @Nullable String get(int row) {
        int place = row & (STRETCH - 1);
        Stretch stretch = row >> SHIFT < full.size() ? full.get(row >> SHIFT) : null;
        String cell = stretch == null
                ? characters.substring(place == 0 ? 0 : ends[place - 1], ends[place])
                : stretch.ends.length == 0
                        ? stretch.text
                        : stretch.text.substring(place == 0 ? 0 : stretch.ends[place - 1], stretch.ends[place]);
        return cell.isEmpty() ? null : cell;
    }
}
