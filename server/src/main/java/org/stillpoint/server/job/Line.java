package org.stillpoint.server.job;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The jobs that wait or run, and the workers that take them in order. A job that was running when the server died runs
 * alone, so that another death can be laid at no other job.
 */
final class Line {
    private final int workers;
    private final ExecutorService threads;
    private final Consumer<Job> run;
    private final Deque<Job> waiting = new ArrayDeque<>();
    private final List<Job> running = new ArrayList<>();
    private boolean closed;

    Line(int workers, Consumer<Job> run) {
        this.workers = workers;
        this.run = run;
        threads = Executors.newFixedThreadPool(workers);
    }

    synchronized void add(Job job) {
        checkOpen();
        waiting.add(job);
        advance();
    }

    synchronized void checkOpen() {
        if (closed) {
            throw Fault.shuttingDown();
        }
    }

    /** Takes a job out, unless a worker has it. */
    synchronized boolean remove(Job job) {
        boolean waited = waiting.remove(job);
        advance();
        return waited;
    }

    private synchronized void advance() {
        while (!waiting.isEmpty()
                && running.size() < (waiting.getFirst().suspect() ? 1 : workers)
                && (running.isEmpty() || !running.get(0).suspect())) {
            Job job = waiting.removeFirst();
            running.add(job);
            threads.execute(() -> {
                try {
                    run.accept(job);
                } finally {
                    leave(job);
                }
            });
        }
        if (closed && waiting.isEmpty()) {
            threads.shutdown();
        }
        notifyAll();
    }

    private synchronized void leave(Job job) {
        running.remove(job);
        advance();
    }

    /** The waiting ones come first, so that stopping them in this order starts none of them. */
    synchronized List<Job> jobs() {
        return Stream.concat(waiting.stream(), running.stream()).toList();
    }

    /** Those that run alone, in their order. */
    synchronized List<Job> suspects() {
        return Stream.concat(running.stream(), waiting.stream())
                .filter(Job::suspect)
                .toList();
    }

    /** Takes no more jobs. Those that it has go on. */
    synchronized void close() {
        closed = true;
        advance();
    }

    synchronized boolean closed() {
        return closed;
    }

    /** Waits until no such job is left, or the time is up. */
    synchronized void await(Predicate<Job> such, int seconds) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        try {
            while (jobs().stream().anyMatch(such) && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
