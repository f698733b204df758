package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.TextButton;

/** Analyses are found by the field's words, and set up from lists. */
class FormsJourneyTest extends Journey {
  @Test
  void anAnalysisIsFoundByTheWordsOfTheField() throws IOException {
    openSample("");
    Map.of("heatmap", "Sweep", "PRCC", "Sensitivity", "bifurcation", "Branches")
        .forEach(
            (words, title) -> {
              Ui.find(Text.class, "Find an analysis").setText(words);
              assertEquals(title, Ui.find(TextButton.class, "Add " + title).text());
            });
    Ui.enter("Find an analysis", "heat map");
    assertEquals(Map.of("vary", List.of("p")), lastSettings());
  }

  @Test
  void aRangeIsFilledInAndTakesWhatPeopleType() throws IOException {
    openSample("");
    Ui.dropDown("Add an analysis", "Critical effort");
    assertEquals(List.of("", "p", "beta", "gamma"), Ui.offered("Vary"));
    assertEquals(List.of("0", "1"), ends());
    assertFalse(Ui.offered("Vary").contains("I"));

    Ui.enter("Vary to", "85%");
    assertEquals(List.of("p=0:85%"), lastSettings().get("vary"));
    Ui.enter("Vary from", "0 to 0.9");
    assertEquals(List.of("0", "0.9"), ends());
    Ui.enter("Vary from", "beta=0.3:0.6");
    assertEquals(List.of("0.3", "0.6"), ends());
    Session session = Ui.settle().session();
    assertEquals(List.of(), session.allProblems());
    assertTrue(Ui.verdict().contains("0.4"), Ui.verdict());
  }

  @Test
  void everyDistributionOnOfferIsAccepted() throws IOException {
    Session session = openSample("").session();
    Ui.dropDown("Add an analysis", "Uncertainty");
    Ui.pick("Vary", "p");
    List<String> spreads = Ui.offered("Vary spread");
    assertEquals(8, spreads.size(), spreads.toString());
    for (String spread : spreads) {
      Ui.pick("Vary spread", spread);
      assertEquals(List.of(), session.allProblems(), spread);
      assertEquals(
          spreads.indexOf(spread), Ui.find(Combo.class, "Vary spread").getSelectionIndex());
    }
    Ui.click("±20% on everything");
    assertEquals(List.of("±20%"), lastSettings().get("vary"));
  }

  @Test
  void oneStudyRanksTheInputsForSeveralOutputs() throws IOException {
    openSample("");
    Ui.dropDown("Add an analysis", "Sensitivity");
    Ui.enter("Samples", "60");
    Ui.enter("Output", "R0, peak(I)");
    Ui.click("Run");
    assertEquals(List.of("R0", "peak(I)"), series());
  }

  @Test
  void aFamilyOfCurvesIsDrawnWithoutItsTransient() throws IOException {
    openSample("");
    Ui.click("Edit Time series");
    Ui.dropDown("Suggestions for Show", "I");
    Ui.enter("Leave out the first", "20");
    Ui.fold("Family of curves");
    Ui.pick("A curve for each", "p");
    Ui.enter("Curves", "3");
    assertEquals(List.of("p = 0", "p = 0.5", "p = 1"), series());
    assertEquals(20, Ui.chart().scene().orElseThrow().plots().getFirst().x().range().min());
  }

  @Test
  void anIndexedParameterIsEditedAsATableAndFollowsItsFile() throws IOException {
    write("places.csv", "name,b\nnorth,0.2\nsouth,0.6\n");
    write(
        "places.model",
        """
        index i from "places.csv" column "name"
        param b[i] from "places.csv" column "b"
        I[i]' = b[i]*I[i]*(1 - I[i]) - 0.2*I[i]
        I[i](0) = 0.1
        infected I
        """);
    Session session =
        open(write(
                "places.scenario", "model = \"places.model\"\n[[analysis]]\nrun = \"threshold\"\n"))
            .session();
    assertR0("3");
    Ui.click("Table of b");
    Table table = Ui.find(Table.class, "Members of b");
    assertEquals("south 0.6", table.getItem(1).getText(0) + " " + table.getItem(1).getText(1));

    table.setSelection(1);
    table.notifyListeners(SWT.DefaultSelection, new Event());
    Ui.enter("b[south]", "80%");
    assertR0("4");
    assertEquals(Map.of("b[south]", "80%"), session.scenario().overrides().values());
    Controls.copy(table, "South\t0.1\r\nnorth\t1\r\n");
    Ui.click("Paste b");
    assertR0("5");
    Ui.click("Reset the members of b");
    assertR0("3");

    write("places.csv", "name,b\nnorth,1.25\nsouth,0.6\n");
    Ui.waitUntil("the table is read again", () -> Ui.verdict().contains("R0 is 6.25"));
  }

  private static List<String> series() {
    return Ui.chart().figure().orElseThrow().layers().stream()
        .map(layer -> layer.style().name())
        .toList();
  }

  private static List<String> ends() {
    return Stream.of("Vary from", "Vary to")
        .map(name -> Ui.find(Text.class, name).getText())
        .toList();
  }

  private static Map<String, List<String>> lastSettings() {
    return Ui.settle().session().steps().getLast().settings();
  }
}
