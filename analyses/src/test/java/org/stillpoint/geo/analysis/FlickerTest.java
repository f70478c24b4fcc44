package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.geo.analysis.MonthlySite.number;
import static org.stillpoint.geo.analysis.Registers.cell;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.result.Result;

/** A simulated station with daily heights, white noise and flicker of 1 mm each, and a stated deviation of 0.1 mm. */
class FlickerTest {
    private static final int DAYS = 1500;

    /** Flicker is white noise summed to the order one half (Hosking's fractional differences). */
    private static Result station(int seed, double mmYr) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double[] shocks = IntStream.range(0, DAYS)
                .mapToDouble(day -> random.nextGaussian())
                .toArray();
        StringBuilder rows = new StringBuilder("id,epoch,height_m");
        for (int day = 0; day < DAYS; day++) {
            double upMm = random.nextGaussian() + mmYr * day / 365.25;
            double weight = 1;
            for (int back = 0; back <= day; back++) {
                upMm += weight * shocks[day - back];
                weight *= (back + 0.5) / (back + 1);
            }
            rows.append("|A,")
                    .append(LocalDate.of(2020, 1, 1).plusDays(day))
                    .append(',')
                    .append(100 + upMm / 1000);
        }
        return new Registers(rows.toString()).sigmaMm(0.1).series();
    }

    @Test
    void aStillStationIsNotCalledMovedAndItsRateHasAnHonestDeviation() {
        List<Result> runs =
                IntStream.rangeClosed(1, 30).mapToObj(seed -> station(seed, 0)).toList();

        assertThat(runs.stream().filter(run -> "moved".equals(cell(run, "A", "verdict"))))
                .hasSizeLessThanOrEqualTo(1);
        assertThat(runs.stream().filter(run -> "stable".equals(cell(run, "A", "verdict"))))
                .hasSizeGreaterThan(20);
        assertThat(Math.sqrt(runs.stream()
                        .mapToDouble(run -> Math.pow(number(run, "A", "rate_mmyr") / number(run, "A", "sd_rate"), 2))
                        .average()
                        .orElseThrow()))
                .isBetween(0.7, 1.4);
    }

    @Test
    void aCreepStillShows() {
        assertThat(cell(station(1, -2), "A", "verdict")).isEqualTo("moved");
    }
}
