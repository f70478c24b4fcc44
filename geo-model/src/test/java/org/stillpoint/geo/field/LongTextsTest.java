package org.stillpoint.geo.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.text.Normalizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.crs.Crs;

/** The texts are so long that a scan in quadratic time would take hours. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongTextsTest {
    @ParameterizedTest
    @CsvSource({"a,\u0301\u0316", "a,\uff9e\u0301", "a(,'  '", "1,00", "a,--", "1.,00", "a,(["})
    void everyReaderOfTextEnds(String start, String piece) {
        String text = start + piece.repeat(500_000) + "x";
        assertThat(Ids.loose(text)).endsWith("X");
        assertThat(Header.bare(text)).endsWith("x");
        assertThat(Header.of(text).name()).isEmpty();
        assertThat(EpochLabels.holdsDate(text)).isFalse();
        assertThat(Numerals.numeric(text)).isFalse();
        assertThat(AngleUnit.sexagesimal(text)).isFalse();
        assertThat(LimitHeaders.resembles(text)).isFalse();
        assertThatThrownBy(() -> Crs.parse(text))
                .message()
                .contains("not a known coordinate system")
                .hasSizeLessThan(300);
    }

    @Test
    void aLongTextIsNormalisedAsAShortOne() {
        Stream.of("e\u0301", "z\u0307o\u0301łc\u0301 ", "\ud835\udc00", "x\ud835\udc00\ud835\udc01")
                .forEach(piece -> {
                    String text = "ł" + piece.repeat(700);
                    assertThat(Accents.normalised(text, Normalizer.Form.NFKC))
                            .isEqualTo(Normalizer.normalize(text, Normalizer.Form.NFKC));
                });
    }

    @Test
    void definitionsAndMappingsAreBounded() {
        assertThatThrownBy(() -> Crs.parse("LOCAL_CS[\"" + "a".repeat(30_000) + "\"]"))
                .hasMessageContaining("more than 30000 characters");
        assertThatThrownBy(() -> FieldMapping.parse("unused=a,".repeat(2001))).hasMessageContaining("up to 2000 pairs");
    }
}
