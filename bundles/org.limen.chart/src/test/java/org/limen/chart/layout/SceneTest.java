package org.limen.chart.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Meaning;
import org.limen.chart.Request;
import org.limen.chart.Samples;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Svg;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;

class SceneTest {
  private static final Page PAGE =
      new Page(700, 400, 1, Theme.LIGHT, TextMetrics.ESTIMATED, Page.Use.SCREEN);

  private static Scene scene(Figure figure) {
    return Scene.of(figure, View.INITIAL, PAGE);
  }

  private static Plot plot(Axis y, double[] xs, double[] ys) {
    return scene(
            Figure.builder("", "").panel(Axis.linear("x"), y).add(Layer.line("a", xs, ys)).build())
        .plots()
        .getFirst();
  }

  private static List<double[]> paths(Plot plot) {
    return plot.curves().getFirst().lines().paths();
  }

  private static Reading read(Figure figure, double x, double y) {
    Scene scene = scene(figure);
    Plot plot = scene.plots().getFirst();
    return Probe.at(scene, plot, plot.x().pixel(x), plot.y().pixel(y));
  }

  @Test
  void aMillionPointsAreThinnedAndKeepASingleSpike() {
    double[] x = Samples.steps(0, 1, 1_000_000);
    double[] y = new Random(1).doubles(x.length).toArray();
    y[123_457] = 50;
    Plot plot = plot(Axis.linear("y"), x, y);
    double[] path = paths(plot).getFirst();
    assertTrue(path.length / 2 <= 4 * (plot.box().width() + 1));
    double top =
        IntStream.range(0, path.length / 2).mapToDouble(i -> path[2 * i + 1]).min().orElseThrow();
    assertEquals(50, plot.y().value(top), 1e-9);
  }

  @Test
  void aCycleThatIsTracedAThousandTimesCostsAFewTurns() {
    double[] angle = Samples.steps(0, 2000 * Math.PI, 1_000_000);
    Plot plot =
        plot(Axis.linear("y"), Samples.map(angle, Math::cos), Samples.map(angle, Math::sin));
    assertTrue(paths(plot).stream().mapToInt(path -> path.length / 2).sum() < 5000);
  }

  @Test
  void aCurveThatWindsOntoACycleIsNotBrokenIntoDashes() {
    double[] angle = Samples.steps(0, 400 * Math.PI, 200_000);
    Plot plot =
        plot(
            Axis.linear("y"),
            Samples.map(angle, a -> (1 - 0.5 * Math.exp(-a / 100)) * Math.cos(a)),
            Samples.map(angle, a -> (1 - 0.5 * Math.exp(-a / 100)) * Math.sin(a)));
    for (double[] path : paths(plot)) {
      double length = 0;
      for (int i = 2; i < path.length; i += 2) {
        length += Math.hypot(path[i] - path[i - 2], path[i + 1] - path[i - 1]);
      }
      assertTrue(length > 100, "A piece of " + length + " pixels");
    }
  }

  @Test
  void badNewsIsRedWhereverItComesAndInEveryVariant() {
    Function<List<String>, Figure> map =
        outcomes ->
            Figure.builder("map", "")
                .panel(Axis.linear("x"), Axis.linear("y"))
                .add(Layer.categoryMap("", new double[1], new double[1], new int[1], outcomes))
                .meaning("persists", Meaning.BAD)
                .build();
    SequencedMap<String, Figure> variants = new LinkedHashMap<>();
    variants.put("one", map.apply(List.of("persists")));
    variants.put("other", map.apply(List.of("a", "b", "persists")));
    for (Figure figure :
        List.of(variants.get("one"), variants.get("other"), Figure.overlay(variants))) {
      Palette palette = new Palette(figure, Theme.LIGHT);
      assertEquals(Theme.mix(Theme.LIGHT.paper(), 0xD55E00, 0.55), palette.category("persists"));
      assertNotEquals(palette.category("persists"), palette.category("b"));
    }
  }

  @Test
  void linesBreakAtNanAndAtWhatALogAxisCannotShow() {
    double[] x = Samples.steps(0, 7, 8);
    double[] y = {1, 2, Double.NaN, 3, 4, 0, 5, 6};
    assertEquals(2, paths(plot(Axis.linear("y"), x, y)).size());
    assertEquals(3, paths(plot(Axis.log("y"), x, y)).size());
  }

  @Test
  void aLineKeepsItsCourseWhenZoomedFarBetweenTwoPoints() {
    double[] ends = {0, 1};
    Figure figure =
        Figure.builder("", "")
            .panel(Axis.linear("x"), Axis.linear("y"))
            .add(Layer.line("", ends, ends))
            .build();
    Plot whole = scene(figure).plots().getFirst();
    Interval narrow = new Interval(0.5, 0.500001);
    View view = View.INITIAL.zoomed(whole, Along.X, narrow).zoomed(whole, Along.Y, narrow);
    Plot zoomed = Scene.of(figure, view, PAGE).plots().getFirst();
    double[] path = paths(zoomed).getFirst();
    assertTrue(zoomed.box().grown(5).contains(Box.between(path[0], path[1], path[2], path[3])));
    assertEquals(zoomed.x().value(path[2]), zoomed.y().value(path[3]), 1e-12);
  }

