package org.stillpoint.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.BadInputException;

/** A damaged list of options yields known options with values, or a clear error. */
class OptionListFuzzTest {
    private static final List<String> KNOWN = List.of("frame", "reference", "fields", "sigma_mm");
    private static final String PIECES = "=;, '\"-\n\u00a0x";

    @Test
    void damageGivesOptionsOrAClearError() {
        Random random = new Random(1);
        int errors = 0;
        for (int run = 0; run < 3000; run++) {
            StringBuilder text =
                    new StringBuilder("frame=fixed; reference='A''s, B' fields=id=No, sigma_mm=s; --sigma-mm=2");
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(8), String.valueOf(PIECES.charAt(random.nextInt(PIECES.length()))));
            }
            try {
                assertThat(OptionList.parse(text.toString(), KNOWN))
                        .allMatch(option ->
                                KNOWN.contains(option.name()) && !option.text().isBlank());
            } catch (BadInputException clear) {
                assertThat(clear).hasMessageStartingWith("The field options ");
                errors++;
            }
        }
        assertThat(errors).isBetween(1, 2999);
    }
}
