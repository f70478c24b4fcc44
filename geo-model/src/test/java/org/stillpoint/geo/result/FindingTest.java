package org.stillpoint.geo.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindingTest {
    @Test
    void everyCodeHasWords() {
        for (Code code : Code.values()) {
            String words = Sentences.template(code.id());
            assertThat(words).as(code.id()).isNotBlank();
            assertThat(words.replace("[", "")).as("the brackets of " + code).hasSameSizeAs(words.replace("]", ""));
            Pattern.compile("\\[>(\\w+)]")
                    .matcher(words)
                    .results()
                    .forEach(phrase ->
                            assertThat(Sentences.template(phrase.group(1))).isNotBlank());
        }
    }

    @Test
    void aMillionIdsStayWholeWhileTheSentenceReadsTwenty() {
        int[] read = {0};
        Summary summary = new Summary();
        summary.add(Finding.of(
                Code.SPEEDING_UP, Finding.each(IntStream.range(0, 1_000_000).toArray(), point -> {
                    read[0]++;
                    return "P" + point;
                })));
        assertThat(summary.text(Summary.WARNING)).endsWith("P18, P19 and 999980 more.");
        assertThat(summary.table().size()).isEqualTo(1);
        assertThat(read[0]).isEqualTo(20);
        assertThat(summary.findings().get(0).points().get(999_999)).isEqualTo("P999999");
    }

    @Test
    void anIdIsNeverReadAsNotation() {
        assertThat(Finding.of(Code.SPEEDING_UP, List.of("[count]", "a|b]", "$1"))
                        .sentence())
                .isEqualTo("These points are speeding up: [count], a|b], $1.");
    }

    @Test
    void aMissingFigureIsAnErrorAndNoGapInTheSentence() {
        assertThatThrownBy(Finding.of(Code.PIVOT_FAR)::sentence).hasMessageContaining("distance_m");
    }

    @Test
    void findingsFollowTheirRowsAndNoneIsRepeated() {
        Summary summary = new Summary();
        Stream.of(Code.METHOD_IDLE, Code.EXPECT_IDLE, Code.NO_STRAIN, Code.EXPECT_IDLE)
                .forEach(code -> summary.add(Finding.of(code)));
        assertThat(summary.findings())
                .extracting(Finding::code)
                .containsExactly(Code.NO_STRAIN, Code.EXPECT_IDLE, Code.METHOD_IDLE);
        assertThat(summary.texts(Summary.VERDICT)).containsExactly("No baseline changed its length significantly.");
    }

    @Test
    void theWordsFollowTheFigures() {
        Finding tilt = Finding.of(Code.TILT)
                .with("doubted", false)
                .with("tilt_urad", 250.0)
                .with("sd_urad", 4.25)
                .with("one_in", 4000.0)
                .with("azimuth_deg", 350.2);
        assertThat(tilt.with("significant", true).sentence())
                .isEqualTo("The tilt changed by 250.0 ± 4.3 µrad (1:4000), down towards the north (azimuth 350°).");
        assertThat(tilt.with("significant", false).sentence())
                .isEqualTo("The tilt did not change significantly (250.0 ± 4.3 µrad).");
    }
}
