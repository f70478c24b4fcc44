package org.stillpoint.server.ogcapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** The pages and filters of the lists of processes and jobs. */
record Listing(Exchange exchange, Documents documents) {
    private static final int MOST = 10_000;
    private static final List<String> FILTERS =
            List.of("type", "processID", "status", "datetime", "minDuration", "maxDuration");

    private int number(String name, int fallback, int least) {
        String text = exchange.parameter(name);
        if (!text.isEmpty() && (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least)) {
            throw new BadInputException(name, name + " must be a whole number from " + least + " up.");
        }
        return text.isEmpty() ? fallback : Integer.parseInt(text);
    }

    <T> ObjectNode page(String name, List<T> items, Function<T, ObjectNode> describe) {
        int limit = Math.min(MOST, number("limit", 10, 1));
        int offset = number("offset", 0, 0);
        String path = "/" + name + "?"
                + FILTERS.stream()
                        .filter(filter -> !exchange.parameter(filter).isEmpty())
                        .map(filter -> filter + "=" + URLEncoder.encode(exchange.parameter(filter), UTF_8) + "&")
                        .collect(Collectors.joining())
                + "limit=" + limit + "&offset=";
        ObjectNode page = Documents.object();
        page.putArray(name)
                .addAll(items.stream().skip(offset).limit(limit).map(describe).toList());
        documents.link(page, "self", path + offset);
        return offset + limit < items.size() ? documents.link(page, "next", path + (offset + limit)) : page;
    }

    /** A job that still waits has no duration. One whose start is unknown counts from its creation. */
    Predicate<JobState> jobFilter(JobQueue queue) {
        String[] period = exchange.parameter("datetime").split("/", 2);
        long from = instant(period[0], Long.MIN_VALUE);
        long until = instant(period[period.length - 1], Long.MAX_VALUE);
        long shortest = 1000L * number("minDuration", 0, 0);
        long longest = 1000L * number("maxDuration", Integer.MAX_VALUE, 0);
        boolean timed = !(exchange.parameter("minDuration") + exchange.parameter("maxDuration")).isEmpty();
        Predicate<JobState> lasts = job -> {
            long duration = (job.ended() ? job.updated() : System.currentTimeMillis())
                    - queue.started(job).orElse(job.created());
            return job.status() != JobState.Status.ACCEPTED && duration >= shortest && duration <= longest;
        };
        return job -> among("type", "process")
                && among("processID", job.process())
                && among("status", job.status().word())
                && job.created() >= from
                && job.created() <= until
                && (!timed || lasts.test(job));
    }

    private boolean among(String filter, String value) {
        return exchange.parameter(filter).isEmpty()
                || List.of(exchange.parameter(filter).split(",", -1)).contains(value);
    }

    private static long instant(String text, long open) {
        try {
            return text.matches("|\\.\\.")
                    ? open
                    : OffsetDateTime.parse(text).toInstant().toEpochMilli();
        } catch (DateTimeParseException | ArithmeticException e) {
            throw new BadInputException(
                    "datetime", "datetime must be a time such as 2027-03-31T12:00:00Z, or two joined by a slash.");
        }
    }
}
