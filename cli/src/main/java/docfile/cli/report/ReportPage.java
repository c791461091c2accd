package docfile.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import docfile.cli.io.Console;
import docfile.cli.io.Digests;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Password;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Puts the data, the style and the script together as one page. */
public final class ReportPage {
  /**
   * A browser holds the page several times over, and takes some seconds to open one of this size.
   */
  private static final int MOST_FULL_BYTES = 64 << 20;

  private static final List<String> SCRIPTS =
      List.of(
          "page", "file", "fields", "hex", "tree", "map", "details", "contents", "places", "start");

  private ReportPage() {}

  public static void write(
      String name, Path file, boolean full, Password password, OutputFile target)
      throws IOException {
    try (FileChannel bytes = FileChannel.open(file)) {
      if (full && bytes.size() > MOST_FULL_BYTES) {
        throw new IllegalArgumentException(
            "--full takes a file of at most 64 MiB; `docfile extract` saves the streams of a larger one");
      }
      write(ReportData.of(name, file, bytes, full, password), target);
    } catch (Console.OutputFailure e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static void write(Map<String, Object> data, OutputFile target) throws IOException {
    String style = resource("report.css");
    StringBuilder parts = new StringBuilder();
    for (String name : SCRIPTS) {
      parts.append(resource(name + ".js"));
    }
    String script = parts.toString();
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
