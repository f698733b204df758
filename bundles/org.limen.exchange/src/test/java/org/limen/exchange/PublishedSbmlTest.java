package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.exchange.sbml.SbmlReader;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Grid;
import org.limen.threshold.Threshold;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.Species;

/** Cases of the SBML Test Suite, and models from BioModels. */
class PublishedSbmlTest {

  @TestFactory
  Stream<DynamicTest> suiteCasesPassAtTheirOwnTolerances() throws IOException {
    return list(Runs.published("sbml-test-suite")).stream()
        .filter(Files::isDirectory)
        .map(folder -> dynamicTest(folder.getFileName().toString(), () -> checkCase(folder)));
  }

  @Test
  void everyBioModelSimulates() throws IOException {
    List<Path> files = list(Runs.published("biomodels"));
    assertFalse(files.isEmpty());
    for (Path file : files) {
      Values values = Runs.values(new SbmlReader().read(file).text());
      List<double[]> rows = Runs.rows(values, Grid.every(1, 0, 365), values.model().stateNames());
      assertEquals(366, rows.size());
      assertTrue(Arrays.stream(rows.getLast()).allMatch(Double::isFinite), file.toString());
    }
  }

  /** Chitnis, Hyman and Cushing (2008), Bull. Math. Biol. 70: R0 = sqrt(Kvh Khv). */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void malariaR0IsThatOfThePapersFormula(int highTransmission) {
    Path file = Runs.published("biomodels").resolve("BIOMD0000000949-chitnis2008-malaria.xml");
    List<String> infected =
        List.of(
            "Exposed_Human",
            "Infected_Human",
            "Recovered",
            "Exposed_Mosquito",
            "Infected_Mosquito");
    Values values =
        Runs.values(
                new SbmlReader().read(file).text() + "\ninfected " + String.join(", ", infected))
            .withParameter("Baseline_dummy_variable", highTransmission);
    ToDoubleFunction<String> p = values::parameter;
    double growth = p.applyAsDouble("Psi_h") - p.applyAsDouble("u_1h");
    double crowding = p.applyAsDouble("u_2h");
    double humans =
        (growth + Math.sqrt(growth * growth + 4 * crowding * p.applyAsDouble("Capital_lambda_h")))
            / (2 * crowding);
    double mosquitoes =
        (p.applyAsDouble("Psi_v") - p.applyAsDouble("u_1v")) / p.applyAsDouble("u_2v");
    double humanDeath = p.applyAsDouble("u_1h") + crowding * humans;
    double mosquitoDeath = p.applyAsDouble("Psi_v");
    double contact =
        p.applyAsDouble("sigma_v")
            * p.applyAsDouble("sigma_h")
            / (p.applyAsDouble("sigma_v") * mosquitoes + p.applyAsDouble("sigma_h") * humans);
    double toHuman =
        p.applyAsDouble("v_v")
            / (p.applyAsDouble("v_v") + mosquitoDeath)
            * contact
            * humans
            * p.applyAsDouble("Beta_hv")
            / mosquitoDeath;
    double toMosquito =
        p.applyAsDouble("v_h")
            / (p.applyAsDouble("v_h") + humanDeath)
            * contact
            * mosquitoes
            / (p.applyAsDouble("gamma_h") + p.applyAsDouble("delta_h") + humanDeath)
            * (p.applyAsDouble("Beta_vh")
                + p.applyAsDouble("Beta_tilde_vh")
                    * p.applyAsDouble("gamma_h")
                    / (p.applyAsDouble("rho_h") + humanDeath));
    assertEquals(Math.sqrt(toHuman * toMosquito), Threshold.of(values, Progress.NONE).r0(), 1e-8);
  }

  private static void checkCase(Path folder) throws Exception {
    String number = folder.getFileName().toString();
    Properties settings = new Properties();
    try (Reader in = Files.newBufferedReader(folder.resolve(number + "-settings.txt"))) {
      settings.load(in);
    }
    Path file =
        list(folder).stream()
            .filter(each -> each.toString().endsWith(".xml"))
            .findFirst()
            .orElseThrow();
    Model sbml = SBMLReader.read(file.toFile()).getModel();
    List<String> outputs =
        names(settings, "variables").stream().map(id -> asReported(id, sbml, settings)).toList();
    double end = Double.parseDouble(settings.getProperty("duration"));
    Grid grid = Grid.rows(Integer.parseInt(settings.getProperty("steps").strip()) + 1, 0, end);
    List<double[]> rows = Runs.rows(Runs.values(new SbmlReader().read(file).text()), grid, outputs);
    List<String> expected = Files.readAllLines(folder.resolve(number + "-results.csv"));
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = expected.get(row + 1).split(",");
      for (int column = 0; column < outputs.size(); column++) {
        double value = Double.parseDouble(cells[column + 1]);
        double allowed =
            Double.parseDouble(settings.getProperty("absolute"))
                + Double.parseDouble(settings.getProperty("relative")) * Math.abs(value);
        assertEquals(
            value, rows.get(row)[column], allowed, outputs.get(column) + " at " + cells[0]);
      }
    }
  }

  private static String asReported(String id, Model sbml, Properties settings) {
    Species species = sbml.getSpecies(id);
    if (species == null
        || species.getHasOnlySubstanceUnits() == names(settings, "amount").contains(id)) {
      return id;
    }
    return id + (species.getHasOnlySubstanceUnits() ? "/" : "*") + species.getCompartment();
  }

  private static List<String> names(Properties settings, String key) {
    return List.of(settings.getProperty(key).strip().split("\\s*,\\s*"));
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
