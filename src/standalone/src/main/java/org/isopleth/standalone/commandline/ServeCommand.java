package org.isopleth.standalone.commandline;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.isopleth.engine.diagnosis.Refusal;
import org.isopleth.engine.diagnosis.Unusable;
import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.standalone.server.Settings;
import org.isopleth.standalone.server.WpsServer;
import org.isopleth.wps.declaration.Syntax;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Runs the embedded server until it is stopped. */
final class ServeCommand implements Command {
    static final String PURPOSE = "Serve every process by WPS, with a web map";

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public CommandSpec spec() {
        Settings usual = Settings.DEFAULT;
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage()
                .customSynopsis("isopleth serve [options]")
                .description(PURPOSE + ": WPS at /wps, the map at /.", "");
        return spec.addOption(option("--port", "N", "0 takes any free one. Default: " + usual.port() + "."))
                .addOption(option(
                        "--data", "DIR", "The folder whose files requests may refer to. Default: the sample layers."))
                .addOption(option(
                        "--bind",
                        "ADDRESS",
                        "Default: " + usual.bind()
                                + ". The server has no log-in: put any other address behind a proxy that has."))
                .addOption(repeated(
                        "--allow-host", "HOST[:PORT]", "A host that references may be fetched from. May be repeated."))
                .addOption(
                        repeated(
                                "--allow-origin",
                                "ORIGIN",
                                "Another site whose pages may use the server, such as https://maps.example.org. May be repeated."))
                .addOption(option("--jobs", "N", "Jobs that run at once. Default: " + usual.jobs() + "."))
                .addOption(option("--queue", "N", "Jobs that may wait. Default: " + usual.queue() + "."))
                .addOption(option(
                        "--keep",
                        "DURATION",
                        "How long results are kept. Default: " + usual.keep().toHours() + "h."));
    }

    private static OptionSpec option(String flag, String label, String help) {
        return OptionSpec.builder(flag)
                .paramLabel(label)
                .type(String.class)
                .description(help)
                .build();
    }

    private static OptionSpec repeated(String flag, String label, String help) {
        return OptionSpec.builder(flag)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .arity("1")
                .description(help)
                .build();
    }

    @Override
    public void run(ParseResult given, PrintStream out, PrintStream err) throws IOException {
        Settings usual = Settings.DEFAULT;
        Optional<Path> data = read(given, "data", Syntax.text(Path::of))
                .or(() -> Optional.ofNullable(System.getProperty("isopleth.samples"))
                        .map(Path::of)
                        .filter(Files::isDirectory));
        if (data.isPresent() && !Files.isDirectory(data.get())) {
            throw new Refusal("data", "there is no folder " + Wording.quote(data.get()) + "; check the path");
        }
        WpsServer server = new WpsServer(new Settings(
                read(given, "bind", Syntax.TEXT).orElse(usual.bind()),
                read(given, "port", Syntax.whole(0, 65_535)).orElse(usual.port()),
                data,
                given.matchedOptionValue("--allow-host", List.of()),
                given.matchedOptionValue("--allow-origin", List.of()),
                read(given, "jobs", Syntax.whole(1, 256)).orElse(usual.jobs()),
                read(given, "queue", Syntax.whole(0, 1000)).orElse(usual.queue()),
                read(given, "keep", Syntax.DURATION)
                        .map(seconds -> Duration.ofMillis((long) (1000 * seconds)))
                        .orElse(usual.keep())));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        out.println("Web map: " + server.address() + "\nWPS:     "
                + server.address().resolve("wps"));
        data.ifPresent(folder -> out.println("Data:    " + folder));
        out.flush();
        server.join();
    }

    private static <T> Optional<T> read(ParseResult given, String name, Syntax<T> syntax) {
        return Unusable.blame(
                name,
                () -> Optional.ofNullable(given.matchedOption("--" + name))
                        .map(option -> syntax.reader().apply(option.getValue())));
    }
}
