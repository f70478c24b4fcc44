package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.layout.Hints;

class TickedRowsTest {
    @Test
    void aRowOfTicksIsNoSecondRowOfTheHeader() {
        String plan = "from_id,to_id,hz_gon,zenith_gon,slope_m\nS1,R1,x,x,x\nS1,P1,x,x,x\nS1,P2,x,x,x\n";
        List<Source> files = List.of(Source.of("plan.csv", plan.getBytes(UTF_8)));
        assertThat(Inputs.read(null, files, ReadOptions.DEFAULT, Hints.NONE)
                        .observations()
                        .size())
                .isEqualTo(3);
    }
}
