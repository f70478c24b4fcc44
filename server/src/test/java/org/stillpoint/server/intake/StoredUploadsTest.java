package org.stillpoint.server.intake;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.server.Client;

/** An asynchronous job runs on its own copy of the uploads. */
@Timeout(60)
class StoredUploadsTest {
    @Test
    void storedShapefilesGiveWhatTheUploadedOnesDo(@TempDir Path data) throws Exception {
        try (Desk desk = new Desk(settings -> settings.dataDir = data)) {
            JsonNode inputs = Desk.inputs(desk.read(desk.drop(Desk.sample("slab", ".*\\.(shp|shx|dbf|prj|cpg)"))));
            String direct = Client.text(desk.execute("displacements", inputs, "summary", "text/csv"));
            String results = desk.execute("displacements", inputs, "summary", "text/csv", "Prefer", "respond-async")
                            .headers()
                            .firstValue("Location")
                            .orElseThrow()
                    + "/results";
            while (desk.client.get(results).statusCode() == 404) {
                Thread.sleep(10);
            }
            assertThat(Client.text(desk.client.get(results)))
                    .contains("points.dbf sha256", "points.prj sha256")
                    .isEqualTo(direct);
        }
    }
}
