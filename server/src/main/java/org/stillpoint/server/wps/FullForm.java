package org.stillpoint.server.wps;

import java.util.List;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;

/** Every option, format and output. */
final class FullForm implements Form {
    @Override
    public String path() {
        return "/wps";
    }

    @Override
    public String title() {
        return "Stillpoint";
    }

    @Override
    public Described about(Analysis analysis) {
        return analysis.about();
    }

    @Override
    public List<Described> layers(Analysis analysis) {
        return analysis.layers();
    }

    @Override
    public int mostFiles(String layer) {
        return layer.equals(Analysis.POINTS) ? 1 : Order.MOST_FILES;
    }

    @Override
    public List<String> accepted() {
        return Media.ACCEPTED;
    }

    @Override
    public List<Option> options(Analysis analysis) {
        return analysis.options();
    }

    @Override
    public List<Output> outputs(Analysis analysis) {
        return analysis.outputs();
    }

    @Override
    public Output output(Analysis analysis, String name) {
        return analysis.output(name);
    }

    @Override
    public void set(Order order, List<Literal> literals) {
        literals.forEach(literal -> order.setOption(literal.name(), literal.text()));
    }
}
