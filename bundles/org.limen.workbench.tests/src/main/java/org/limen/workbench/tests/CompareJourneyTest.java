package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.limen.scenario.Analysis;
import org.limen.scenario.SettingGroup;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Controls;

/** Scenarios side by side: the form and its text, variants, pins, slow analyses and commands. */
class CompareJourneyTest extends Journey {
  private SessionTab tab;

  @BeforeEach
  void openTheSample() throws IOException {
    tab = openSample("");
  }

  @Test
  void formAndSourceStayInStepUnderOneUndoHistory() {
    Ui.drag("p", 0.2, 0.6, 0.9);
    assertEquals(Samples.SCENARIO.replace("p = 0.5", "p = 0.9"), text());
    Ui.click("Source");
    Ui.retype("p = 0.9", "p = 0.25");
    Ui.click("Setup");
    assertEquals("0.25", Ui.find(Text.class, "p").getText());
    assertR0("3");

    Ui.menu("Edit", "Undo");
    assertEquals("0.9", Ui.find(Text.class, "p").getText());
    Ui.menu("Edit", "Undo");
    assertEquals(Samples.SCENARIO, text());
    assertFalse(tab.isDirty());
    Ui.menu("Edit", "Redo");
    assertR0("0.4");
  }

  @Test
  void aValueThatIsNoneStaysOutOfTheScenario() {
    Ui.enter("p", "2*gama");
    Ui.waitForWords("gamma");
    assertEquals(Samples.SCENARIO, text());
    Ui.enter("p", "2*gamma");
    assertR0("2.4");
    Ui.click("Reset p");
    assertR0("2");
  }

  @Test
  void anErrorInTheTextTakesTheVerdictAwayUntilItIsMended() {
    Ui.click("Source");
    Ui.retype("p = 0.5", "p = = 0.5");
    assertTrue(Ui.verdict().contains("Line 6"), Ui.verdict());
    assertFalse(Ui.verdict().contains("R0"));
    Ui.waitForWords("Out of date");
    Ui.retype("= =", "=");
    assertR0("2");
  }

  @Test
  void eachTabHasItsOwnResultsAndTheTableShowsWhatDiffers() {
    Ui.menu("Scenario", "Duplicate");
    assertNotSame(tab, Ui.settle());
    Ui.enter("p", "0.9");
    assertR0("0.4");
    Ui.menu("View", "Previous Tab");
    assertR0("2");

    Ui.click("Compare");
    Ui.click("Include the other open tabs");
    List<List<String>> rows = comparison();
    Ui.click("Include the other open tabs");
    assertTrue(rows.contains(List.of("p", "0.5", "0.9")), rows.toString());
    assertTrue(rows.contains(List.of("R₀", "2", "0.4")), rows.toString());
    assertTrue(rows.stream().noneMatch(row -> row.contains("β")), rows.toString());
  }

  @Test
  void variantsAndPinsAreOverlaidAndCompared() {
    Ui.click("No nets");
    assertEquals(List.of("Baseline", "No nets"), Ui.overlaid());
    Ui.click("Pin");
    Ui.enter("p", "0.6");
    assertEquals(List.of("Baseline", "No nets", "Pin 1: p 0.5"), Ui.overlaid());

    Ui.click("Compare");
    assertTrue(comparison().contains(List.of("R₀", "1.6", "4", "2")), comparison().toString());
    Ui.showResults("Time series");
    Ui.menu("Scenario", "Remove Pins");
    assertEquals(List.of("Baseline", "No nets"), Ui.overlaid());
  }

  @Test
  void aVariantIsAddedAndEditedInTheForm() {
    Ui.click("Add a variant");
    Ui.enter("Name", "Treatment");
    Ui.enter("Values", "gamma = 0.8");
    assertTrue(Ui.verdict().matches("(?s).*Treatment: [^\n]*R0 is 0\\.5.*"), Ui.verdict());
    Ui.click("Remove this variant");
    assertEquals(1, tab.session().scenario().variants().size());
  }

  @Test
  void aSlowAnalysisRunsOnRequestAndIsMarkedStale() {
    Analysis sweep = Desk.get().library().analyses().find("sweep").orElseThrow();
    Ui.dropDown("Add an analysis", sweep.title());
    Ui.pick(sweep.setting("vary").orElseThrow().label(), "p");
    Track track = Ui.settle().session().tracks().of("sweep").orElseThrow();
    assertEquals(Track.Status.NOT_RUN, track.status());

    Ui.click("Run");
    Ui.settle();
    assertEquals(Track.Status.CURRENT, track.status());
    assertEquals(List.of(), tab.session().tracks().trusted().failures());

    Ui.fold("Parameters");
    Ui.enter("beta", "1");
    Ui.waitForWords(sweep.title() + " (stale)");
    Ui.menu("Edit", "Undo");
    assertEquals(Track.Status.CURRENT, track.status());
  }

  @Test
  void aLongRunCanBeStopped() throws IOException {
    String endless =
        "\n[[analysis]]\nrun = \"sweep\"\nvary = [\"p\", \"beta\"]\ngrid = 1000\nto = 100000\n";
    Track track =
        open(write("long.scenario", Samples.SCENARIO + endless))
            .session()
            .tracks()
            .of("sweep")
            .orElseThrow();
    Ui.showResults(track.title());
    Ui.menu("Scenario", "Run All");
    Ui.click("Stop");
    Ui.settle();
    assertEquals(Track.Status.STOPPED, track.status());
  }

  @Test
  void everyAnalysisHasAFieldForEachOfItsSettings() {
    boolean readingOpen = false;
    for (Analysis analysis : Desk.get().library().analyses().all()) {
      Ui.dropDown("Add an analysis", analysis.title());
      Stream.concat(
              Stream.of("More settings"),
              analysis.groups().stream().filter(SettingGroup::folded).map(SettingGroup::heading))
          .distinct()
          .filter(
              title ->
                  Ui.all(Canvas.class).stream()
                      .anyMatch(each -> title.equals(each.getData(Controls.NAME))))
          .forEach(Ui::fold);
      if (analysis.input().needsCases() && !readingOpen) {
        Ui.fold("How the file was read");
        Ui.fold("All reading options");
        readingOpen = true;
      }
      analysis.settings().forEach(setting -> Ui.find(Control.class, setting.label()));
      Ui.click("Remove this analysis");
    }
    assertEquals(2, tab.session().steps().size());
  }

  @Test
  void theCommandRepeatsTheAnalysisOnShow() {
    Ui.enter("p", "0.7");
    Ui.menu("Scenario", "Copy as Command");
    assertEquals(
        "limen simulate " + folder.resolve("nets.model") + " --set p=0.7 --to 60", Ui.clipboard());
  }

  @Test
  void openScenariosFollowAnUnsavedEditOfTheirModel() {
    open(folder.resolve("nets.model"));
    Ui.retype("beta = 0.8", "beta = 1.2");
    Ui.menu("View", "Previous Tab");
    assertR0("3");
    assertFalse(tab.isDirty());

    Tabs.page().closeEditor(Tabs.page().getDirtyEditors()[0], false);
    assertR0("2");
  }

  private String text() {
    return tab.session().buffer().text();
  }

  private static List<List<String>> comparison() {
    Ui.settle();
    return Ui.cells(Ui.find(Table.class, "Comparison")).stream()
        .map(row -> row.subList(1, row.size()))
        .toList();
  }
}
