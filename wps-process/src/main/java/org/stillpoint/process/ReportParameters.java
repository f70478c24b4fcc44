package org.stillpoint.process;

import java.util.List;
import org.stillpoint.geo.result.Summary;

/** The options that head the report and the workbook. Every process has them, and a site keeps them. */
final class ReportParameters {
    static final List<Parameter<?>> ALL = List.of(
            text(Summary.PROJECT, "Project", "The report and the workbook are headed with this name of the project."),
            text(Summary.SITE, "Site", "The report and the workbook name this structure or place as the site."),
            text(Summary.AUTHOR, "Author", "The report and the workbook name this person or firm as their author."));

    private ReportParameters() {}

    private static Parameter<String> text(String name, String label, String help) {
        return Parameter.of(Group.REPORT, name, String.class, label, help).asAdvanced();
    }
}
