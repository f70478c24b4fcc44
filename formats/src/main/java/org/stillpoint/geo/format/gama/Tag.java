package org.stillpoint.geo.format.gama;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/** The attributes of one start tag, without the blanks around them, and the numbers that they spell. */
final class Tag {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,12}\\.?\\d*|\\.\\d+)([eE][+-]?0?\\d{1,2})?");
    private static final Pattern DEGREES =
            Pattern.compile("([+-]?)\\s*(\\d{1,9})-(\\d{1,9})-(\\d{1,9}(?:\\.\\d*)?(?:[eE][+-]?\\d{1,2})?)");

    /** Whole numbers of so many digits, and their powers of ten, are exact in a double. */
    private static final int EXACT_DIGITS = 15;

    /** A cluster's or a file's attribute is read again for each observation. */
    private static final int LONGEST_VALUE = 1000;

    final String name;
    final int line;
    private final String file;
    private final String[] attributes;

    /** The reader stands at the start of an element. */
    Tag(String file, XMLStreamReader reader) {
        this.file = file;
        name = reader.getLocalName();
        line = reader.getLocation().getLineNumber();
        attributes = new String[2 * reader.getAttributeCount()];
        for (int k = 0; k < attributes.length; k += 2) {
            attributes[k] = reader.getAttributeLocalName(k / 2);
            attributes[k + 1] = reader.getAttributeValue(k / 2).strip();
            if (attributes[k + 1].length() > LONGEST_VALUE) {
                throw fault(
                        file,
                        line,
                        Wording.shortened(attributes[k]) + " has more than " + LONGEST_VALUE
                                + " characters, which is the limit.");
            }
        }
    }

    static BadInputException fault(String file, int line, String problem) {
        return new BadInputException(file + ", line " + line + ": " + problem);
    }

    BadInputException fault(String problem) {
        return fault(file, line, problem);
    }

    int attributeCount() {
        return attributes.length / 2;
    }

    String attributeName(int index) {
        return attributes[2 * index];
    }

    /** Empty if there is no such attribute. */
    String text(String attribute) {
        for (int k = 0; k < attributes.length; k += 2) {
            if (attributes[k].equals(attribute)) {
                return attributes[k + 1];
            }
        }
        return "";
    }

    double number(String attribute) {
        return parsed(attribute, text(attribute));
    }

    double number(String attribute, double fallback) {
        String text = text(attribute);
        return text.isEmpty() ? fallback : parsed(attribute, text);
    }

    double parsed(String what, String text) {
        double plain = plain(text);
        if (!Double.isNaN(plain)) {
            return plain;
        } else if (!NUMBER.matcher(text).matches()) {
            throw fault(what + " of <" + name + "> is "
                    + (text.isEmpty() ? "missing." : "'" + Wording.shortened(text) + "', not a number."));
        }
        return Double.parseDouble(text);
    }

    /** A short unsigned decimal, rounded as Double.parseDouble rounds it but several times faster; else NaN. */
    private static double plain(String text) {
        long digits = 0;
        long scale = 0;
        if (text.isEmpty() || text.length() > EXACT_DIGITS) {
            return Double.NaN;
        }
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + c - '0';
                scale *= 10;
            } else if (c == '.' && scale == 0 && k > 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        double value = (double) digits / Math.max(scale, 1);
        return value < 1e12 ? value : Double.NaN;
    }

    /** An angle such as 57-32-28.4, in gon; NaN if the text is not of that form. */
    static double degreesAsGon(String text) {
        if (text.indexOf('-', 1) < 0) {
            return Double.NaN;
        }
        Matcher parts = DEGREES.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double seconds = 3600 * Double.parseDouble(parts.group(2))
                + 60 * Double.parseDouble(parts.group(3))
                + Double.parseDouble(parts.group(4));
        return (parts.group(1).equals("-") ? -seconds : seconds) / 3240;
    }
}
