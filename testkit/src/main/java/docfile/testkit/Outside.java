package docfile.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What tests need from outside the project. Its absence skips them, and in CI fails them. */
public final class Outside {
  public static final boolean WINDOWS = File.separatorChar == '\\';

  private Outside() {}

  public static Path projectRoot() {
    return Path.of(System.getProperty("docfile.root", "..")).toAbsolutePath().normalize();
  }

  public static Path sample(String name) {
    return projectRoot().resolve("samples").resolve(name);
  }

  /** A file or folder in {@code ../shared}. */
  public static Path shared(String name) {
    Path path = projectRoot().resolveSibling("shared").resolve(name);
    need(Files.exists(path), "../shared/" + name + " is absent");
    return path;
  }

  /** A program that .ci/windows has built or unpacked. */
  public static Path windowsProgram(String name) {
    Path path = Path.of(System.getProperty("docfile.programs", "."), name);
    need(Files.exists(path), name + " is absent");
    return path;
  }

  /** The full path of a program. */
  public static String tool(String name) {
    assumeFalse(WINDOWS, name + " is a POSIX program");
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    need(found.isPresent(), name + " is not installed");
    return found.orElseThrow().toString();
  }

  /**
   * A Python that has a module; Debian installs it for its own, which may not be first on the path.
   */
  public static String python(String module) throws IOException {
    assumeFalse(WINDOWS, "python3 is a POSIX program");
    String python =
        Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : tool("python3");
    need(Run.of(python, "-c", "import " + module).status() == 0, module + " is not installed");
    return python;
  }

  /** Skips a test on a runtime that was built without a module of the JDK. */
  public static void needModule(String name) {
    assumeTrue(ModuleLayer.boot().findModule(name).isPresent(), "this Java lacks " + name);
  }

  /** Has the independent judge pass some files. */
  public static void assertConforming(List<Path> files, String... flags) throws IOException {
    String later = System.getProperty("docfile.judge");
    if (later != null) {
      // Under Wine the judge cannot be called, so .ci/windows runs it afterwards.
      Path batch =
          Files.createTempFile(Path.of(later), flags.length > 0 ? "copied" : "exact", ".zip");
      try (ZipOutputStream zip =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(batch), 1 << 20))) {
        zip.setLevel(0);
        for (int i = 0; i < files.size(); i++) {
          zip.putNextEntry(new ZipEntry(i + ".cfb"));
          zip.write(Files.readAllBytes(files.get(i)));
        }
      }
      return;
    }
    List<Object> command = new ArrayList<>(List.of(tool("python3"), shared("tools/cfbcheck")));
    command.addAll(List.of(flags));
    command.addAll(files);
    Run run = Run.of(command.toArray());
    assertThat(run.text() + run.errors()).isEmpty();
    assertThat(run.status()).isZero();
  }

  private static void need(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).withFailMessage(reason).isTrue();
    }
    assumeTrue(present, reason);
  }
}
