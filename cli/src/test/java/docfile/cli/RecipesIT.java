package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.DocExamples;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the README and the recipes in the unpacked archive, twice, as a new user would. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the recipes are for a Unix shell")
class RecipesIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
  private static final Pattern STEP = Pattern.compile("(?m)^\\$ (.*)\n((?:[^$].*\n)*)");

  @TempDir Path folder;
  private Path top;

  @BeforeEach
  void unpack() throws IOException {
    Outside.tool("jq");
    top = Files.createDirectory(folder.resolve("somewhere else"));
    String version = System.getProperty("docfile.version");
    Path archive = Outside.projectRoot().resolve("cli/target/docfile-" + version + ".tar.gz");
    Run.of("tar", "-xzf", archive, "-C", top, "--strip-components=1").succeeded();
  }

  private String shell(String command) throws IOException {
    ProcessBuilder builder = Run.builder("bash", "-c", "exec 2>&1; " + command);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Run.of(builder.directory(top.toFile())).succeeded().text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/recipes.md", "docs/collections.md"})
  void theCommandsPrintWhatIsShown(String page) throws IOException {
    List<MatchResult> steps =
        BLOCK
            .matcher(Files.readString(top.resolve(page)))
            .results()
            .flatMap(block -> STEP.matcher(block.group(1)).results())
            .toList();
    assertThat(steps).isNotEmpty();
    String before = allButTheOutput();
    for (int round = 0; round < 2; round++) {
      for (MatchResult step : steps) {
        assertThat(shell(step.group(1))).as(step.group(1)).isEqualTo(step.group(2));
      }
    }
    assertThat(allButTheOutput()).isEqualTo(before);
  }

  /** What each prints is checked with all other examples. */
  @Test
  void theProgramsRunWithTheJarOfTheCommand() throws IOException {
    String before = allButTheOutput();
    List<String> programs = DocExamples.in(top.resolve("docs/recipes.md"));
    assertThat(programs).hasSize(7);
    for (String program : programs) {
      Files.writeString(
          Files.createDirectories(top.resolve("out")).resolve("Recipe.java"), program);
      String command = "\"$JAVA_HOME/bin/java\" -cp lib/docfile.jar out/Recipe.java";
      assertThat(shell(command)).isNotEmpty().isEqualTo(shell(command));
    }
    assertThat(allButTheOutput()).isEqualTo(before);
  }

  @Test
  void theReadmeNamesThisVersion() throws IOException {
    String version = System.getProperty("docfile.version");
    assertThat(top.resolve("README.md"))
        .content()
        .contains("<version>" + version + "<", "docfile-ole:" + version + "\"");
  }

  /** The launcher keeps its archive of classes in lib. */
  private String allButTheOutput() throws IOException {
    return shell("find . -type f ! -path './out/*' ! -name '*.jsa' -exec cksum {} + | sort");
  }
}
