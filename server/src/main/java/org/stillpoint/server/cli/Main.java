package org.stillpoint.server.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line. Exit status 0 is success, 2 bad input, 3 a result at the level of --fail-on, and 1 anything else. */
public final class Main {
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        String verb = arguments.length == 0 ? "" : arguments[0];
        String[] rest = Arrays.stream(arguments).skip(1).toArray(String[]::new);
        try {
            Optional<Analysis> analysis = Catalogue.find(verb);
            if (analysis.isPresent()) {
                VerbCommand command = new VerbCommand(analysis.get());
                if (parse(new CommandLine(command.spec()), out, rest)) {
                    return command.run(out, err);
                }
            } else if (verb.equals("serve")) {
                ServeCommand command = new ServeCommand();
                if (parse(new CommandLine(command), out, rest)) {
                    command.run(out, err);
                }
            } else if (verb.equals("--version")) {
                out.println("Stillpoint " + Version.NUMBER);
            } else if (verb.equals("help") && rest.length == 1) {
                return run(out, err, rest[0], "--help");
            } else if (Set.of("help", "--help", "-h").contains(verb)) {
                out.println(overview());
            } else {
                err.println((verb.isEmpty() ? "" : "Error: there is no verb '" + verb + "'.\n\n") + overview());
                return BAD_INPUT;
            }
            return 0;
        } catch (CommandLine.ParameterException e) {
            err.println("Error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See: stillpoint " + verb + " --help");
            return BAD_INPUT;
        } catch (BadInputException e) {
            err.println("Error: " + VerbCommand.printable(String.valueOf(e.getMessage())));
            return BAD_INPUT;
        } catch (IOException | UncheckedIOException e) {
            err.println("Error: " + (e instanceof java.nio.file.AccessDeniedException ? "no permission for " : "")
                    + e.getMessage());
            return 1;
        } catch (OutOfMemoryError e) {
            err.println("Error: out of memory. Allow more, as in STILLPOINT_OPTS=-Xmx8g.");
            return 1;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }

    /** False if help was asked for, and has been given. */
    private static boolean parse(CommandLine line, PrintWriter out, String[] arguments) {
        CommandSpec spec = line.setExpandAtFiles(false).getCommandSpec();
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("This shows the help.")
                .build());
        spec.usageMessage().width(110).longOptionsMaxWidth(26).sortOptions(false);

        if (line.parseArgs(arguments).isUsageHelpRequested()) {
            line.usage(out);
            return false;
        }
        return true;
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("""
                Stillpoint finds which surveyed points moved, how far and how surely.

                Usage: stillpoint VERB --points FILE --observations FILE [--OPTION VALUE]... --out result.gpkg
                       stillpoint VERB --help

                """);
        for (Analysis analysis : Catalogue.all()) {
            text.append(String.format(
                    Locale.ROOT,
                    "  %-15s%s%n",
                    analysis.verb(),
                    analysis.about().title()));
        }
        return text.append("  serve          The page and the web services").toString();
    }
}
