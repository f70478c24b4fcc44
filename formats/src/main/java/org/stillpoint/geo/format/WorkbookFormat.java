package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.stillpoint.geo.format.text.OpenDocumentReader;
import org.stillpoint.geo.format.text.Sheets;
import org.stillpoint.geo.format.text.WorkbookReader;

/** Spreadsheets: XLSX and ODS. The older XLS is known only to be refused by name. */
final class WorkbookFormat implements InputFormat {
    private static final String COMPOUND_FILE = "\u00D0\u00CF\u0011";
    private static final String CONTENT = "content.xml";

    @Override
    public boolean probe(InputFile file) {
        return file.source().startsWith(COMPOUND_FILE)
                || (file.zipped()
                        ? file.archive().spelling(WorkbookReader.SIGN).isPresent() || openDocument(file.archive())
                        : file.source().startsWith("<?xml") && file.start().contains("<office:document "));
    }

    private static String content(InputFile file) {
        byte[] bytes = file.archive().find(CONTENT).orElseThrow();
        file.job().budget().take(file.source().name(), 2L * bytes.length);
        return new String(bytes, UTF_8);
    }

    private static boolean openDocument(Archive archive) {
        return archive.spelling(CONTENT).isPresent()
                && archive.find("mimetype")
                        .filter(type -> new String(type, UTF_8).startsWith(OpenDocumentReader.MEDIA_TYPE))
                        .isPresent();
    }

    @Override
    public List<Content> read(InputFile file) {
        Source source = file.source();
        if (source.startsWith(COMPOUND_FILE)) {
            throw source.fault("it is an old or an encrypted workbook. Save it as XLSX without a password, or as CSV.");
        }
        Sheets sheets = file.zipped() && !openDocument(file.archive())
                ? WorkbookReader.open(source, file.archive(), file.options())
                : OpenDocumentReader.open(source.name(), file.zipped() ? content(file) : file.text(), file.options());
        file.job().budget().takeFiles(source.name(), sheets.names().size());
        return new EpochLayers(
                        file,
                        sheets.names(),
                        name -> name,
                        name -> List.of(Content.of(sheets.reader().apply(name))))
                .read();
    }
}
