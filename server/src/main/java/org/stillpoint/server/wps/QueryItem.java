package org.stillpoint.server.wps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.server.http.Exchange;

/** One of the items, name=value@attribute=value, that semicolons separate in an Execute query. */
record QueryItem(String name, String value, Map<String, List<String>> attributes) {
    private static final int MOST_PARTS = 5000;

    /** The standard escapes each value on its own; many clients escape the whole list instead. */
    static List<QueryItem> parse(String raw) {
        boolean whole = raw.chars().noneMatch(c -> c == '=' || c == '@' || c == ';');
        UnaryOperator<String> decode = whole ? text -> text : Exchange::decoded;
        String list = whole ? Exchange.decoded(raw) : raw;
        if (list.chars().filter(c -> c == ';' || c == '@').count() > MOST_PARTS) {
            throw new BadInputException("A list in the query has more than " + MOST_PARTS
                    + " items and attributes, which is the limit. Send the request by POST.");
        }
        List<QueryItem> items = new ArrayList<>();
        for (String item : (list.startsWith("[") && list.endsWith("]") ? list.substring(1, list.length() - 1) : list)
                .split(";", -1)) {
            List<String[]> pairs = Arrays.stream(item.split("@", -1))
                    .map(pair -> (pair.contains("=") ? pair : pair + "=").split("=", 2))
                    .toList();
            Map<String, List<String>> attributes = new HashMap<>();
            pairs.stream()
                    .skip(1)
                    .forEach(pair -> attributes
                            .computeIfAbsent(
                                    decode.apply(pair[0])
                                            .toLowerCase(Locale.ROOT)
                                            .replace("xlink:", ""),
                                    key -> new ArrayList<>())
                            .add(decode.apply(pair[1])));
            if (!item.isBlank()) {
                items.add(new QueryItem(decode.apply(pairs.get(0)[0]), decode.apply(pairs.get(0)[1]), attributes));
            }
        }
        return items;
    }

    String attribute(String lowerCaseName) {
        List<String> values = all(lowerCaseName).stream().distinct().toList();
        if (values.size() > 1) {
            throw new BadInputException(name, Wording.shortened(name) + " has more than one " + lowerCaseName + ".");
        }
        return values.isEmpty() ? "" : values.get(0);
    }

    /** The values of an attribute that may be repeated. */
    List<String> all(String lowerCaseName) {
        return attributes.getOrDefault(lowerCaseName, List.of());
    }
}
