package docfile.ole;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import docfile.CompoundFile;
import docfile.ole.internal.format.Documents;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.search.Catalog;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Search;
import docfile.ole.vba.VbaProject;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayerTest {
  private static final String FORMATS = "docfile.ole.internal.format..";
  private static final List<String> LAYERS =
      List.of(
          "docfile.ole.internal.bytes",
          "docfile.ole.internal.property",
          "docfile.ole.internal.search",
          FORMATS);

  /**
   * The public types that stand on the search. All others are values, which every layer may know.
   */
  private static final DescribedPredicate<JavaClass> FRONTS =
      resideInAnyPackage("docfile.ole.content")
          .or(belongToAnyOf(DocumentInfo.class, EmbeddedObject.class, VbaProject.class));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("docfile.ole");

  @Test
  void eachLayerKnowsOnlyThoseUnderIt() {
    assertThat(CLASSES.that(resideInAnyPackage("docfile.ole.internal..")))
        .allMatch(resideInAnyPackage(LAYERS.toArray(String[]::new)));
    for (int i = 0; i < LAYERS.size(); i++) {
      String[] above = LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat(FRONTS.or(resideInAnyPackage(above)))
          .check(CLASSES);
    }
  }

  @Test
  void valuesKnowNothingOfTheSearch() {
    noClasses()
        .that(
            resideInAnyPackage("docfile.ole", "docfile.ole.vba")
                .and(DescribedPredicate.not(FRONTS)))
        .should()
        .dependOnClassesThat(FRONTS.or(resideInAnyPackage("docfile.ole.internal.search", FORMATS)))
        .check(CLASSES);
  }

  @Test
  void thePublicPackagesDoNotNeedEachOther() {
    noClasses()
        .that()
        .resideInAPackage("docfile.ole")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("docfile.ole.content", "docfile.ole.vba")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("docfile.ole.vba")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("docfile.ole.content")
        .check(CLASSES);
  }

  @Test
  void onlyTheListKnowsAFormat() {
    slices()
        .matching("docfile.ole.internal.format.(*)")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
    for (JavaClass format :
        CLASSES.that(assignableTo(Format.class).and(resideInAnyPackage(FORMATS)))) {
      noClasses()
          .that()
          .resideInAPackage(FORMATS)
          .and()
          .doNotBelongToAnyOf(Formats.class, Documents.class, format.reflect())
          .should()
          .dependOnClassesThat(belongToAnyOf(format.reflect()))
          .check(CLASSES);
      assertThat(Formats.ALL.formats()).hasAtLeastOneElementOfType(format.reflect());
    }
  }

  @Test
  void aFormatOpensNoOther() {
    noClasses()
        .that()
        .resideInAPackage(FORMATS)
        .and()
        .doNotBelongToAnyOf(Formats.class, Documents.class)
        .should()
        .dependOnClassesThat(
            belongToAnyOf(CompoundFile.class, Search.class, Catalog.class, Formats.class))
        .check(CLASSES);
  }
}