  @Test
  void theYAxisFitsWhatIsInViewAfterAZoomOnX() {
    Figure figure = Samples.decay();
    View view = View.INITIAL.zoomed(scene(figure).plots().getFirst(), Along.X, new Interval(0, 5));
    Interval range = Scene.of(figure, view, PAGE).plots().getFirst().y().range();
    assertTrue(range.min() > 0.5 && range.max() > 2000, range.toString());
  }

  @Test
  void theLegendListsQuantitiesAndVariantsApartAndAboveThePlots() {
    Scene scene = scene(Samples.overlay());
    assertEquals(
        List.of("S", "R", "Iv", "Pulses", "Spraying", "No control"),
        scene.legend().entries().stream().map(Legend.Entry::label).toList());
    scene
        .legend()
        .places()
        .keySet()
        .forEach(place -> assertFalse(place.overlaps(scene.plots().getFirst().box())));
  }

  @Test
  void aLabelStandsClearOfTheLineThroughItsPoint() {
    double[] x = {0, 2};
    Figure figure =
        Figure.builder("", "")
            .panel(Axis.linear("x"), Axis.linear("y"))
            .add(Layer.line("", x, x))
            .add(Layer.point("here", 1, 1))
            .build();
    Plot plot = scene(figure).plots().getFirst();
    Glyph.Text label = (Glyph.Text) plot.front().getLast();
    assertTrue(Math.abs(label.y() - plot.y().pixel(plot.x().value(label.x()))) > 15);
  }

  @Test
  void togglesHideSeriesWithoutChangingTheOthersColours() {
    View view =
        View.INITIAL
            .toggled(new View.Toggle("S", ""), false)
            .toggled(new View.Toggle("", "No control"), false);
    List<Plot.Curve> all = scene(Samples.overlay()).plots().getFirst().curves();
    List<Plot.Curve> rest = Scene.of(Samples.overlay(), view, PAGE).plots().getFirst().curves();
    assertEquals(
        List.of("R, Spraying", "Iv, Spraying"), rest.stream().map(Plot.Curve::label).toList());
    assertEquals(all.get(1).lines().pen(), rest.getFirst().lines().pen());
  }

  @Test
  void theCrosshairReadsEverySeriesAtTheNearestTime() {
    Reading reading = read(Samples.series(0), 40.02, 100);
    assertEquals("t (days) = 40", reading.heading());
    assertEquals(
        List.of("5953.6", "2331.1", "26.102"),
        reading.values().stream().map(Reading.Value::text).toList());
  }

  @Test
  void aClickCarriesTheValuesOfItsPointOrCell() {
    Request branch = read(Samples.branches(), 0.45 - 0.6 * 0.6, 0.9).request().orElseThrow();
    assertEquals(0.09, Double.parseDouble(branch.values().get("alpha")), 1e-12);
    assertEquals(0.9, Double.parseDouble(branch.start().get("I")), 1e-12);
    assertEquals(Optional.empty(), read(Samples.branches(), 0.55, 0.8).request());
    Reading cell = read(Samples.basins(), 12.3, 6.8);
    assertEquals("Replaced", cell.values().getFirst().text());
    assertEquals(Map.of("FI", "12", "MI", "7"), cell.request().orElseThrow().start());
  }

  @Test
  void aDragOnACalendarAxisGivesDatesInOrder() {
    Plot plot = scene(Samples.counts()).plots().getFirst();
    double from = plot.x().pixel(LocalDate.of(2013, 3, 3).toEpochDay() + 0.5);
    double to = plot.x().pixel(LocalDate.of(2013, 6, 9).toEpochDay() + 0.5);
    assertEquals(
        Map.of("window", "2013-03-03:2013-06-09"),
        Probe.dragged(plot, to, from).orElseThrow().settings());
  }

  @Test
  void anyNumbersOnAnyPageGiveADrawingWithinBounds() {
    Random random = new Random(3);
    Pattern wild = Pattern.compile("NaN|Infinity|[\" ,M]-?\\d{8}");
    for (int trial = 0; trial < 800; trial++) {
      Page page =
          new Page(
              random.nextInt(300),
              random.nextInt(200),
              0.25,
              Theme.DARK,
              TextMetrics.ESTIMATED,
              Page.Use.FILE);
      Scene scene = Scene.of(Samples.wild(random), View.INITIAL, page);
      Plot plot = scene.plots().getFirst();
      Reading reading = Probe.at(scene, plot, plot.box().centerX(), plot.box().centerY());
      List<Glyph> glyphs = new ArrayList<>(scene.glyphs());
      glyphs.addAll(Crosshair.of(reading, plot, page));
      String svg = Svg.of(List.of(new Drawing("", 1, 1, 0, glyphs))).replaceAll(">[^<]+<", "><");
      assertFalse(wild.matcher(svg).find(), "trial " + trial + ": " + svg);
    }
  }
}
