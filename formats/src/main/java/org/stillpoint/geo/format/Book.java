package org.stillpoint.geo.format;

/**
 * The text of a level's or a total station's file. Its table depends on the job's points and other files, so a site
 * keeps the text.
 *
 * @param fields the option fields, as it was when the file was given
 * @param began when a total station's work began; empty if that isn't known
 */
record Book(String name, String text, boolean level, String fields, String began) {
    Book withFields(String mapping) {
        return new Book(name, text, level, mapping, began);
    }

    /** Reads it again, as one of a job's files. */
    Content read(InputJob job) {
        InputFile file = InputFile.ofText(name, text, job);
        InputFormat format = level ? new LevelFormat() : new StationFormat();
        if (!format.probe(file)) {
            throw file.source().fault("the site's copy of this file is damaged.");
        }
        return format.read(file).get(0);
    }
}
