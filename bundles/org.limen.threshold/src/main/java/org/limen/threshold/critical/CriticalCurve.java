package org.limen.threshold.critical;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;

/**
 * The curve on which R0 is 1 in two parameters: marching squares, with each point solved exactly.
 */
public final class CriticalCurve {
  private final Values values;
  private final int[] parameters;
  private final Range across;
  private final Range up;
  private final GrowthSurface surface;
  private final int cells;
  private final double[][] growth;
  private final List<List<Point>> lines = new ArrayList<>();

  /** A point of the curve. */
  public record Point(double x, double y) {}

  /** The side of a cell that runs from a node to the right, or upwards. */
  private record Edge(int column, int row, boolean horizontal) {}

  /** Fails, with the reason, if there is no threshold anywhere in the ranges. */
  public CriticalCurve(
      Values values, int first, Range across, int second, Range up, int cells, Progress progress) {
    this(values, first, across, second, up, cells, Campaigns.REFUSE, progress);
  }

  /** The same, with a choice of what to do about finite and triggered pulses. */
  public CriticalCurve(
      Values values,
      int first,
      Range across,
      int second,
      Range up,
      int cells,
      Campaigns campaigns,
      Progress progress) {
    this.values = values;
    this.across = across;
    this.up = up;
    this.cells = cells;
    parameters = new int[] {first, second};
    surface = new GrowthSurface(campaigns, progress);
    growth = new double[cells + 1][cells + 1];
    boolean anyDefined = false;
    for (int column = 0; column <= cells; column++) {
      progress.report(0.8 * column / cells);
      for (int row = 0; row <= cells; row++) {
        growth[column][row] = surface.at(values, parameters, x(column), y(row));
        anyDefined |= !Double.isNaN(growth[column][row]);
      }
    }
    if (!anyDefined) {
      throw surface.failure().orElseThrow();
    }
    trace(links());
  }

  /** Its connected pieces; none if R0 stays on one side of 1. */
  public List<List<Point>> lines() {
    return lines;
  }

  /** The growth rate at a node of the grid; NaN where there is no threshold. */
  public double growth(int column, int row) {
    return growth[column][row];
  }

  /** Why there is no threshold at some nodes, if so. */
  public Optional<String> gaps() {
    return surface.failure().map(Throwable::getMessage);
  }

  public double x(double column) {
    return across.at(column / cells);
  }

  public double y(double row) {
    return up.at(row / cells);
  }

  private Map<Edge, List<Edge>> links() {
    Map<Edge, List<Edge>> links = new LinkedHashMap<>();
    for (int column = 0; column < cells; column++) {
      for (int row = 0; row < cells; row++) {
        List<Edge> crossed =
            new ArrayList<>(
                List.of(
                    new Edge(column, row, true),
                    new Edge(column + 1, row, false),
                    new Edge(column, row + 1, true),
                    new Edge(column, row, false)));
        crossed.removeIf(edge -> !isCrossed(edge));
        if (crossed.size() == 4
            && surface.at(values, parameters, x(column + 0.5), y(row + 0.5)) > 0
                != growth[column][row] > 0) {
          // A saddle: the centre says which corners are joined.
          crossed.addFirst(crossed.removeLast());
        }
        for (int i = 0; i + 1 < crossed.size(); i += 2) {
          links.computeIfAbsent(crossed.get(i), key -> new ArrayList<>()).add(crossed.get(i + 1));
          links.computeIfAbsent(crossed.get(i + 1), key -> new ArrayList<>()).add(crossed.get(i));
        }
      }
    }
    return links;
  }

  private boolean isCrossed(Edge edge) {
    double far =
        edge.horizontal()
            ? growth[edge.column() + 1][edge.row()]
            : growth[edge.column()][edge.row() + 1];
    return Scan.isSignChange(growth[edge.column()][edge.row()], far);
  }

  private void trace(Map<Edge, List<Edge>> links) {
    Set<Edge> seen = new HashSet<>();
    for (Edge seed : links.keySet()) {
      if (!seen.add(seed)) {
        continue;
      }
      Deque<Edge> line = new ArrayDeque<>(List.of(seed));
      for (Deque<Edge> end : List.of(line, line.reversed())) {
        Optional<Edge> next;
        while ((next =
                links.get(end.getLast()).stream().filter(edge -> !seen.contains(edge)).findFirst())
            .isPresent()) {
          seen.add(next.get());
          end.addLast(next.get());
        }
      }
      if (line.size() > 2 && links.get(line.getLast()).contains(line.getFirst())) {
        line.addLast(line.getFirst());
      }
      List<Point> points = line.stream().map(this::solve).toList();
      lines.add(points.getFirst().x() > points.getLast().x() ? points.reversed() : points);
    }
  }

  private Point solve(Edge edge) {
    double x = x(edge.column());
    double y = y(edge.row());
    return edge.horizontal()
        ? new Point(
            Scan.root(at -> surface.at(values, parameters, at, y), x, x(edge.column() + 1), 1e-9),
            y)
        : new Point(
            x, Scan.root(at -> surface.at(values, parameters, x, at), y, y(edge.row() + 1), 1e-9));
  }
}
