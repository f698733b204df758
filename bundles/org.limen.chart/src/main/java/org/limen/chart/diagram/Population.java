package org.limen.chart.diagram;

import static org.limen.chart.diagram.FlowGraph.OUTSIDE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.limen.chart.diagram.FlowGraph.Arrow;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.model.Model;
import org.limen.model.Pulse;

/**
 * Draws compartments that transfers join. Gains come from above and losses leave below. An arrow
 * between neighbouring columns is straight; any other takes a lane of its own above the boxes.
 */
final class Population {
  private static final double BOX_HEIGHT = 32;
  private static final double STUB = 18;
  private static final double HEAD = 7;

  /** Kept free on both sides of a column, for arrows on their way to and from the lanes. */
  private static final double GUTTER = 14;

  private final Model model;
  private final FlowGraph graph;
  private final List<Integer> states;
  private final Theme theme;
  private final TextMetrics metrics;
  private final List<Arrow> straight = new ArrayList<>();
  private final List<Arrow> detours = new ArrayList<>();
  private final double[] widths;
  private final double[] centres;
  private final Map<Integer, Box> boxes = new HashMap<>();
  private final List<Glyph> glyphs = new ArrayList<>();
  private final List<Glyph> captions = new ArrayList<>();

  Population(Model model, FlowGraph graph, List<Integer> states, Theme theme, TextMetrics metrics) {
    this.model = model;
    this.graph = graph;
    this.states = states;
    this.theme = theme;
    this.metrics = metrics;
    for (Arrow arrow : graph.transfers()) {
      if (states.contains(arrow.from())) {
        (span(arrow) == 1 ? straight : detours).add(arrow);
      }
    }
    detours.sort(Comparator.comparingInt(this::span).reversed());
    widths = new double[(int) largest(states, graph::column) + 1];
    centres = new double[widths.length];
    for (int state : states) {
      double text =
          Math.max(
              rate(OUTSIDE, state).width(),
              Math.max(rate(state, OUTSIDE).width(), pulses(state).width()));
      widths[graph.column(state)] =
          Math.max(widths[graph.column(state)], Math.max(text, boxWidth(state)));
    }
    double x = GUTTER;
    for (int column = 0; column < widths.length; column++) {
      centres[column] = Math.rint(x + widths[column] / 2);
      x += widths[column] + gapAfter(column);
    }
  }

  double width() {
    return centres[centres.length - 1] + widths[widths.length - 1] / 2 + GUTTER;
  }

  /** Draws it with its corner at a point, and returns the area that it takes. */
  Box draw(double left, double top, List<Glyph> into, Map<String, Box> places) {
    double y = top;
    List<Double> lanes = new ArrayList<>();
    for (Arrow arrow : detours) {
      y += rate(arrow.from(), arrow.to()).height() + 4;
      lanes.add(y + 0.5);
    }
    y += detours.isEmpty() ? 0 : 8;
    for (int row = 0; row <= largest(states, graph::row); row++) {
      y = drawRow(row, left, y) + 8;
    }
    straight.forEach(arrow -> drawStraight(arrow, left));
    for (int i = 0; i < detours.size(); i++) {
      drawDetour(detours.get(i), left, lanes.get(i), 4 + 4 * ((detours.size() - 1 - i) % 3));
    }
    into.addAll(glyphs);
    into.addAll(captions);
    boxes.forEach((state, box) -> places.put(name(state), box));
    return new Box(left, top, width(), y - top);
  }

  private double drawRow(int row, double left, double top) {
    List<Integer> members = states.stream().filter(state -> graph.row(state) == row).toList();
    double gains = largest(members, state -> rate(OUTSIDE, state).height());
    double y = top + Math.max(gains > 0 ? gains + STUB + 2 : 0, overhang(members));
    double bottom = y + BOX_HEIGHT + overhang(members) / 2;
    for (int state : members) {
      double x = left + centres[graph.column(state)];
      Box box = new Box(x - boxWidth(state) / 2, y, boxWidth(state), BOX_HEIGHT);
      boxes.put(state, box);
      drawBox(state, box);
      Caption gain = rate(OUTSIDE, state);
      if (!gain.isEmpty()) {
        gain.draw(x, y - STUB - 2 - gain.height(), theme.ink(), captions);
        arrow(x, y - STUB, x, y);
      }
      double below = box.bottom() + 2;
      Caption loss = rate(state, OUTSIDE);
      if (!loss.isEmpty()) {
        arrow(x, box.bottom(), x, box.bottom() + STUB);
        loss.draw(x, below + STUB, theme.ink(), captions);
        below += STUB + loss.height();
      }
      pulses(state).draw(x, below, theme.series(2), captions);
      bottom = Math.max(bottom, below + pulses(state).height());
    }
    return bottom;
  }

  /** How far the rates of the straight arrows from these states can reach above their boxes. */
  private double overhang(List<Integer> members) {
    List<Arrow> leaving =
        straight.stream().filter(arrow -> members.contains(arrow.from())).toList();
    return Math.max(0, largest(leaving, arrow -> rate(arrow.from(), arrow.to()).height()) - 8);
  }

