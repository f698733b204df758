package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.ISeries;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Request;
import org.limen.chart.draw.Box;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.Probe;
import org.limen.chart.layout.Reading;
import org.limen.chart.swt.FigureViewer;
import org.limen.chart.swt.FlatButton;

/** Reading and exporting a chart. */
class ReadAChartJourneyTest extends Journey {
  private static final String DECAY =
      """
      param k = 0.1 in [0.01, 1]
      x' = -k*x
      y' = k*x
      x(0) = 1000
      control k
      """;

  private static Plot plot() {
    return Ui.chart().scene().orElseThrow().plots().getFirst();
  }

  private static Control area() {
    Ui.chart();
    return Ui.all(Chart.class).getFirst().getPlotArea().getControl();
  }

  /** Sends a mouse event at a time, in the middle of the plot's height. */
  private static void mouse(int type, double time, int modifiers, int count) {
    Event event = new Event();
    event.button = 1;
    event.count = count;
    event.stateMask = modifiers;
    event.x = (int) Math.round(plot().x().pixel(time) - plot().box().x());
    event.y = (int) plot().box().height() / 2;
    area().notifyListeners(type, event);
  }

  private static void drag(double from, double to, int modifiers) {
    mouse(SWT.MouseDown, from, modifiers, 1);
    mouse(SWT.MouseMove, to, modifiers, 0);
    mouse(SWT.MouseUp, to, modifiers, 1);
  }

  private static void press(String label) {
    FlatButton button =
        Ui.all(FlatButton.class).stream()
            .filter(each -> each.text().equals(label))
            .findFirst()
            .orElseThrow();
    assertTrue(button.getEnabled(), label + " is greyed out");
    button.notifyListeners(SWT.Selection, new Event());
  }

  private static void assertTimes(double from, double to) {
    assertEquals(from, plot().x().range().min(), 0.5);
    assertEquals(to, plot().x().range().max(), 0.5);
  }

  private static List<String> drawn() {
    Ui.chart();
    return Stream.of(Ui.all(Chart.class).getFirst().getSeriesSet().getSeries())
        .map(ISeries::getDescription)
        .toList();
  }

  @BeforeEach
  void openTheDecay() throws IOException {
    write("decay.model", DECAY);
    open(
        write(
            "decay.scenario",
            "model = \"decay.model\"\n[[analysis]]\nrun = \"simulate\"\nto = 100\n"));
  }

  @Test
  void theCurveOnScreenAndTheCrosshairAgreeWithTheClosedForm() {
    ISeries<?> series = Ui.all(Chart.class).getFirst().getSeriesSet().getSeries()[0];
    assertTrue(series.getXSeries().length > 10);
    for (int i = 0; i < series.getXSeries().length; i++) {
      assertEquals(1000 * Math.exp(-0.1 * series.getXSeries()[i]), series.getYSeries()[i], 1e-3);
    }
    Reading reading =
        Probe.at(
            Ui.chart().scene().orElseThrow(), plot(), plot().x().pixel(10), plot().box().centerY());
    double time = plot().x().value(reading.x());
    assertEquals(
        1000 * Math.exp(-0.1 * time), Double.parseDouble(reading.values().getFirst().text()), 0.01);
  }

  @Test
  void zoomAndPanOutlastASliderMoveUntilTheyAreReset() {
    drag(20, 60, SWT.NONE);
    assertTimes(20, 60);
    drag(50, 40, SWT.SHIFT);
    assertTimes(30, 70);
    mouse(SWT.MouseWheel, 50, SWT.NONE, 3);
    assertTimes(34, 66);
    Ui.drag("k", 0.1, 0.3);
    assertTimes(34, 66);
    press("Reset");
    assertTimes(0, 100);
  }

