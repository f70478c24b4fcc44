package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.table.Table;

/** The points layer's field role, understood. */
final class Roles {
    private static final Set<String> REFERENCE = words("reference ref r true t yes 1 fixed datum stable benchmark"
            + " odniesienia odniesienie referencyjny referenz referenzpunkt festpunkt stützpunkt bezugspunkt"
            + " vztažný vztažnýbod referenční pevný pevnýbod ano pointderéférence repèrederéférence fixe pointfixe oui"
            + " referencia puntodereferencia fijo puntofijo sí riferimento puntodiriferimento caposaldo fisso"
            + " опорный опорная исходный исходная репер да");
    private static final Set<String> OBJECT = words(" object obj o false f no 0 controlled monitored monitoring"
            + " kontrolowany badany obiekt objekt objektpunkt pozorovaný pozorovanýbod sledovaný ne"
            + " objet ausculté surveillé contrôlé non objeto controlado monitoreado auscultado"
            + " oggetto controllato monitorato объект деформационный деформационная осадочная марка"
            + " наблюдаемый контролируемый нет");
    private static final Set<String> STATION = words(
            "station freestation freiestation freierstandpunkt standpunkt stanowisko"
                    + " stanowiskoswobodne stanovisko volnéstanovisko stationlibre estación estaciónlibre stazione stazionelibera станция");

    final BitSet reference = new BitSet();
    final BitSet fixed = new BitSet();
    final BitSet station = new BitSet();

    /** The points whose cell is not empty. */
    final BitSet named = new BitSet();

    private final Table table;
    private final Cells cells;

    Roles(Fields fields) {
        table = fields.table();
        cells = fields.optional(Field.ROLE);
    }

    private static Set<String> words(String list) {
        return Arrays.stream(list.split(" ", -1))
                .map(word -> Header.of(word).name())
                .collect(Collectors.toUnmodifiableSet());
    }

    void read(int row, String id) {
        String word =
                cells.text(row).isEmpty() ? "" : Header.of(cells.text(row)).name();
        if (!REFERENCE.contains(word) && !OBJECT.contains(word) && !STATION.contains(word)) {
            throw table.fault(
                    row,
                    cells.name() + " '" + cells.text(row) + "' of point " + id
                            + " is neither 'reference' nor 'object'.");
        }
        reference.set(row, REFERENCE.contains(word));
        fixed.set(row, word.equals("fixed"));
        station.set(row, STATION.contains(word));
        named.set(row, !word.isEmpty());
    }
}
