package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Lazy;

/** One file on its way through the formats. It is unzipped or decoded at most once, and only if a format asks. */
final class InputFile {
    private static final int START = 4000;

    private final Source source;
    private final InputJob job;
    private final boolean member;
    private final List<String> notes = new ArrayList<>();
    private final Lazy<Archive> archive;
    private final Lazy<String> text;

    InputFile(Source source, InputJob job) {
        this(source, job, false, null);
    }

    private InputFile(Source source, InputJob job, boolean member, @Nullable String decoded) {
        this.source = source;
        this.job = job;
        this.member = member;
        archive = new Lazy<>(() -> job.input().equals("points")
                ? job.budget().unzip(source)
                : job.budget().unzipLast(source));
        text = new Lazy<>(() -> decoded != null ? decoded : decode());
    }

    private String decode() {
        job.budget().take(source.name(), 2L * source.bytes().length);
        return Decoding.text(source, job.options().encoding(), notes);
    }

    /** A file that was decoded before. */
    static InputFile ofText(String name, String text, InputJob job) {
        return new InputFile(Source.of(name, new byte[0]), job, false, text);
    }

    /** A file inside this one. */
    InputFile member(Source inner) {
        return new InputFile(inner, job, true, null);
    }

    boolean member() {
        return member;
    }

    Source source() {
        return source;
    }

    InputJob job() {
        return job;
    }

    ReadOptions options() {
        return job.options();
    }

    Limits limits() {
        return options().limits();
    }

    LayerChoice choice() {
        return options().choice(job.input());
    }

    boolean zipped() {
        return source.startsWith("PK\3\4");
    }

    Archive archive() {
        return archive.get();
    }

    String text() {
        return text.get();
    }

    /** The first lines of the text, from the first character that is no space. */
    String start() {
        return text().substring(0, Math.min(text().length(), START)).stripLeading();
    }

    /** What had to be assumed to decode it. */
    List<String> notes() {
        return List.copyOf(notes);
    }
}
