package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write one self-contained HTML page to explore a file, damaged or not.",
      "It has the tree, properties, findings, previews and a map of the sectors."
    },
    footer = "  docfile report letter.doc -o letter.html")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A compound file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PAGE",
      description = "The page to make.")
  Path output = Path.of("");

  @Option(names = "--force", description = "Replace an existing PAGE.")
  boolean force;

  @Override
  int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> report(console));
  }

  private int report(Console console) throws IOException {
    OutputFile.requireFree(output, force, Inputs.regular(file));
    console.progress.startBytes("Reporting", Progress.UNKNOWN);
    Map<String, Object> data = ReportData.of(file);
    String style = resource("report.css");
    String script = resource("report.js");
    // The hashes let these two run and nothing else, so even a slip in escaping could do no harm.
    String page =
        resource("report.html")
            .replace("@styleHash@", hash(style))
            .replace("@scriptHash@", hash(script))
            .replace("@style@", style)
            .replace("@script@", script);
    String[] halves = page.split("@data@", -1);
    OutputFile.write(
        output,
        force,
        console,
        out -> {
          out.write(halves[0].getBytes(UTF_8));
          Json.writeIntoPage(out, data);
          out.write(halves[1].getBytes(UTF_8));
        });
    return Status.DONE;
  }

  private static String resource(String name) throws IOException {
    try (InputStream input = requireNonNull(ReportCommand.class.getResourceAsStream(name))) {
      return new String(input.readAllBytes(), UTF_8);
    }
  }

  private static String hash(String text) {
    return Base64.getEncoder().encodeToString(LsCommand.sha256().digest(text.getBytes(UTF_8)));
  }
}
