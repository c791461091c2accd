package docfile.ole;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MsiNamesTest {
  @ParameterizedTest
  @CsvSource({
    "!_Tables, 48403F7F4164422F4836",
    "!_Columns, 48403B3F43F2443845B1",
    "App.exe, 44CA47B346E84828",
    "a b, 482400204825"
  })
  void namesArePackedAsWindowsInstallerDoes(String name, String units) {
    String stored = new String(HexFormat.of().parseHex(units), UTF_16BE);
    assertThat(MsiNames.encode(name)).isEqualTo(stored);
    assertThat(MsiNames.decode(stored)).isEqualTo(name);
  }

  @Test
  void onlyInstallersHaveSuchNames() throws IOException {
    CompoundFile file = CompoundFile.inMemory();
    file.root().createStream("\u4840\u3800");
    assertThat(MsiNames.appliesTo(file.root())).isFalse();
  }

  @Test
  void decodedNamesAgreeWithMsiinfo() throws IOException {
    String msiinfo = Outside.tool("msiinfo");
    List<Path> installers = new ArrayList<>(List.of(Outside.sample("setup.msi")));
    Corpus.files().stream()
        .filter(path -> path.toString().endsWith(".msi"))
        .forEach(installers::add);
    for (Path path : installers) {
      try (CompoundFile file = CompoundFile.open(path)) {
        assertThat(MsiNames.appliesTo(file.root())).isTrue();
        List<String> names =
            file.root().children().stream().map(entry -> MsiNames.decode(entry.name())).toList();
        assertThat(names.stream().filter(name -> !name.startsWith("!")))
            .containsExactlyInAnyOrderElementsOf(
                Run.of(msiinfo, "streams", path).succeeded().text().lines().toList());
        assertThat(
                names.stream()
                    .filter(name -> name.startsWith("!") && !name.startsWith("!_"))
                    .map(name -> name.substring(1)))
            .isNotEmpty()
            .isSubsetOf(Run.of(msiinfo, "tables", path).succeeded().text().lines().toList());
        assertThat(names.stream().map(MsiNames::encode))
            .isEqualTo(file.root().children().stream().map(Entry::name).toList());
      }
    }
  }
}
