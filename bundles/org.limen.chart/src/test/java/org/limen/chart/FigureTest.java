package org.limen.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.limen.chart.Style.Stroke;

class FigureTest {
  private static Figure overlay(Figure a, Figure b) {
    SequencedMap<String, Figure> variants = new LinkedHashMap<>();
    variants.put("a", a);
    variants.put("b", b);
    return Figure.overlay(variants);
  }

  private static List<Style> lineStyles(Figure figure) {
    return figure.layers().stream()
        .filter(l -> l.shape() instanceof Shape.Line)
        .map(Layer::style)
        .toList();
  }

  @Test
  void isNotChangedThroughTheArraysThatItWasGiven() {
    double[] x = {1, 2};
    Layer layer = Layer.line("a", x, x);
    x[0] = 9;
    assertEquals(Layer.line("a", new double[] {1, 2}, new double[] {1, 2}), layer);
  }

  @Test
  void refusesColumnsOfDifferentLengths() {
    assertThrows(
        IllegalArgumentException.class, () -> Layer.line("a", new double[2], new double[3]));
  }

  @Test
  void overlayOfSeveralQuantitiesKeepsTheirColoursAndVariesTheDashes() {
    for (Style style : lineStyles(overlay(Samples.series(0.5), Samples.series(0)))) {
      assertEquals(style.name(), style.colorKey());
      assertEquals(style.variant().equals("a") ? Stroke.SOLID : Stroke.DASHED, style.stroke());
    }
  }

  @Test
  void overlayOfBranchesKeepsDashesForStabilityAndDrawsCommonMarksOnce() {
    Figure both = overlay(Samples.branches(), Samples.branches());
    for (Style style : lineStyles(both)) {
      assertEquals(style.variant(), style.colorKey());
      assertEquals(style.name().equals("Stable") ? Stroke.SOLID : Stroke.DASHED, style.stroke());
    }
    assertEquals(1, both.layers().stream().filter(l -> l.shape() instanceof Shape.Level).count());
  }

  @Test
  void overlayPutsMapsSideBySide() {
    Figure both = overlay(Samples.heat(), Samples.heat());
    assertEquals(List.of("a", "b"), both.panels().stream().map(Panel::title).toList());
    assertEquals(2, both.columns());
  }

  @Test
  void stackingSeparatesSmallSeriesAndRepeatsThePulses() {
    Figure stacked = Samples.series(0.5).stackedByScale();
    assertEquals(List.of("S, R", "Iv"), stacked.panels().stream().map(p -> p.y().label()).toList());
    assertEquals(
        2, stacked.layers().stream().filter(l -> l.shape() instanceof Shape.Events).count());
  }

  @Test
  void linesKeepTheirColoursAndWhileReadableTheirPanels() {
    Figure before = Samples.series(0.5).stackedByScale();
    Figure after = Samples.series(0.85).stackedByScale();
    assertEquals(3, after.panels().size());
    assertEquals(before.colorKeys(), after.colorKeys());
    Figure steady = after.stackedLike(before);
    assertEquals(List.of("S, R", "Iv"), steady.panels().stream().map(p -> p.y().label()).toList());
    assertEquals(Set.copyOf(after.layers()), Set.copyOf(steady.layers()));
    Figure far = Samples.series(0.999).stackedByScale();
    assertSame(far, far.stackedLike(before));
  }

  @Test
  void contourOfAConeIsOneClosedCircle() {
    double[] axis = Samples.steps(-2, 2, 80);
    double[] z = new double[80 * 80];
    Arrays.setAll(z, k -> Math.hypot(axis[k % 80], axis[k / 80]));
    Shape.Line circle = (Shape.Line) Layer.contour("", axis, axis, z, 1).shape();
    int last = circle.x().size() - 2;
    double length = 0;
    for (int i = 1; i <= last; i++) {
      assertEquals(1, Math.hypot(circle.x().get(i), circle.y().get(i)), 1e-3);
      length +=
          Math.hypot(
              circle.x().get(i) - circle.x().get(i - 1), circle.y().get(i) - circle.y().get(i - 1));
    }
    assertEquals(2 * Math.PI, length, 0.01);
    assertEquals(circle.x().get(0), circle.x().get(last));
  }

  @Test
  void contourPartsTheCornersOfASaddleThatDifferFromItsMiddle() {
    double[] unit = {0, 1};
    Shape.Line line =
        (Shape.Line) Layer.contour("", unit, unit, new double[] {3, -1, -1, 3}, 0).shape();
    // The middle is above the level, so each piece cuts off one low corner, at (1, 0) or (0, 1).
    assertEquals(0.75, Math.abs(line.x().get(0) - line.y().get(0)));
    assertEquals(line.x().get(0) - line.y().get(0), line.x().get(1) - line.y().get(1));
  }
}
