package org.limen.acceptance;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, checked on the compiled bundles. */
class ArchitectureTest {
  private static final String[] NUMERICAL =
      packages(
          "solver",
          "dynamics",
          "threshold",
          "bifurcation",
          "chance",
          "ensemble",
          "tables",
          "surveillance",
          "fitting",
          "planning");
  private static final String[] FACES =
      packages("cli", "workbench", "editor", "report", "chart.swt");
  private static final String[] ECLIPSE = {"org.eclipse..", "org.osgi.."};

  private static JavaClasses code;

  @BeforeAll
  static void readBundles() throws IOException {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    try (Stream<Path> bundles = Files.list(Product.CHECKOUT.resolve("bundles"))) {
      code =
          new ClassFileImporter()
              .importPaths(
                  bundles
                      .filter(bundle -> !bundle.toString().endsWith(".tests"))
                      .map(bundle -> bundle.resolve("target/classes"))
                      .filter(Files::isDirectory)
                      .toList());
    }
  }

  @Test
  void noCodeNamesAnInstalledModel() throws IOException {
    List<String> names =
        Product.sources("bundles", ".model").stream()
            .filter(file -> file.toString().contains("/org.limen.models."))
            .map(file -> '"' + file.getFileName().toString().replace(".model", "") + '"')
            .filter(name -> name.contains("-"))
            .toList();
    assertFalse(names.isEmpty());
    List<String> mentions = new ArrayList<>();
    for (Path source : Product.sources("bundles", ".java")) {
      if (source.toString().contains("/src/main/") && !source.toString().contains(".tests/")) {
        String text = Files.readString(source);
        names.stream()
            .filter(text::contains)
            .forEach(name -> mentions.add(source + " names " + name));
      }
    }
    assertEquals(List.of(), mentions);
  }

  @Test
  void modelBundlesHoldOnlyData() throws IOException {
    assertEquals(
        List.of(),
        Product.sources("bundles", ".java").stream()
            .filter(file -> file.toString().contains("/org.limen.models."))
            .toList());
  }

  @Test
  void theFacesKnowNoParticularAnalysis() {
    noClasses()
        .that()
        .resideInAnyPackage(FACES)
        // This one joins the files of a sharded sweep, and runs no analysis.
        .and()
        .doNotHaveSimpleName("MergeCommand")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(NUMERICAL)
        .orShould()
        // Export is no analysis, but both faces share it, and it needs the analyses' settings.
        .dependOnClassesThat(
            resideInAPackage("org.limen.analyses..").and(not(simpleName("ScenarioExport"))))
        .check(code);
  }

  @Test
  void analysesAreWrittenInOneBundle() {
    classes()
        .that()
        .implement("org.limen.scenario.Analysis")
        .should()
        .resideInAPackage("org.limen.analyses..")
        .check(code);
  }

  @Test
  void onlyTheWorkbenchUsesEclipse() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("workbench", "editor", "chart.swt", "installer"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ECLIPSE)
        .check(code);
  }

  @Test
  void numericalCodeKnowsNothingOfHowItIsShown() {
    noClasses()
        .that()
        .resideInAnyPackage(NUMERICAL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.limen.chart..", "org.limen.scenario..", "org.limen.catalog..", "java.awt..")
        .check(code);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.limen.cli..")
        .should()
        .accessField(System.class, "out")
        .check(code);
  }

  @Test
  void bundlesFormNoCycle() {
    slices().matching("org.limen.(*)..").should().beFreeOfCycles().check(code);
  }

  @Test
  void theManualsTableIsThatOfTheManifests() throws IOException {
    Map<String, Set<String>> required = new TreeMap<>();
    for (Path file : Product.sources("bundles", "MANIFEST.MF")) {
      try (InputStream in = Files.newInputStream(file)) {
        Attributes headers = new Manifest(in).getMainAttributes();
        String name = ownBundles(headers.getValue("Bundle-SymbolicName")).iterator().next();
        if (!name.startsWith("models.") && !name.endsWith(".tests")) {
          required.put(name, ownBundles(Objects.toString(headers.getValue("Require-Bundle"), "")));
        }
      }
    }
    Map<String, Set<String>> nearest = new TreeMap<>();
    required.forEach(
        (name, all) ->
            nearest.put(
                name,
                all.stream()
                    .filter(one -> all.stream().noneMatch(other -> buildsOn(other, one, required)))
                    .collect(Collectors.toCollection(TreeSet::new))));
    Map<String, Set<String>> stated = new TreeMap<>();
    Pattern.compile("(?m)^\\| `([a-z.]+)` \\|[^|]+\\|([^|]*)\\|$")
        .matcher(Files.readString(Product.CHECKOUT.resolve("docs/architecture.md")))
        .results()
        .forEach(row -> stated.put(row.group(1), matches("([a-z.]+)", row.group(2))));
    assertEquals(nearest, stated);
  }

  private static boolean buildsOn(String bundle, String base, Map<String, Set<String>> required) {
    return required.get(bundle).stream()
        .anyMatch(next -> next.equals(base) || buildsOn(next, base, required));
  }

  private static Set<String> ownBundles(String header) {
    return matches("org\\.limen\\.([a-z.]+)", header);
  }

  private static Set<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String[] packages(String... bundles) {
    return Stream.of(bundles).map(bundle -> "org.limen." + bundle + "..").toArray(String[]::new);
  }
}
