package org.stillpoint.styles;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/**
 * How a result layer is drawn: a QML file for QGIS and an SLD file for everything else.
 *
 * @param exaggeration how many times longer than life the displacements are drawn
 * @param unitsPerMetreX map units in a metre towards the east; it differs from the next only in degrees
 */
public record Style(String name, double exaggeration, double unitsPerMetreX, double unitsPerMetreY) {
    /** A style that draws nothing to scale. */
    public static Style named(String name) {
        return new Style(name, 1, 1, 1);
    }

    public String qml() {
        return resource(".qml")
                .replace("${exaggeration}", plain(exaggeration))
                .replace("${x_per_mm}", plain(unitsPerMetreX / 1000))
                .replace("${y_per_mm}", plain(unitsPerMetreY / 1000));
    }

    public String sld() {
        return resource(".sld");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private String resource(String ending) {
        try (InputStream in = Style.class.getResourceAsStream(name + ending)) {
            if (in == null) {
                throw new IllegalArgumentException("There is no style named " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
