package docfile.ole.content;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.project;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.ole.internal.search.Format;
import docfile.testkit.Bytes;
import docfile.testkit.Run;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A module with one class and one line adds a format, which then works within and around all
 * others.
 */
class OptionalFormatTest {
  private static final String TOY =
      """
      package toy;

      import docfile.ole.internal.search.*;

      /** "TOY!", a long header and then one file. */
      public final class Toy implements Format {
        public boolean claims(Subject subject) {
          return subject.start().startsWith("TOY!");
        }

        public void list(Subject subject, Holdings holdings) throws java.io.IOException {
          holdings.file(() -> "/inside", item -> {
            item.name(FileKind.ATTACHMENT, "inside");
            item.isBytes(subject.bytes().from(600));
          });
        }
      }
      """;
  private static final String MODULE =
      """
      module docfile.mail {
        requires docfile.ole;
        provides docfile.ole.internal.search.Format with toy.Toy;
      }
      """;
  private static final String USER =
      """
      package toy;

      public class User {
        public static void main(String[] arguments) throws Exception {
          try (var document = docfile.ole.content.Document.open(java.nio.file.Path.of(arguments[0]))) {
            document.modules().forEach(found -> System.out.print(found.projectPath()));
          }
        }
      }
      """;

  @TempDir Path folder;

  private static String locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run tool(String name, Object... arguments) throws IOException {
    Path program = Path.of(System.getProperty("java.home"), "bin", name);
    return Run.of(Stream.concat(Stream.of(program), Stream.of(arguments)).toArray());
  }

  @Test
  void itIsFoundOnTheClassPathAndOnTheModulePath() throws IOException, URISyntaxException {
    String docfile =
        locationOf(CompoundFile.class) + File.pathSeparator + locationOf(Document.class);
    Path classes = folder.resolve("classes");
    tool(
            "javac",
            "-p",
            docfile,
            "-d",
            classes,
            write("module-info.java", MODULE),
            write("toy/Toy.java", TOY),
            write("toy/User.java", USER))
        .succeeded();
    String all = docfile + File.pathSeparator + classes;
    byte[] toy = Arrays.copyOf(Bytes.of("TOY!"), 600);
    byte[] inner = join(toy, compound(project("Macros/", "Main", "x")));
    Path file = Files.write(folder.resolve("file"), join(toy, mail("a", inner)));
    String expected = "/inside!/__attach_version1.0_#00000000!/inside!/Macros";

    assertThat(tool("java", "-p", all, "-m", "docfile.mail/toy.User", file).succeeded().text())
        .isEqualTo(expected);
    assertThat(tool("java", "-cp", all, "toy.User", file).errors()).contains("not a compound file");
    write("classes/META-INF/services/" + Format.class.getName(), "toy.Toy");
    assertThat(tool("java", "-cp", all, "toy.User", file).succeeded().text()).isEqualTo(expected);
  }

  @Test
  void noOtherModuleCanSeeTheInterface() throws IOException, URISyntaxException {
    String docfile =
        locationOf(CompoundFile.class) + File.pathSeparator + locationOf(Document.class);
    Path module = write("module-info.java", MODULE.replace("docfile.mail", "stranger"));
    assertThat(
            tool(
                    "javac",
                    "-p",
                    docfile,
                    "-d",
                    folder.resolve("classes"),
                    module,
                    write("toy/Toy.java", TOY))
                .errors())
        .contains("is not visible");
  }
}
