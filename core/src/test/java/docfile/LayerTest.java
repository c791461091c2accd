package docfile;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayerTest {
  private static final List<String> LAYERS =
      List.of(
          "docfile.internal.text",
          "docfile.internal.device",
          "docfile.internal.record",
          "docfile.internal.sector",
          "docfile.internal.directory",
          "docfile.internal.read",
          "docfile.internal.audit",
          "docfile.internal.write",
          "docfile.internal.store",
          "docfile.internal.salvage",
          "docfile",
          "docfile.inspect",
          "docfile.internal.service");

  /** Public values that all layers share. */
  private static final Class<?>[] VOCABULARY = {
    CompoundFileException.class,
    CleanupFailedException.class,
    FileLockedException.class,
    Metadata.class,
    Options.class,
    Version.class,
    Rule.class,
    Severity.class
  };

  @Test
  void eachLayerKnowsOnlyThoseBeforeIt() {
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("docfile/testkit/"))
            .importPackages("docfile");
    assertThat(classes.stream().map(type -> type.getPackageName())).hasSameElementsAs(LAYERS);
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      String[] later = LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat(resideInAnyPackage(later).and(not(belongToAnyOf(VOCABULARY))))
          .check(classes);
    }
  }

  @Test
  void onlyOneClassLocksOutThreads() throws IOException {
    Pattern locking = Pattern.compile("synchronized|concurrent\\.locks\\.(?!LockSupport)");
    List<String> found = new ArrayList<>();
    Path root = Outside.projectRoot();
    try (Stream<Path> files =
        Stream.concat(
            Files.walk(root.resolve("core/src/main/java")),
            Files.walk(root.resolve("nio/src/main/java")))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (locking.matcher(Files.readString(file)).find()) {
          found.add(file.getFileName().toString());
        }
      }
    }
    assertThat(found).containsExactly("Turns.java");
  }
}