  private void drawBox(int state, Box box) {
    boolean infected = model.invasion().filter(each -> each.states().contains(state)).isPresent();
    int color = theme.series(infected ? 1 : 0);
    glyphs.add(Glyph.Areas.of(Theme.mix(theme.paper(), color, 0.16), box.outline()));
    glyphs.add(Glyph.Lines.of(Pen.solid(color, 1.5), box.outline()));
    glyphs.add(
        new Glyph.Text(
            name(state),
            box.centerX(),
            box.centerY(),
            Glyph.Anchor.MIDDLE,
            Face.TITLE,
            theme.ink()));
  }

  private void drawStraight(Arrow arrow, double left) {
    Box from = boxes.get(arrow.from());
    Box to = boxes.get(arrow.to());
    boolean forward = from.x() < to.x();
    boolean twoWay = !graph.rates(arrow.to(), arrow.from()).isEmpty();
    double apart = from.y() == to.y() ? 4.5 : 8.5;
    double shift = twoWay ? (forward ? -apart : apart) : 0.5;
    int column = Math.min(graph.column(arrow.from()), graph.column(arrow.to()));
    double gapLeft = left + centres[column] + widths[column] / 2;
    double gapRight = left + centres[column + 1] - widths[column + 1] / 2;
    double y0 = from.centerY() + shift;
    double y1 = to.centerY() + shift;
    double turnOut = forward ? gapLeft + HEAD + 1 : gapRight - HEAD - 1;
    double turnIn = gapLeft + gapRight - turnOut;
    arrow(
        forward ? from.right() : from.x(),
        y0,
        turnOut,
        y0,
        turnIn,
        y1,
        forward ? to.x() : to.right(),
        y1);
    Caption rate = rate(arrow.from(), arrow.to());
    if (y0 == y1) {
      double top = forward ? y0 - rate.height() - 2 : y0 + 3;
      rate.draw((gapLeft + gapRight) / 2, top, theme.ink(), captions);
    } else {
      // Off the middle, where it would meet the rate of an arrow that crosses this one.
      double share = twoWay ? 0.3 : 0.42;
      double top = y0 + share * (y1 - y0) - rate.height() / 2;
      double x = (gapLeft + gapRight) / 2;
      captions.add(
          Glyph.Areas.of(
              theme.paper(),
              new Box(x - rate.width() / 2, top, rate.width(), rate.height()).outline()));
      rate.draw(x, top, theme.ink(), captions);
    }
  }

  private void drawDetour(Arrow arrow, double left, double lane, double clearance) {
    Box from = boxes.get(arrow.from());
    Box to = boxes.get(arrow.to());
    double up =
        left
            + centres[graph.column(arrow.from())]
            + widths[graph.column(arrow.from())] / 2
            + clearance;
    double down =
        left
            + centres[graph.column(arrow.to())]
            - widths[graph.column(arrow.to())] / 2
            - Math.max(clearance, HEAD + 3);
    double y0 = from.y() + 4.5;
    double y1 = to.y() + 4.5;
    arrow(from.right(), y0, up, y0, up, lane, down, lane, down, y1, to.x(), y1);
    Caption rate = rate(arrow.from(), arrow.to());
    rate.draw((up + down) / 2, lane - rate.height() - 1, theme.ink(), captions);
  }

  private void arrow(double... path) {
    int n = path.length;
    double x = path[n - 2];
    double y = path[n - 1];
    double length = Math.hypot(x - path[n - 4], y - path[n - 3]);
    double dx = HEAD * (x - path[n - 4]) / length;
    double dy = HEAD * (y - path[n - 3]) / length;
    double[] shaft = path.clone();
    shaft[n - 2] -= dx;
    shaft[n - 1] -= dy;
    glyphs.add(Glyph.Lines.of(Pen.solid(theme.muted(), 1.2), shaft));
    glyphs.add(
        Glyph.Areas.of(
            theme.muted(),
            x,
            y,
            x - dx + dy / 2,
            y - dy - dx / 2,
            x - dx - dy / 2,
            y - dy + dx / 2));
  }

  private double gapAfter(int column) {
    List<Arrow> crossing =
        straight.stream()
            .filter(a -> Math.min(graph.column(a.from()), graph.column(a.to())) == column)
            .toList();
    return 2 * GUTTER + Math.max(16, largest(crossing, a -> rate(a.from(), a.to()).width()));
  }

  private int span(Arrow arrow) {
    return Math.abs(graph.column(arrow.from()) - graph.column(arrow.to()));
  }

  private String name(int state) {
    return graph.name(state);
  }

  private double boxWidth(int state) {
    return 2 * Math.ceil(Math.max(44, metrics.width(name(state), Face.TITLE) + 18) / 2);
  }

  private Caption rate(int from, int to) {
    return Caption.of(String.join(" + ", graph.rates(from, to)), metrics);
  }

  private Caption pulses(int state) {
    String labels =
        model.pulses().stream()
            .filter(pulse -> pulse.assignments().stream().anyMatch(each -> each.state() == state))
            .map(Pulse::label)
            .collect(Collectors.joining("; "));
    return Caption.of(labels.isEmpty() ? "" : "▼ " + labels, metrics);
  }

  private static <T> double largest(List<T> items, ToDoubleFunction<T> measure) {
    return items.stream().mapToDouble(measure).max().orElse(0);
  }
}
