package org.stillpoint.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.server.Client;

class RehearsalTest {
    /** The launcher hides their output, so a job that failed would only make every start slower. */
    @Test
    void itsJobsSucceed(@TempDir Path folder) throws IOException {
        assertThat(Rehearsal.run(Client.ROOT.resolve("sample-shapefiles"), folder))
                .isZero();
    }
}
