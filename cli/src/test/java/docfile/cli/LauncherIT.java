package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.ole.PropertySet;
import docfile.ole.Section;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged command, as a process. */
class LauncherIT extends CommandTest {
  private static final Path LAUNCHER = Outside.projectRoot().resolve("docfile");

  private Run shell(String script) throws IOException {
    ProcessBuilder builder =
        Run.builder(Outside.tool("bash"), "-o", "pipefail", "-c", script)
            .directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "DOCFILE",
                LAUNCHER.toString(),
                "LC_ALL",
                "C",
                "JAVA_HOME",
                System.getProperty("java.home")));
    return Run.of(builder);
  }

  @Test
  void worksFromAnyFolderAndThroughLinks() throws IOException {
    copyOf("letter.doc");
    assertThat(
            shell(
                    "mkdir 'a b'; ln -s \"$DOCFILE\" one; ln -s ../one 'a b/two'; 'a b/two' ls letter.doc")
                .succeeded()
                .text())
        .contains("/WordDocument");
    assertThat(shell("./one --version").text()).matches("docfile \\d+\\.\\d+\\.\\d+\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ls", "info", "macros"})
  void aShortRunTakesItsClassesFromTheArchive(String command) throws IOException {
    copyOf("budget.xls");
    shell("DOCFILE_OPTS=-Xlog:class+load:classes \"$DOCFILE\" " + command + " budget.xls")
        .succeeded();

    assertThat(Files.readAllLines(folder.resolve("classes")))
        .filteredOn(line -> line.matches(".* (docfile|picocli|jdk\\.proxy\\d+)\\..*"))
        .isNotEmpty()
        .allMatch(line -> line.contains("source: shared objects file"));
  }

  @Test
  void namesComeOutRightInTheCLocale() throws IOException {
    withNames(List.of("é中"));
    String script =
        """
        name=$(printf '\\303\\251\\344\\270\\255')
        mv built "a $name" && "$DOCFILE" ls "a $name" && "$DOCFILE" cat "a $name" "$name" &&
        "$DOCFILE" extract "a $name" -o out && cat "out/$name"
        """;
    assertThat(shell(script).succeeded().text()).isEqualTo("         5  /é中\né中é中");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LANG=xx_XX \"$DOCFILE\"",
        "LANG=C \"$JAVA_HOME/bin/java\" -jar \"${DOCFILE%/*}/cli/target/docfile.jar\""
      })
  void textIsStoredRightlyOrRefusedInAnyLocale(String command) throws IOException {
    Path file = copyOf("letter.doc");
    String start = "unset LC_ALL LC_CTYPE; " + command + " props letter.doc --set ";
    shell(start + "title=M$'\\303\\274'ller").succeeded();
    Run latin = shell(start + "title=M$'\\374'ller");
    assertThat(latin.errors()).contains("not valid in the locale's encoding");
    assertThat(latin.status()).isEqualTo(2);
    assertThat(json("props", "--json", file).at("/summary/title").asText()).isEqualTo("Müller");
  }

  @Test
  void aLockedFileIsNamedOnceWhenReachedByALink() throws IOException {
    try (CompoundFile writer = CompoundFile.edit(copyOf("letter.doc"))) {
      assertThat(shell("ln -s letter.doc link; \"$DOCFILE\" compact link").errors())
          .isEqualTo("docfile: link: locked by another writer\n");
      assertThat(writer.hasChanges()).isFalse();
    }
  }

  @Test
  void thePromptAsksTwiceAndDoesNotEcho() throws IOException {
    Files.write(folder.resolve("plain"), PasswordCommandsTest.PACKAGE);
    String typing =
        """
        import os, pty, sys, time
        child, terminal = pty.fork()
        if child == 0:
            os.execv(sys.argv[1], sys.argv[1:])
        try:
            while text := os.read(terminal, 1000):
                os.write(1, text)
                if text.endswith(b': '):
                    os.write(terminal, 'hunter\\u00e4\\n'.encode())
        except OSError:
            pass
        """;
    Files.writeString(folder.resolve("type.py"), typing);
    assertThat(shell("python3 type.py \"$DOCFILE\" encrypt plain -o locked").text())
        .contains("Password again")
        .doesNotContain("hunter");
    shell("P=hunter$'\\303\\244' \"$DOCFILE\" decrypt locked -o out --password-env P").succeeded();
    assertThat(folder.resolve("out")).hasBinaryContent(PasswordCommandsTest.PACKAGE);
  }

  @Test
  void aWriteThatFailsNamesWhatWasWritten() throws IOException {
    Files.write(folder.resolve("plain"), PasswordCommandsTest.PACKAGE);
    String command = "P=x \"$DOCFILE\" %s --password-env P";
    shell(command.formatted("encrypt plain -o locked")).succeeded();
    String limited = "ulimit -f 100; " + command;
    assertThat(shell(limited.formatted("decrypt locked -o out")).errors())
        .contains("out: File too large");
    assertThat(shell(limited.formatted("encrypt plain -o out")).errors())
        .contains("the temporary file in");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aClosedPipeEndsACommandQuietly() throws IOException {
    write(new CompoundFileBuilder().addStream("a", new byte[5_000_000]));
    assertThat(shell("\"$DOCFILE\" cat built a | head -c 1").succeeded().errors()).isEmpty();
    damaged();
    assertThat(shell("\"$DOCFILE\" check damaged | true").status())
        .as("a verdict outlives the pipe")
        .isOne();
    Path last = Files.copy(copyOf("letter.doc"), folder.resolve("last.doc"));
    shell(
            "\"$DOCFILE\" props --json --set title="
                + "x".repeat(40_000)
                + " letter.doc last.doc | true")
        .succeeded();
    assertThat(json("props", "--json", last).at("/summary/title").asText()).hasSize(40_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put built b built.copy",
        "compact built",
        "compact built -o out",
        "extract built -o out",
        "repair built -o out"
      })
  void aWriteThatFailsLeavesNothingBehind(String command) throws IOException {
    Path file = write(new CompoundFileBuilder().addStream("a", Bytes.random(500_000)));
    Path copy = Files.copy(file, folder.resolve("built.copy"));
    // A limit on the size of files fails a write as a full disk does.
    Run run =
        shell(
            "\"$DOCFILE\" --version; ulimit -f "
                + (command.startsWith("put") ? 700 : 100)
                + "; \"$DOCFILE\" "
                + command);
    assertThat(run.errors()).hasLineCount(1).contains("File too large");
    assertThat(run.status()).isEqualTo(2);
    assertThat(file).hasSameBinaryContentAs(copy);
    assertThat(folder.toFile().list()).containsOnly("built", "built.copy");
  }

  @Test
  void aSignalRollsAnEditBack() throws IOException {
    Path file = copyOf("letter.doc");
    docfile("compact", file).succeeded();
    byte[] before = Files.readAllBytes(file);
    Process process = Run.builder(LAUNCHER, "put", file, "x", "-").start();
    // This returns only once most of it has been taken, and so is in the file.
    process.getOutputStream().write(Bytes.random(3_000_000));
    process.toHandle().destroy();
    assertThat(process.getErrorStream()).hasContent("docfile: interrupted");
    assertThat(process.onExit().join().exitValue()).isEqualTo(143);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void slowWorkShowsProgressOnATerminalOnly() throws IOException {
    copyOf("letter.doc");
    String slow = "(head -c 3000000 /dev/zero; sleep 2.5) | \"$DOCFILE\" put letter.doc x -";
    assertThat(shell(Outside.tool("script") + " -qec '" + slow + "' /dev/null").succeeded().text())
        .contains("Writing", "MiB");
    assertThat(shell(slow).succeeded().errors()).isEmpty();
  }

  @Test
  @Tag("large")
  void scanNeedsNoMoreMemoryForManyFiles() throws IOException {
    Path sample = copyOf("sizes.xls");
    for (int i = 0; i < 100_000; i++) {
      sample =
          i % 20_000 == 0
              ? Files.copy(sample, folder.resolve("f" + i))
              : Files.createLink(folder.resolve("f" + i), sample);
    }
    assertThat(shell("DOCFILE_OPTS=-Xmx16m \"$DOCFILE\" scan . | wc -l").succeeded().text().strip())
        .isEqualTo("100001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ls --json f",
        "ls f",
        "info f",
        "diff f f",
        "compact f",
        "extract f -o out",
        "scan f"
      })
  @Tag("large")
  void manyEntriesFitASmallHeap(String command) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    byte[] contents = new byte[500];
    for (int i = 0; i < 200_000; i++) {
      builder.addStream("Stream " + i, contents);
    }
    try (OutputStream output = Files.newOutputStream(folder.resolve("f"))) {
      builder.writeTo(output);
    }
    shell("DOCFILE_OPTS=-Xmx64m \"$DOCFILE\" " + command + " >/dev/null").succeeded();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 31, 65})
  void aLargePropertySetFitsASmallHeap(int type) throws IOException {
    int size = 15_000_000;
    byte[] value =
        Bytes.join(Bytes.of((type == 31 ? "a\0" : "aa").repeat(size / 2 - 1)), new byte[2]);
    byte[] header =
        Arrays.copyOf(PropertySet.empty().with(Section.empty(Section.SUMMARY)).toBytes(), 48);
    byte[] set =
        Bytes.join(
            header,
            Bytes.numbers(4, size + 24, 1, 40, 16, type, type == 31 ? size / 2 : size),
            value);
    try (OutputStream output = Files.newOutputStream(folder.resolve("f"))) {
      new CompoundFileBuilder().addStream("\5SummaryInformation", set).writeTo(output);
    }
    shell("export DOCFILE_OPTS=-Xmx64m; \"$DOCFILE\" info f && \"$DOCFILE\" scan f").succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ls -", "check -", "embedded -", "repair - -o out"})
  void anEndlessPipeIsRefused(String command) throws IOException {
    Run run =
        shell(
            "cat '"
                + Outside.sample("letter.doc")
                + "' /dev/zero | DOCFILE_OPTS=-Ddocfile.spoolLimit=20000000 \"$DOCFILE\" "
                + command);
    assertThat(run.errors()).contains("limit of 20000000 bytes");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aNamedPipeIsReadAndATerminalGetsNoFile() throws IOException {
    Files.copy(Outside.sample("letter.doc"), folder.resolve("f"));
    assertThat(shell("cat f | \"$DOCFILE\" info /dev/stdin").succeeded().text()).contains("Word");
    assertThat(
            shell(Outside.tool("script") + " -qec '\"$DOCFILE\" compact f -o -' /dev/null").text())
        .contains("terminal")
        .doesNotContain("\0");
  }

  @Test
  void aPasswordFromTheEnvironmentLosesWhatNobodyCanType() throws IOException {
    Files.write(folder.resolve("plain"), PasswordCommandsTest.PACKAGE);
    shell(
            "A=$'\\357\\273\\277pass\\r\\n' \"$DOCFILE\" encrypt plain -o locked --password-env A && A=pass \"$DOCFILE\" decrypt locked -o again --password-env A")
        .succeeded();
    assertThat(folder.resolve("again")).hasBinaryContent(PasswordCommandsTest.PACKAGE);
    assertThat(shell("A=$'a\\nb' \"$DOCFILE\" encrypt plain -o other --password-env A").errors())
        .contains("one line");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/tty"})
  void aPasswordThatIsTypedDoesNotShow(String file) throws IOException {
    Files.write(
        folder.resolve("locked"),
        ProtectedContentsTest.encrypt(PasswordCommandsTest.PACKAGE, "hunter2"));
    String typing =
        "(until grep -qs Password: screen; do sleep 0.1; done; echo hunter2; until [ -e ended ]; do sleep 0.1; done)";
    String command =
        "\"$DOCFILE\" decrypt locked -o - --password-file "
            + file
            + " >plain; stty -a; touch ended";
    assertThat(
            shell(typing + " | " + Outside.tool("script") + " -qfec '" + command + "' screen")
                .succeeded()
                .text())
        .contains(" echo ")
        .doesNotContain("hunter2");
    assertThat(folder.resolve("plain")).hasBinaryContent(PasswordCommandsTest.PACKAGE);
  }
}
