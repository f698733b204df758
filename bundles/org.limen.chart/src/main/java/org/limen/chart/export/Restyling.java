package org.limen.chart.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Style;

/** Writes a look's words, limits, scales and contours into a figure. */
record Restyling(Look look) {
  /** The figure under the look, whose panels are counted on from so many before them. */
  Figure of(Figure figure, int panelsBefore) {
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : figure.panels()) {
      int index = panelsBefore + panels.size();
      String title = Look.of(look.panelTitles(), index).orElse(panel.title());
      panels.add(
          new Panel(
              (look.letters().of(index) + " " + title).strip(),
              axis(panel.x(), look.x(), index),
              axis(panel.y(), look.y(), index),
              panel.layers().stream().flatMap(this::layers).toList(),
              panel.drag()));
    }
    return new Figure(figure.id(), figure.title(), panels, figure.columns(), figure.colorKeys());
  }

  private Axis axis(Axis given, Look.AxisLook chosen, int panel) {
    Axis axis = given.labelled(Look.of(chosen.labels(), panel).orElse(renamed(given.label())));
    Optional<Boolean> log = Look.of(chosen.logs(), panel).filter(any -> given.numeric());
    Axis scaled = log.map(on -> axis.as(on ? Axis.Kind.LOG : Axis.Kind.LINEAR)).orElse(axis);
    return Look.of(chosen.limits(), panel)
        .map(ends -> scaled.range(ends.min(), ends.max()))
        .orElse(scaled);
  }

  /** What is switched off is left out, but keeps its colour from being given to another. */
  private Stream<Layer> layers(Layer layer) {
    Style style = layer.style();
    Map<String, Boolean> chosen = look.series().shown();
    boolean shown =
        chosen.getOrDefault(style.label(), chosen.getOrDefault(style.name(), !style.hidden()))
            && chosen.getOrDefault(style.variant(), true);
    if (!shown) {
      return Stream.empty();
    }
    var restyled =
        new Style(
            renamed(style.name()),
            renamed(style.variant()),
            style.colorKey(),
            style.stroke(),
            false);
    return Stream.concat(
        Stream.of(new Layer(layer.shape(), restyled, layer.click())), contours(layer));
  }

  private String renamed(String name) {
    return look.series().names().getOrDefault(name, name);
  }

  private Stream<Layer> contours(Layer layer) {
    if (!(layer.shape() instanceof Shape.Grid map) || !map.categories().isEmpty()) {
      return Stream.empty();
    }
    return look.contours().stream().flatMap(level -> contour(map, level));
  }

  /** A contour with its level written halfway along it. */
  private static Stream<Layer> contour(Shape.Grid map, double level) {
    Layer curve = Layer.contour("", map.x().toArray(), map.y().toArray(), map.z().toArray(), level);
    Shape.Line line = (Shape.Line) curve.shape();
    int[] drawn =
        IntStream.range(0, line.x().size()).filter(i -> !Double.isNaN(line.x().get(i))).toArray();
    if (drawn.length == 0) {
      return Stream.empty();
    }
    int middle = drawn[drawn.length / 2];
    return Stream.of(
        curve, Layer.note(Axis.exact(level), line.x().get(middle), line.y().get(middle)));
  }
}
