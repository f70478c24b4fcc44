package org.stillpoint.geo.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.geo.format.gama.GamaReader;
import org.stillpoint.geo.layout.SourceTable;

/** GNU Gama's input, which brings its own points and options. */
final class GamaFormat implements InputFormat {
    /** Gama spells code pages as cp-1250, which no other reader of XML knows. */
    private static final Pattern CODE_PAGE =
            Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']cp-(125[01])[\"']");

    @Override
    public boolean probe(InputFile file) {
        String text = text(file);
        return text.stripLeading().startsWith("<") && (text.contains("<gama-local") || text.contains("<gama-xml"));
    }

    @Override
    public List<Content> read(InputFile file) {
        Intake network = GamaReader.read(file.source().name(), text(file), file.limits());
        SourceTable lines = SourceTable.ofRecords(network.observations(), "GNU Gama");
        return List.of(new Content(() -> lines, network.points(), network.implied()));
    }

    private static String text(InputFile file) {
        byte[] bytes = file.source().bytes();
        Matcher declared =
                CODE_PAGE.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return declared.lookingAt() ? new String(bytes, Decoding.named(declared.group(1))) : file.text();
    }
}
