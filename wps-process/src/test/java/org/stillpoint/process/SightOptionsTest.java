package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;

class SightOptionsTest {
    private static final String POINTS = "id,x,y,z,role\nS,0,0,0,fixed\n";
    private static final String SHOT = "from_id,to_id,azimuth_gon,zenith_gon,slope_m\nS,A,0,100,1000\n";

    @Test
    void theOptionsWeighAndReduceAShot() {
        Result result = Runs.onText(
                "Adjust",
                POINTS,
                SHOT,
                "sigma_arcsec=2",
                "sigma_mm=2",
                "sigma_ppm=3",
                "centring_mm=6",
                "refraction=-1");
        // Two seconds are 9.696 mm at a kilometre.
        assertThat(Runs.numbers(result, "sd_x_mm")[1]).isCloseTo(Math.hypot(9.696, 6), within(1e-3));
        assertThat(Runs.numbers(result, "sd_y_mm")[1]).isCloseTo(7, within(1e-3));
        assertThat(Runs.numbers(result, "z_m")[1]).isCloseTo(1e6 / 6_371_000, within(1e-5));
    }

    @Test
    void removingBlundersReachesTheRepeats() {
        String repeats = SHOT + "S,A,0,100,1000\nS,A,0,100,1000.012\n";
        assertThat(Runs.warnings(Runs.onText("Adjust", POINTS, repeats))).contains("disagree with their repeats");
        assertThat(Runs.warnings(Runs.onText("Adjust", POINTS, repeats, "blunders=remove")))
                .contains("left out of the means");
    }

    @Test
    void inspectShowsSetUpsRoundsAndScatter() {
        // Three distances, 2 mm apart, have a deviation of 2 mm.
        Result result = Runs.onText("Inspect", null, SHOT + "S,A,0,100,1000.002\nS,A,0,100,1000.004\n");
        assertThat(result.summary().text(Summary.VERDICT))
                .contains("1 set-up: S (1 target, 3 rounds", "distances ±2.00 mm");
    }
}
