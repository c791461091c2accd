package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import docfile.CompoundFile;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The packaged command as a process, through docfile.cmd and through java.exe. */
@EnabledOnOs(value = OS.WINDOWS, disabledReason = "runs in .ci/windows")
class WindowsLauncherTest extends CommandTest {
  private Path western;
  private Path chinese;

  @BeforeEach
  void copySamples() throws IOException {
    western = Files.copy(Outside.sample("letter.doc"), folder.resolve("ab.doc"));
    chinese = Files.copy(western, folder.resolve("中文.doc"));
  }

  /** The line travels in the environment, so that only the launcher parses it. */
  private Run cmd(String line) throws IOException {
    Path script = Files.writeString(folder.resolve("run.cmd"), "@\"%LAUNCHER%\" %LINE%\r\n");
    ProcessBuilder builder = Run.builder("cmd", "/c", script).directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "LAUNCHER",
                Outside.windowsProgram("doc file/bin/docfile.cmd").toString(),
                "LINE",
                line,
                "JAVA_HOME",
                System.getProperty("java.home")));
    return Run.of(builder);
  }

  private Run java(String... arguments) throws IOException {
    ProcessBuilder builder =
        Run.builder(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-jar",
            Outside.windowsProgram("doc file/lib/docfile.jar"));
    List<String> command = new ArrayList<>(builder.command());
    command.addAll(List.of(arguments));
    return Run.of(builder.command(command).directory(folder.toFile()));
  }

  private static String title(Path file) throws IOException {
    return json("props", "--json", file).at("/summary/title").asText();
  }

  @Test
  void argumentsArriveAsTyped() throws IOException {
    cmd("props 中文.doc --set \"title=Café 中文 & a|b! \"\"q\"\" ??\"").succeeded();
    assertThat(title(chinese)).isEqualTo("Café 中文 & a|b! \"q\" ??");
    assertThat(western).hasSameBinaryContentAs(Outside.sample("letter.doc"));
    assertThat(cmd("props 中文.doc").text()).contains("Café 中文");
  }

  @Test
  void wildcardsExpandOnlyForFiles() throws IOException {
    cmd("mkdir a?.doc *.doc").succeeded();
    assertThat(docfile("ls", western).text()).contains("/*.doc/");
    assertThat(cmd("ls *.DOC").succeeded().text()).contains("ab.doc:", "中文.doc:");
    assertThat(cmd("rm *.doc Ole").errors()).contains("matches 2 files");
    assertThat(cmd("ls *.xls").errors()).contains("no file matches");
  }

  @Test
  void standardInputAndTheStatusPassThrough() throws IOException {
    cmd("put ab.doc x - < 中文.doc").succeeded();
    assertThat(cmd("cat ab.doc x").output()).isEqualTo(Files.readAllBytes(chinese));
    assertThat(cmd("diff ab.doc 中文.doc").status()).isOne();
    assertThat(cmd("").status()).isEqualTo(2);
    cmd("compact ab.doc").succeeded();
  }

  @Test
  void plainJavaRefusesWhatItMangled() throws IOException {
    for (Run run :
        List.of(
            java("props", "中文.doc", "--set", "title=Mine"),
            java("props", "ab.doc", "--set", "title=Café 中文"))) {
      assertThat(run.errors()).contains("docfile.cmd");
      assertThat(run.status()).isEqualTo(2);
    }
    assertThat(western).hasSameBinaryContentAs(chinese);
    assertThat(java("props", "ab.doc", "--set", "title=Café?").succeeded().errors())
        .contains("'?'");
    assertThat(title(western)).isEqualTo("Café?");
  }

  @Test
  void aLockedFileIsNamedOnce() throws IOException {
    try (CompoundFile writer = CompoundFile.edit(western)) {
      for (String line : List.of("mkdir ab.doc x", "compact ab.doc")) {
        assertThat(cmd(line).errors()).isEqualTo("docfile: ab.doc: locked by another writer\n");
      }
      assertThat(writer.hasChanges()).isFalse();
    }
  }

  @Test
  void aMissingCharsetModuleIsNamed() throws IOException {
    assumeFalse(Charset.isSupported("x-MacRoman"), "this Java has jdk.charsets");
    assertThat(cmd("props ab.doc --code-page 10000").errors()).contains("jdk.charsets");
  }
}
