package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.limen.exchange.format.ExportFormat;
import org.limen.model.Model;
import org.limen.model.ModelReader.Translation;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.solver.Grid;
import org.limen.threshold.Threshold;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLReader;

class SbmlExportTest {

  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void comesBackWithTheSameTrajectories(ExportSubject subject) {
    assertSameRun(subject, Runs.values(Runs.translate(sbml(subject)).text()));
  }

  /**
   * With other names for the counters and a time that hides behind a product, no pulse is
   * recognised.
   */
  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void meansTheSameToAReaderThatKnowsNothingOfPulses(ExportSubject subject) {
    String disguised =
        sbml(subject)
            .replace("limen_pulse", "train")
            .replaceAll(
                "<csymbol[^>]*symbols/time\">time</csymbol>",
                "<apply><times/><cn>1</cn>$0</apply>");
    String text = Runs.translate(disguised).text();
    assertTrue(
        text.lines().noneMatch(line -> line.startsWith("every ") || line.startsWith("at ")), text);
    assertSameRun(subject, Runs.values(text));
  }

  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void passesTheOfflineChecksOfJsbml(ExportSubject subject) throws XMLStreamException {
    SBMLDocument document = new SBMLReader().readSBMLFromString(sbml(subject));
    document.checkConsistencyOffline();
    assertEquals(
        List.of(),
        document.getErrorLog().getValidationErrors().stream()
            .filter(finding -> finding.isError() || finding.isFatal())
            .map(finding -> finding.getCode() + " " + finding.getMessage())
            .toList());
  }

  @Test
  void flowsComeBackAsTheyWereDeclared() {
    Export export = ExportFormat.SBML.write(Samples.subject(Samples.FLOWS, 1, 1), Progress.NONE);
    String text = Runs.translate(export.text()).text();
    for (String line :
        List.of("I -> I + 2*L: ", "I ->: ", "continuous warmth\n", "population N: I\n")) {
      assertTrue(text.contains("\n" + line), text);
    }
  }

  @Test
  void keepsWhatTheThresholdsNeed() {
    for (String text :
        List.of(
            Samples.shipped("dengue", "dengue-culling"),
            Samples.shipped("wolbachia", "wolbachia-release"))) {
      ExportSubject subject = Samples.subject(text, 1, 1);
      Translation back = Runs.translate(sbml(subject));
      Values values = Runs.values(back.text());
      Model model = subject.values().model();
      assertEquals(List.of(), back.notes());
      assertEquals(model.stateNames(), values.model().stateNames());
      assertEquals(model.controls(), values.model().controls());
      assertEquals(model.timeUnit(), values.model().timeUnit());
      assertEquals(model.citation(), values.model().citation());
      assertEquals(
          model.parameters().getFirst().range(), values.model().parameters().getFirst().range());
      assertEquals(
          Threshold.of(subject.values(), Progress.NONE).r0(),
          Threshold.of(values, Progress.NONE).r0(),
          1e-10);
    }
  }

  @Test
  void anAnnotationThatAnotherToolChangedIsReadOrReported() {
    String document = sbml(Samples.subject("I' = -I\ninfected I", 1, 1));
    assertEquals(
        Runs.translate(document),
        Runs.translate(document.replace("infected I", "\n infected\u00a0\n I")));
    for (String stale : List.of("infected J", "infected I; I(0) = 5")) {
      Translation translation = Runs.translate(document.replace("infected I", stale));
      assertTrue(translation.notes().getFirst().contains("left out"), stale);
      assertTrue(Runs.values(translation.text()).model().invasion().isEmpty());
    }
  }

  @Test
  void carriesOverridesAndKeepsFormulasLive() {
    Values changed =
        Runs.values(Samples.PULSES).with(Map.of("half", new Expr.Constant(1.0 / 3)), Map.of());
    Values back = Runs.values(Runs.translate(sbml(new ExportSubject("", changed, 0, 1, 1))).text());
    assertEquals(2.0 / 3, back.start()[0]);
    assertEquals(8, back.withParameter("half", 4).start()[0]);
  }

  private static String sbml(ExportSubject subject) {
    return ExportFormat.SBML.write(subject, Progress.NONE).text();
  }

  private static void assertSameRun(ExportSubject subject, Values back) {
    Grid grid = Grid.every(subject.step(), 0, subject.to());
    List<String> states = subject.values().model().stateNames();
    Runs.assertSameRows(
        Runs.rows(subject.values(), grid, states),
        Runs.rows(back, grid, back.model().stateNames().subList(0, states.size())),
        1e-7);
  }
}
