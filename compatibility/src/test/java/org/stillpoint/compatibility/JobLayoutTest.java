package org.stillpoint.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Unfinished jobs of each stored layout still go on. The files are what two kills left, and are never made anew. */
@Timeout(60)
class JobLayoutTest {
    @Test
    void layoutTwoGoesOn(@TempDir Path copy) throws Exception {
        StoredJobs.copy(Recorder.ROOT.resolve("compatibility/jobs/layout-2"), copy);
        String startedTwice = "833afcbfb25997c8d5727728d4de1801";
        String linked = "b0cbc3830e757618b53c4bc7d5685126";
        // From A, which is its reference, to B it has 1.2040 m and then 1.1915 m.
        String waiting = "0657ad2392b22b48e37228952803b097";
        try (Served server = new Served(copy)) {
            assertThat(server.ended(startedTwice).path("message").asText()).contains("died twice");
            // This server allows no host, and so names the link that it has decrypted.
            assertThat(server.ended(linked).path("message").asText()).contains("/lines.csv?key=1234 is refused");
            server.ended(waiting);
            assertThat(server.get("/ogcapi/jobs/" + waiting + "/results").body())
                    .contains("\nB,-12.5,");
        }
        assertThat(copy.resolve("v2/orders")).isEmptyDirectory();
    }
}
