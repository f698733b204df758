package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.Test;
import org.limen.chart.layout.Plot;
import org.limen.model.Values;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;

/** Clicks and drags on figures, and the next steps that results offer. */
class FigureActionsTest extends Journey {
  private static final LocalDate FIRST_DAY = LocalDate.of(2021, 1, 4);

  @Test
  void aClickOnABranchOpensThatStateAsAScenario() throws IOException {
    openWith("[[analysis]]\nrun = \"bifurcation\"\nvary = \"p=0:1\"\n");

    // The endemic state has I = N*(1 - 1/R0), and R0 is 4*(1 - p).
    press(0.25, 1000 * (1 - 1 / 3.0), 0.25);

    Values picked = newTab().values().orElseThrow();
    double r0 = 4 * (1 - picked.parameter("p"));
    assertEquals(3, r0, 0.2);
    assertEquals(1000 * (1 - 1 / r0), picked.start()[1], 0.01);
  }

  @Test
  void aClickOnABasinMapDrawsThatTrajectory() throws IOException {
    write("allee.model", "x' = x*(x - 1)*(3 - x)\ny' = -y\nx(0) = 2\n");
    open(
        write(
            "allee.scenario",
            "model = \"allee.model\"\n[[analysis]]\nrun = \"basins\"\nvary = [\"x=0:2\", \"y=0:1\"]\ngrid = 21\n"));
    Ui.menu("Scenario", "Run All");

    press(0.5, 0.7, 0.5);

    Session copy = newTab();
    assertArrayEquals(new double[] {0.5, 0.7}, copy.values().orElseThrow().start(), 0.06);
    assertEquals("simulate", copy.front().orElseThrow().step().analysis());
    assertEquals(
        0, copy.tracks().trusted().outcomes().getFirst().result().number("final", "x"), 1e-6);
  }

  @Test
  void aDragAcrossTheCasesPicksTheWindowForRt() throws IOException {
    write("counts.csv", outbreak());
    Session session =
        open(write(
                "rt.scenario",
                "cases = \"counts.csv\"\n[[analysis]]\nrun = \"rt\"\nserial-interval = \"5,2\"\n"))
            .session();

    press(FIRST_DAY.toEpochDay() + 5.4, 1, FIRST_DAY.toEpochDay() + 20.4);

    Ui.waitUntil("the window is set", () -> session.buffer().text().contains("window"));
    Ui.settle();
    assertEquals(
        List.of("2021-01-09:2021-01-24"), session.steps().getFirst().settings().get("window"));
    assertTrue(Ui.verdict().contains("rising"), Ui.verdict());
  }

  @Test
  void fittedValuesBecomeAScenarioWithAVerdict() throws IOException {
    write("counts.csv", outbreak());
    openWith(
        "cases = \"counts.csv\"\n[[analysis]]\nrun = \"fit\"\nestimate = \"beta\"\nerrors = \"poisson\"\nstarts = 1\n");

    Ui.click("Make these fitted values a scenario");

    assertEquals(0.6, newTab().values().orElseThrow().parameter("beta"), 0.01);
    assertTrue(Ui.verdict().contains("R0 is 1.5"), Ui.verdict());
  }

  /** Daily infections of the sample model with beta = 0.6, whose I follows a logistic curve. */
  private static String outbreak() {
    var counts = new StringBuilder("date,cases\n");
    for (int day = 0; day < 40; day++) {
      double infected = 1000 / 3.0 / (1 + (100 / 3.0 - 1) * Math.exp(-0.1 * (day + 0.5)));
      long cases = Math.round(0.3 * infected * (1 - infected / 1000));
      counts.append(FIRST_DAY.plusDays(day)).append(',').append(cases).append('\n');
    }
    return counts.toString();
  }

  private void openWith(String rest) throws IOException {
    write("nets.model", Samples.MODEL);
    open(write("nets.scenario", "model = \"nets.model\"\n" + rest));
    Ui.menu("Scenario", "Run All");
    Ui.settle();
  }

  private static Session newTab() {
    Ui.waitUntil("a second tab opens", () -> Desk.get().sessions().size() == 2);
    return Ui.settle().session();
  }

  /** Presses the mouse at a place in the first plot, and lets go at the same height. */
  private static void press(double x, double y, double releaseX) {
    Plot plot = Ui.chart().scene().orElseThrow().plots().getFirst();
    Control area = Ui.all(Chart.class).getFirst().getPlotArea().getControl();
    int from = (int) Math.round(plot.x().pixel(x) - plot.box().x());
    int to = (int) Math.round(plot.x().pixel(releaseX) - plot.box().x());
    int height = (int) Math.round(plot.y().pixel(y) - plot.box().y());
    Ui.mouse(area, SWT.MouseDown, from, height);
    Ui.mouse(area, SWT.MouseMove, to, height);
    Ui.mouse(area, SWT.MouseUp, to, height);
  }
}
