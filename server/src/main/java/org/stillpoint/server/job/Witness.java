package org.stillpoint.server.job;

/** Is told what becomes of a queue's jobs. */
@FunctionalInterface
public interface Witness {
    /** This server is done with the job. If its state has not ended, the next server will run it. */
    void left(Job job);

    /** The record of the job with this id can't be read. */
    default void damaged(String id) {}
}
