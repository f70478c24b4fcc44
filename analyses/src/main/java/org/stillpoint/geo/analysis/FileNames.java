package org.stillpoint.geo.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stillpoint.estimators.Supervision;

/** Calls a job's files by their names, with only so many of their folders as tell them apart. */
final class FileNames {
    /** A table's name is its file's path, and then any member of a ZIP, sheet or layer. */
    private static final Pattern MEMBER = Pattern.compile("(?i)(?<=\\.zip)/");

    private static final Pattern SHEET = Pattern.compile("(?<=\\.\\w{2,6}) \\(");

    private final Map<String, String> shortened = new LinkedHashMap<>();

    FileNames(List<String> tables) {
        List<String> paths = tables.stream()
                .map(FileNames::path)
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
        Map<String, List<String>> namesakes =
                paths.stream().collect(Collectors.groupingBy(path -> path.substring(nameStart(path, path.length()))));
        for (String path : paths) {
            int start = nameStart(path, path.length());
            List<String> others = namesakes.getOrDefault(path.substring(start), List.of());
            while (start > 0 && shared(path.substring(start), others)) {
                start = nameStart(path, start - 1);
            }
            if (start > 0) {
                shortened.put(path, path.substring(start));
            }
        }
    }

    private static String path(String table) {
        Matcher member = MEMBER.matcher(table);
        if (member.find()) {
            return table.substring(0, member.start());
        }
        Matcher sheet = SHEET.matcher(table);
        return sheet.find(nameStart(table, table.length())) ? table.substring(0, sheet.start()) : table;
    }

    private static boolean shared(String tail, List<String> paths) {
        Supervision.checkpoint();
        return paths.stream().filter(path -> path.endsWith(tail)).count() > 1;
    }

    private static int nameStart(String path, int end) {
        return Math.max(path.lastIndexOf('/', end - 1), path.lastIndexOf('\\', end - 1)) + 1;
    }

    /** The text with each path in it shortened. */
    String in(String text) {
        String plain = text;
        for (Map.Entry<String, String> file : shortened.entrySet()) {
            plain = plain.replace(file.getKey(), file.getValue());
        }
        return plain;
    }
}
