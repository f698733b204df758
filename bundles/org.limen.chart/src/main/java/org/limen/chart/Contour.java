package org.limen.chart;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Marching squares with linear interpolation along the edges; a saddle is settled by the mean of
 * its corners. The pieces are chained, so that a dashed contour keeps its rhythm.
 *
 * <p>Edge {@code 2n} runs from node n to its right, and edge {@code 2n + 1} upwards from it.
 */
final class Contour {
  private final Shape.Grid grid;
  private final int width;
  private final double level;
  private final Map<Integer, List<Integer>> neighbours = new LinkedHashMap<>();

  private Contour(Shape.Grid grid, double level) {
    this.grid = grid;
    this.width = grid.x().size();
    this.level = level;
  }

  static Shape.Line trace(double[] x, double[] y, double[] z, double level) {
    Shape.Grid grid = new Shape.Grid(Doubles.of(x), Doubles.of(y), Doubles.of(z), List.of());
    Contour contour = new Contour(grid, level);
    for (int j = 0; j + 1 < y.length; j++) {
      for (int i = 0; i + 1 < x.length; i++) {
        contour.cross(j * x.length + i);
      }
    }
    return contour.chain();
  }

  private void cross(int node) {
    int[] corners = {node, node + 1, node + width + 1, node + width};
    int[] edges = {2 * node, 2 * (node + 1) + 1, 2 * (node + width), 2 * node + 1};
    int[] crossed = new int[4];
    int count = 0;
    double mean = 0;
    for (int k = 0; k < 4; k++) {
      mean += grid.z().get(corners[k]) / 4;
      if (above(corners[k]) != above(corners[(k + 1) % 4])) {
        crossed[count] = edges[k];
        count++;
      }
    }
    if (Double.isFinite(mean)) {
      int turn = count == 4 && mean > level != above(node) ? 1 : 0;
      for (int k = 0; k < count; k += 2) {
        link(crossed[k + turn], crossed[(k + turn + 1) % 4]);
      }
    }
  }

  private boolean above(int node) {
    return grid.z().get(node) > level;
  }

  private void link(int a, int b) {
    neighbours.computeIfAbsent(a, edge -> new ArrayList<>()).add(b);
    neighbours.computeIfAbsent(b, edge -> new ArrayList<>()).add(a);
  }

  private Shape.Line chain() {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int first : neighbours.keySet()) {
      if (neighbours.get(first).isEmpty()) {
        continue;
      }
      Deque<Integer> path = new ArrayDeque<>(List.of(first));
      extend(path);
      extend(path.reversed());
      for (int edge : path) {
        int from = edge / 2;
        int to = from + (edge % 2 == 0 ? 1 : width);
        double share = (level - grid.z().get(from)) / (grid.z().get(to) - grid.z().get(from));
        xs.add(between(grid.x(), from % width, to % width, share));
        ys.add(between(grid.y(), from / width, to / width, share));
      }
      xs.add(Double.NaN);
      ys.add(Double.NaN);
    }
    return new Shape.Line(Doubles.of(xs.build().toArray()), Doubles.of(ys.build().toArray()));
  }

  private void extend(Deque<Integer> path) {
    while (!neighbours.get(path.getLast()).isEmpty()) {
      Integer next = neighbours.get(path.getLast()).removeLast();
      neighbours.get(next).remove(path.getLast());
      path.addLast(next);
    }
  }

  private static double between(Doubles centres, int from, int to, double share) {
    return centres.get(from) + share * (centres.get(to) - centres.get(from));
  }
}
