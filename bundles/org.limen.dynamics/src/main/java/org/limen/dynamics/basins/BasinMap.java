package org.limen.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.model.Range;

/** The attractor of each start on a grid over one or two states, filled in from coarse to fine. */
public final class BasinMap {
  /** The class of a start that has not been run yet. */
  public static final int PENDING = -2;

  private static final int COARSEST_CELLS = 8;
  private static final int FEWEST_CELLS_TO_INFER_FROM = 24;
  private static final int CHUNK = 4096;
  private static final double EDGE_ACCURACY = 1e-8;
  private static final double GROWTH_WORTH_SHOWING = 1.25;

  private final Classifier classifier;
  private final double[] base;
  private final Line across;
  private final Line up;
  private final int[] classes;
  private int inferred;

  /**
   * Evenly spaced start values of one state, with both ends. A single point lies at the low end.
   */
  public record Line(int state, Range range, int points) {
    public double value(int index) {
      return range.at(index / Math.max(1.0, points - 1));
    }
  }

  /** Where the attractor changes along a line, with the classes on either side. */
  public record Edge(double value, int below, int above) {}

  /**
   * @param base the start of every other state
   */
  public BasinMap(Classifier classifier, double[] base, Line across, Line up) {
    this.classifier = classifier;
    this.base = base.clone();
    this.across = across;
    this.up = up;
    classes = new int[across.points() * up.points()];
    Arrays.fill(classes, PENDING);
  }

  /** A map along one state alone. */
  public static BasinMap along(Classifier classifier, double[] base, Line line) {
    double value = base[line.state()];
    return new BasinMap(classifier, base, line, new Line(line.state(), new Range(value, value), 1));
  }

  /**
   * Classifies every start, and calls back whenever the map has grown enough to be shown anew.
   *
   * @param mayInfer whether, where runs are slow, a start deep inside a basin need not be run
   */
  public void fill(boolean mayInfer, Runnable onGrowth, Progress progress) {
    int done = 0;
    int shown = 0;
    for (int stride = coarsestStride(); stride >= 1; stride /= 2) {
      if (mayInfer && classifier.isSlow()) {
        done += infer(stride);
      }
      int[] cells = pendingCells(stride);
      for (int first = 0; first < cells.length; first += CHUNK) {
        int[] part = Arrays.copyOfRange(cells, first, Math.min(cells.length, first + CHUNK));
        int[] found = classifier.classify(Arrays.stream(part).mapToObj(this::start).toList());
        for (int k = 0; k < found.length; k++) {
          classes[part[k]] = found[k];
        }
        done += found.length;
        progress.report(done / (double) classes.length);
        if (done >= GROWTH_WORTH_SHOWING * shown) {
          shown = done;
          onGrowth.run();
        }
      }
    }
  }

  /** How many starts took the class of those around them, without a run of their own. */
  public int inferred() {
    return inferred;
  }

  private int infer(int stride) {
    int coarse = 2 * stride;
    if (Math.min(across.points(), up.points()) < FEWEST_CELLS_TO_INFER_FROM * coarse) {
      return 0;
    }
    int count = 0;
    for (int cell : pendingCells(stride)) {
      classes[cell] = classAround(cell, coarse);
      count += classes[cell] == PENDING ? 0 : 1;
    }
    inferred += count;
    return count;
  }

  /** The attractor of the four by four coarse starts around a cell, or pending if they differ. */
  private int classAround(int cell, int coarse) {
    int[] rows = around(cell / across.points(), coarse, up.points());
    int[] columns = around(cell % across.points(), coarse, across.points());
    int[] found =
        Arrays.stream(rows)
            .flatMap(row -> Arrays.stream(columns).map(at -> classes[row * across.points() + at]))
            .distinct()
            .toArray();
    return found.length == 1 && found[0] >= 0 ? found[0] : PENDING;
  }

  /** Up to two coarse indices on either side. The last index counts as a coarse one. */
  private static int[] around(int index, int coarse, int points) {
    return IntStream.rangeClosed(-1, 2)
        .map(step -> Math.clamp((index / coarse + step) * (long) coarse, 0, points - 1))
        .distinct()
        .toArray();
  }

  private int[] pendingCells(int stride) {
    return IntStream.range(0, classes.length)
        .filter(cell -> classes[cell] == PENDING)
        .filter(
            cell ->
                isOn(cell % across.points(), stride, across)
                    && isOn(cell / across.points(), stride, up))
        .toArray();
  }

  /**
   * The class of each start, row by row. One that is pending shows its coarser neighbour's
   * meanwhile.
   */
  public int[] classes() {
    int[] shown = classes.clone();
    for (int cell = 0; cell < shown.length; cell++) {
      int column = cell % across.points();
      int row = cell / across.points();
      for (int stride = 2; shown[cell] == PENDING && stride <= coarsestStride(); stride *= 2) {
        shown[cell] = classes[row / stride * stride * across.points() + column / stride * stride];
      }
    }
    return shown;
  }

  /** The changes of attractor along the first row, each located by bisection. */
  public List<Edge> edges(int most) {
    List<Edge> edges = new ArrayList<>();
    for (int column = 0; column + 1 < across.points() && edges.size() < most; column++) {
      if (liesOnAnEdge(column + 1)) {
        edges.add(new Edge(across.value(column + 1), classes[column], classes[column + 2]));
        column++;
      } else if (classes[column] != classes[column + 1]
          && Math.min(classes[column], classes[column + 1]) >= 0) {
        edges.add(new Edge(bisect(column), classes[column], classes[column + 1]));
      }
    }
    return edges;
  }

  /** Whether a start stays by the unstable state between the basins of its two neighbours. */
  private boolean liesOnAnEdge(int column) {
    return column + 1 < across.points()
        && classes[column] >= 0
        && !isBasin(classes[column])
        && isBasin(classes[column - 1])
        && isBasin(classes[column + 1])
        && classes[column - 1] != classes[column + 1];
  }

  private boolean isBasin(int found) {
    return found >= 0 && classifier.attractors().get(found).isolated();
  }

  private double bisect(int column) {
    double low = across.value(column);
    double high = across.value(column + 1);
    // The edge between no infection and any at all is at zero, which one run shows.
    if (low == 0
        && !isBasin(classes[column])
        && classifier.classifyExactly(start(resolution(0), 0)) == classes[column + 1]) {
      return 0;
    }
    while (high - low > resolution(high)) {
      double middle = (low + high) / 2;
      int found = classifier.classifyExactly(start(middle, 0));
      if (found != classes[column] && found != classes[column + 1] && !isBasin(found)) {
        // So near the edge, the run stays by the unstable state that makes it.
        return withoutNoise(middle);
      }
      low = found == classes[column] ? middle : low;
      high = found == classes[column] ? high : middle;
    }
    return withoutNoise((low + high) / 2);
  }

  private double withoutNoise(double edge) {
    return Math.abs(edge) < resolution(0) ? 0 : edge;
  }

  private double resolution(double value) {
    return EDGE_ACCURACY * Math.max(Math.abs(value), 1e-3 * across.range().width());
  }

  private int coarsestStride() {
    return Math.max(
        1, Integer.highestOneBit(Math.max(across.points(), up.points()) / COARSEST_CELLS));
  }

  private double[] start(int cell) {
    return start(across.value(cell % across.points()), cell / across.points());
  }

  private double[] start(double value, int row) {
    double[] start = base.clone();
    start[up.state()] = up.value(row);
    start[across.state()] = value;
    return start;
  }

  private static boolean isOn(int index, int stride, Line line) {
    return index % stride == 0 || index == line.points() - 1;
  }
}