  @Test
  void theExportsShowTheToggledSeriesOnPowersOfTen() throws IOException {
    assertEquals(List.of("x", "y"), drawn());
    Box entry =
        Ui.chart().scene().orElseThrow().legend().places().entrySet().stream()
            .filter(place -> place.getValue().label().equals("y"))
            .findFirst()
            .orElseThrow()
            .getKey();
    Ui.mouse(
        Ui.all(Chart.class).getFirst().getParent(),
        SWT.MouseDown,
        (int) entry.centerX(),
        (int) entry.centerY());
    assertEquals(List.of("x"), drawn());
    press("Log");

    for (String name : List.of("chart.svg", "chart.png", "chart.csv")) {
      Ui.chart().export(folder.resolve(name));
    }

    String svg = Files.readString(folder.resolve("chart.svg")).replaceAll("</?tspan[^>]*>", "");
    List.of(">0.1<", ">1<", ">10<", ">1000<")
        .forEach(label -> assertTrue(svg.contains(label), label));
    assertFalse(svg.contains(">y<"));
    assertEquals(2125, ImageIO.read(folder.resolve("chart.png").toFile()).getWidth());
    assertEquals(
        List.of("t,x,y", "0,1000,0"),
        Files.readAllLines(folder.resolve("chart.csv")).subList(0, 2));
  }

  @Test
  void aDragPicksASpanWhereTheFigureOffersThat() {
    List<Request> requests = new ArrayList<>();
    inOwnWindow(
        viewer -> {
          viewer.onRequest(requests::add);
          viewer.setFigure(
              Figure.builder("pick", "")
                  .panel(Axis.linear("x").range(0, 1), Axis.linear("y"))
                  .onDrag(Action.edit("Pick").setting("window", "{from}:{to}"))
                  .build());
          Control area = firstChart(viewer).getPlotArea().getControl();
          Ui.mouse(area, SWT.MouseDown, 0, 5);
          Ui.mouse(area, SWT.MouseUp, 5000, 5);
        });
    assertEquals(Map.of("window", "0:1"), requests.getFirst().settings());
  }

  @Test
  void viewersFreeTheirHandlesWhateverTheyHaveShown() {
    Runnable showAll =
        () -> inOwnWindow(viewer -> List.of(3, 1, 2).forEach(panels -> show(viewer, panels)));
    showAll.run();
    Display display = Ui.display();
    display.setTracking(true);
    try {
      showAll.run();
      assertEquals(
          List.of(),
          Stream.of(display.getDeviceData().objects)
              .filter(each -> !(each instanceof Color))
              .toList());
    } finally {
      display.setTracking(false);
    }
  }

  private static void show(FigureViewer viewer, int panels) {
    double[] x = {1, 2};
    Figure.Builder figure = Figure.builder("all", "");
    for (int i = 0; i < panels; i++) {
      figure.panel(Axis.linear("across"), Axis.log("upwards"));
      figure
          .add(Layer.heatMap("z", x, x, new double[] {1, 2, 3, 4}))
          .add(Layer.line("a", x, x).dashed())
          .add(Layer.point("b", 1, 1));
    }
    viewer.setFigure(figure.build());
    Control area = firstChart(viewer).getPlotArea().getControl();
    boolean[] painted = {false};
    area.addListener(SWT.Paint, event -> painted[0] = true);
    Ui.waitUntil("the chart is painted", () -> painted[0]);
  }

  private static Chart firstChart(Composite root) {
    return charts(root).findFirst().orElseThrow();
  }

  private static Stream<Chart> charts(Control control) {
    return switch (control) {
      case Chart chart -> Stream.of(chart);
      case Composite parent ->
          Stream.of(parent.getChildren()).flatMap(ReadAChartJourneyTest::charts);
      default -> Stream.empty();
    };
  }

  private static void inOwnWindow(Consumer<FigureViewer> steps) {
    Shell shell = new Shell(Ui.display());
    try {
      shell.setLayout(new FillLayout());
      FigureViewer viewer = new FigureViewer(shell);
      shell.setSize(500, 400);
      shell.open();
      steps.accept(viewer);
    } finally {
      shell.dispose();
    }
  }
}
