package org.stillpoint.geo.layout;

import org.stillpoint.geo.table.Table;

/** A table as a reader found it, with what else its file says about it. Immutable. */
public final class SourceTable {
    private final Table table;
    private final String format;
    private final String label;
    private final String title;
    private final boolean fromInstrument;

    private SourceTable(Table table, String format, String label, String title, boolean fromInstrument) {
        this.table = table;
        this.format = format;
        this.label = label;
        this.title = title;
        this.fromInstrument = fromInstrument;
    }

    /** A table whose headers say what it holds. */
    public static SourceTable of(Table table, String format) {
        return new SourceTable(table, format, "", "", false);
    }

    /** A table that a reader made of an instrument's or a program's own records, so that all of it is used. */
    public static SourceTable ofRecords(Table table, String format) {
        return new SourceTable(table, format, "", "", true);
    }

    /** The label is the name of the sheet or the file. It names the epoch, or the point, where no column does. */
    public SourceTable labelled(String name) {
        return new SourceTable(table, format, name, title, fromInstrument);
    }

    /** The title is whatever stands above the header. */
    public SourceTable titled(String text) {
        return new SourceTable(table, format, label, text, fromInstrument);
    }

    public SourceTable with(Table changed) {
        return new SourceTable(changed, format, label, title, fromInstrument);
    }

    public Table table() {
        return table;
    }

    public String format() {
        return format;
    }

    public String label() {
        return label;
    }

    public String title() {
        return title;
    }

    public boolean fromInstrument() {
        return fromInstrument;
    }
}
