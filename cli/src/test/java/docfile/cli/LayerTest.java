package docfile.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayerTest {
  /** Packages on one level do not know each other. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("docfile.cli.io"),
          List.of("docfile.cli.view"),
          List.of(
              "docfile.cli.report",
              "docfile.cli.folder",
              "docfile.cli.survey",
              "docfile.cli.compare"),
          List.of("docfile.cli.command"),
          List.of("docfile.cli"));

  private final JavaClasses classes =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("docfile.cli");

  private static List<String> packagesFrom(int level) {
    return LEVELS.stream().skip(level).flatMap(List::stream).toList();
  }

  @Test
  void eachPackageKnowsOnlyThoseUnderIt() {
    assertThat(classes.stream().map(type -> type.getPackageName()))
        .hasSameElementsAs(packagesFrom(0));
    for (int level = 0; level + 1 < LEVELS.size(); level++) {
      for (String name : LEVELS.get(level)) {
        String[] others =
            packagesFrom(level).stream()
                .filter(other -> !other.equals(name))
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(others)
            .check(classes);
      }
    }
  }

  @Test
  void noCommandKnowsAnother() {
    noClasses()
        .that()
        .resideInAPackage("docfile.cli.command")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("docfile.*Command")
        .check(classes);
  }
}
