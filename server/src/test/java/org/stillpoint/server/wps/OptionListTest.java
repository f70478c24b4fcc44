package org.stillpoint.server.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.BadInputException;

class OptionListTest {
    private static final List<String> KNOWN = List.of("alpha", "reference", "initial", "fields", "sigma_mm", "crs");

    private static String read(String text) {
        return OptionList.parse(text, KNOWN).stream()
                .map(option -> option.name() + "<" + option.text() + ">")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` ; `                                        | ``
            alpha=0.01 sigma_mm=2                        | alpha<0.01>sigma_mm<2>
            alpha=0,01,sigma_mm=2;                       | alpha<0,01>sigma_mm<2>
            Alpha = 0.01 ; --sigma-mm = 2                | alpha<0.01>sigma_mm<2>
            reference=A, B;C 1 initial=1 March 2024      | reference<A, B;C 1>initial<1 March 2024>
            initial=a=b; reference=O'Neil                | initial<a=b>reference<O'Neil>
            initial="x; alpha=1" reference='it''s'       | initial<x; alpha=1>reference<it's>
            crs=LOCAL_CS["a b",UNIT["m",1]], alpha=0.1   | crs<LOCAL_CS["a b",UNIT["m",1]]>alpha<0.1>
            fields=id=Mark no, sigma_mm=SD; sigma_mm=2   | fields<id=Mark no, sigma_mm=SD>sigma_mm<2>
            fields=from_id=A;to_id=B alpha=0.1           | fields<from_id=A;to_id=B>alpha<0.1>
            fields=sigma_mm=SD                           | fields<sigma_mm=SD>
            """)
    void valuesMayHoldBlanksCommasAndSemicolons(String text, String expected) {
        assertThat(read(text)).isEqualTo(expected);
    }

    @Test
    void linesAndPastedBlanksSeparateToo() {
        assertThat(read("alpha=0.1\r\nsigma_mm=2\u00a0crs=local")).isEqualTo("alpha<0.1>sigma_mm<2>crs<local>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            alfa=0.1                | names 'alfa', which is no option of this process. Its options are alpha, reference
            reference=A, B alfa=0.1 | names 'alfa'
            alpha=0.1; ALPHA=0.2    | gives alpha twice, as '0.1' and as '0.2'
            alpha=0.1 alpha=0.1     | gives alpha twice
            alpha= sigma_mm=2       | gives alpha no value
            alpha=""                | gives alpha no value
            alpha 0.1               | can't be read from 'alpha 0.1' on
            fixed; alpha=0.1        | can't be read from 'fixed; alpha=0.1' on
            =1                      | can't be read
            initial="a              | opens the value of initial with "
            initial="a"b            | opens the value of initial with "
            initial="a" b           | can't be read from 'b' on
            """)
    void whatIsUnclearIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anyTextIsReadOrRefusedAndAnyQuotedValueComesBack() {
        List<String> pieces = List.of("alpha=", "fields=", "crs", "=", " ", ",", ";", "\"", "'", "x", "\n", "--");
        Random random = new Random(1);
        for (int run = 0; run < 20_000; run++) {
            String text = random.ints(random.nextInt(9), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                assertThat(OptionList.parse(text, KNOWN))
                        .allMatch(option -> !option.text().isBlank());
            } catch (BadInputException clear) {
                assertThat(clear.input()).hasValue("options");
            }
            assertThat(read("initial=\"x" + text.replace("\"", "\"\"") + "\" alpha=1"))
                    .isEqualTo("initial<x" + text + ">alpha<1>");
        }
    }
}
