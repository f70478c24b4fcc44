package org.stillpoint.server.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;

class OrderTest {
    @Test
    void onlyTheServersCheckLimitsTheFiles() {
        Order order = new Order(Catalogue.find("adjust").orElseThrow());
        Source line = Source.of("line.csv", "from,to,dh_m\nA,B,1".getBytes(UTF_8));
        for (int k = 0; k < 10_000; k++) {
            order.addFile("observations", () -> line);
        }
        order.checkFileCount();
        order.addFile("observations", () -> line);
        assertThat(order.asked().parts()).hasSize(10_001);
        assertThatThrownBy(order::checkFileCount).hasMessageContaining("the limit is 10000");
    }

    @Test
    void aQuestionAboutOneLayerInBothInputsKeepsItsChoices() {
        Order order = new Order(Catalogue.find("displacements").orElseThrow());
        Source bare = Source.of("bare.csv", "from,to,epoch,rise_x\nA,B,2025,1.2\nA,B,2026,1.3\n".getBytes(UTF_8));
        order.addFile("points", () -> bare);
        order.addFile("observations", () -> bare);
        assertThatThrownBy(() -> order.run(Limits.LOCAL))
                .hasMessageContaining("The same layer is given")
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.choices()).isNotEmpty());
    }
}
