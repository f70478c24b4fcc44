package org.stillpoint.estimators.sparse;

import java.util.function.IntUnaryOperator;

/** The numbers from 0 up, sorted by a key. Within a group they keep their order. */
public final class Groups {
    /** Where each group begins among the items, and where the last one ends. */
    public final int[] start;

    public final int[] items;

    /** An item with a negative key is left out. */
    public Groups(int groups, int count, IntUnaryOperator key) {
        start = new int[groups + 1];
        int[] keys = new int[count];
        for (int item = 0; item < count; item++) {
            keys[item] = key.applyAsInt(item);
            if (keys[item] >= 0) {
                start[keys[item] + 1]++;
            }
        }
        for (int group = 0; group < groups; group++) {
            start[group + 1] += start[group];
        }
        items = new int[start[groups]];
        int[] next = start.clone();
        for (int item = 0; item < count; item++) {
            if (keys[item] >= 0) {
                items[next[keys[item]]++] = item;
            }
        }
    }

    public int size(int group) {
        return start[group + 1] - start[group];
    }
}
