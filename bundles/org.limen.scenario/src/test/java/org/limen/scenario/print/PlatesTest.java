package org.limen.scenario.print;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.draw.Drawing;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.layout.Page;
import org.limen.chart.text.Notation;
import org.limen.model.InputException;
import org.limen.scenario.file.FigureRef;
import org.limen.scenario.file.SavedFigure;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;

/** From a scenario's text to the files that a journal gets. */
class PlatesTest {
  private static final String SCENARIO =
      """
      format = 1
      model = "m"

      [[analysis]]
      run = "simulate"
      to = 5

      [[analysis]]
      run = "simulate"  # the long run

      [[figure]]
      name = "fig1"
      of = ["simulate 2/series", "simulate/map"]
      width = "120 mm"
      height = 60
      font-size = 8
      letters = "lower"
      x-label = ["Time (day^{-1})", "auto"]
      x-limits = ["2 to 4", "auto"]
      contours = [1.5]
      hide = "S"
      rename = "I -> Infected, mu_v"
      """;

  private static final double[] STEPS = {0, 1, 2, 3, 4, 5};
  private static final Figure SERIES =
      Figure.builder("series", "Time series")
          .panel(Axis.linear("t"), Axis.linear("People"))
          .add(Layer.line("S", STEPS, STEPS))
          .add(Layer.line("I", STEPS, STEPS))
          .build();
  private static final Figure MAP =
      Figure.builder("map", "Map")
          .panel(Axis.linear("mu_v"), Axis.linear("Nguyễn ไทย"))
          .add(
              Layer.heatMap(
                  "R0", new double[] {0, 1}, new double[] {0, 1}, new double[] {1, 2, 1, 2}))
          .build();

  @Test
  void theChoicesReachTheDrawing() {
    List<String> texts = drawing(SCENARIO).texts();
    assertTrue(
        texts.containsAll(
            List.of("(a)", "(b)", "Time (day^{-1})", "mu_v", "1.5", "Infected, mu_v", "2", "4")),
        texts.toString());
    assertFalse(
        texts.contains("S") || texts.contains("5") || texts.contains("Time series"),
        texts.toString());
  }

  @Test
  void eachFormatHasTheSizeThatWasAskedFor() throws IOException {
    List<Drawing> drawing = List.of(drawing(SCENARIO));
    String svg = new String(ImageFormat.SVG.encode(drawing), StandardCharsets.UTF_8);
    assertTrue(svg.contains("width=\"120mm\" height=\"60mm\"") && svg.contains(">μ</tspan>"), svg);
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(ImageFormat.PNG.encode(drawing)));
    assertEquals(List.of(1417, 709), List.of(png.getWidth(), png.getHeight()));
    byte[] bytes = ImageFormat.PDF.encode(drawing);
    String pdf = new String(bytes, StandardCharsets.ISO_8859_1);
    assertTrue(pdf.matches("(?s)%PDF-1\\.4.*/MediaBox \\[0\\S* 0\\S* 340\\.15\\d* 170\\.07.*"));
    assertTrue(pdf.contains("/FontFile2"), "The font is embedded");
    assertArrayEquals(bytes, ImageFormat.PDF.encode(drawing));
  }

  @Test
  void faultsAreNamedAtTheirLines() {
    ScenarioText text = ScenarioText.read(SCENARIO.replace("height", "hieght"));
    assertEquals(15, text.problems().getFirst().line());
    assertTrue(text.problems().getFirst().message().contains("height"));
    assertThrows(InputException.class, () -> drawing(SCENARIO.replace("2 to 4", "4 to 2")));
    assertThrows(
        InputException.class, () -> drawing(SCENARIO.replace("font-size = 8", "font-size = 30")));
  }

  @Test
  void savedFiguresFollowTheirAnalysesThroughEdits() {
    String edited = ScenarioEditor.of(SCENARIO).removeAnalysis(0).text();
    SavedFigure left = ScenarioText.read(edited).scenario().figures().getFirst();
    assertEquals(List.of(new FigureRef("simulate", 1, "series")), left.parts());
    var other = new SavedFigure("fig2", left.parts(), Map.of("width", List.of("89")));
    String both =
        ScenarioEditor.of(edited).figure(-1, other).addAnalysis("threshold", Map.of()).text();
    assertEquals(List.of(left, other), ScenarioText.read(both).scenario().figures());
    assertTrue(both.contains("format = 2") && both.contains("# the long run"), both);
    assertEquals(
        List.of(),
        ScenarioText.read(ScenarioEditor.of(both).removeAnalysis(0).text()).scenario().figures());
  }

  private static Drawing drawing(String text) {
    Scenario scenario = ScenarioText.read(text).scenario();
    Plates plates = new Plates(scenario, Notation.of(List.of("mu_v")));
    List<Plates.Drawn> drawn = new ArrayList<>(plates.drawn(scenario.steps().get(0), List.of(MAP)));
    drawn.addAll(plates.drawn(scenario.steps().get(1), List.of(SERIES)));
    return plates.plate(scenario.figures().getFirst(), drawn).orElseThrow().drawing(Page.Use.FILE);
  }
}
