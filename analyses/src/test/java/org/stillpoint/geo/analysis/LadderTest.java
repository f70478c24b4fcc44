package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.result.Result;

/** A simulated ladder without errors, whose last point hangs on one line. Only P5 sinks. */
class LadderTest {
    @ParameterizedTest
    @CsvSource({"Displacements,500", "Plate,36"})
    void theOnePointThatSankIsCalledMoved(String analysis, int size) {
        StringBuilder points = new StringBuilder("id,x,y\n");
        IntStream.range(0, size).forEach(k -> points.append("P" + k + "," + k / 2 * 10 + "," + k % 2 * 10 + "\n"));
        StringBuilder lines = new StringBuilder("sigma_mm,from,to,epoch,dh_mm\n");
        for (int k = 0; k < 4 * (size - 2); k++) {
            int from = k / 4;
            int to = from + 1 + k % 2;
            int epoch = k / 2 % 2;
            lines.append("0.1,P" + from + ",P" + to + "," + epoch + "," + epoch * (to == 5 ? -20 : from == 5 ? 20 : 0)
                    + "\n");
        }
        Result result = Runs.onText(analysis, points.toString(), lines.toString());

        assertThat(Registers.cell(result, "P5", "verdict")).isEqualTo("moved");
        assertThat(result.summary().number("points_stable")).isEqualTo(size - 1);
    }
}
