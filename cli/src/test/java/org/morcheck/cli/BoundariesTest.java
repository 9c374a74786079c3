package org.morcheck.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The boundaries that Maven's dependency rules cannot see. */
class BoundariesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.morcheck");

  @ParameterizedTest
  @ValueSource(
      strings = {"model", "reference", "fast", "properties", "oracle", "reports", "checker"})
  void noModuleReachesIntoAnother(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.morcheck." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.morcheck." + module + ".internal..")
        .check(CLASSES);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type ->
                    !type.getName().contains(".internal.")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                unit ->
                    unit.getAllInvolvedRawTypes().stream()
                        .anyMatch(type -> type.getName().contains(".internal.")))
            .map(unit -> unit.getFullName())
            .toList();
    assertThat(leaks).isEmpty();
  }
}
