package docfile.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import docfile.cli.io.Digests;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;

/** Puts the data, the style and the script together as one page. */
public final class ReportPage {
  private ReportPage() {}

  public static void write(Path file, OutputFile target) throws IOException {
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
    target.write(
        out -> {
          out.write(halves[0].getBytes(UTF_8));
          Json.writeIntoPage(out, data);
          out.write(halves[1].getBytes(UTF_8));
        });
  }

  private static String resource(String name) throws IOException {
    try (InputStream input = requireNonNull(ReportPage.class.getResourceAsStream(name))) {
      return new String(input.readAllBytes(), UTF_8);
    }
  }

  private static String hash(String text) {
    return Base64.getEncoder().encodeToString(Digests.sha256().digest(text.getBytes(UTF_8)));
  }
}
