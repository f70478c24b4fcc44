package org.stillpoint.server.catalogue;

/** The name of an input or output, with its words for people. */
public record Described(String name, String title, String description) {
    /** Takes apart a description of the form "Title: text". */
    public static Described of(String name, String words) {
        int colon = words.indexOf(": ");
        return new Described(name, colon < 0 ? name : words.substring(0, colon), words);
    }
}
