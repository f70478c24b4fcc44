package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The sights of a network, in one array for each component of a {@link Sight}. Not changed once it is built. */
final class Rows {
    final SightKind[] kind;
    final int[] from;
    final int[] to;
    final int[] back;
    final double[] value;
    final double[] liftMm;
    final int[] tag;

    Rows(int count) {
        kind = new SightKind[count];
        from = new int[count];
        to = new int[count];
        back = new int[count];
        value = new double[count];
        liftMm = new double[count];
        tag = new int[count];
    }

    private Rows(Rows source, int count) {
        kind = Arrays.copyOf(source.kind, count);
        from = Arrays.copyOf(source.from, count);
        to = Arrays.copyOf(source.to, count);
        back = Arrays.copyOf(source.back, count);
        value = Arrays.copyOf(source.value, count);
        liftMm = Arrays.copyOf(source.liftMm, count);
        tag = Arrays.copyOf(source.tag, count);
    }

    int count() {
        return kind.length;
    }

    Sight get(int row) {
        return new Sight(kind[row], from[row], to[row], back[row], value[row], liftMm[row], tag[row]);
    }

    void set(int row, Sight sight) {
        kind[row] = sight.kind();
        from[row] = sight.kind().absolute() ? Sight.NONE : sight.from();
        to[row] = sight.to();
        back[row] = sight.back();
        value[row] = sight.value();
        liftMm[row] = sight.liftMm();
        tag[row] = sight.tag();
    }

    /** How many points a row names. */
    int ends(int row) {
        return kind[row] == SightKind.ANGLE ? 3 : kind[row].absolute() ? 1 : 2;
    }

    /** A row's target, its station, or the backsight of an angle. */
    int end(int row, int which) {
        return which == 0 ? to[row] : which == 1 ? from[row] : back[row];
    }

    /** One more than the highest number of a set. */
    int sets() {
        int sets = 0;
        for (int row = 0; row < count(); row++) {
            sets = kind[row] == SightKind.DIRECTION ? Math.max(sets, back[row] + 1) : sets;
        }
        return sets;
    }

    Rows resized(int count) {
        return new Rows(this, count);
    }

    Rows only(int[] kept) {
        Rows rows = new Rows(kept.length);
        for (int row = 0; row < kept.length; row++) {
            rows.set(row, get(kept[row]));
        }
        return rows;
    }

    Rows withValues(IntToDoubleFunction values) {
        Rows rows = resized(count());
        Arrays.setAll(rows.value, values);
        return rows;
    }
}
