package org.limen.chart;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.SequencedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.limen.chart.Shape.Along;

/** One figure of each kind that analyses draw. */
public final class Samples {
  private Samples() {}

  public static double[] steps(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from + (to - from) * i / (count - 1))
        .toArray();
  }

  public static double[] map(double[] x, DoubleUnaryOperator f) {
    return Arrays.stream(x).map(f).toArray();
  }

  public static List<Figure> all() {
    return List.of(
        overlay().stackedByScale(),
        decay(),
        branches(),
        tornado(),
        counts(),
        heat(),
        basins(),
        scatter());
  }

  public static Figure series(double kill) {
    double[] t = steps(0, 120, 1201);
    return Figure.builder("series", "Time series")
        .panel(Axis.linear("t (days)"), Axis.linear("Number"))
        .add(Layer.line("S", t, map(t, v -> 9000 - 4000 * (1 - kill) * Math.tanh(v / 40))))
        .add(Layer.line("R", t, map(t, v -> 4000 * (1 - kill) * Math.tanh(v / 60))))
        .add(
            Layer.line(
                "Iv", t, map(t, v -> 30 * (1 - kill * Math.exp(-(v % 6) / 2)) * Math.tanh(v / 30))))
        .add(Layer.events("Pulses", kill > 0 ? steps(6, 120, 20) : new double[0]))
        .build();
  }

  public static Figure overlay() {
    SequencedMap<String, Figure> variants = new LinkedHashMap<>();
    variants.put("Spraying", series(0.72));
    variants.put("No control", series(0));
    return Figure.overlay(variants);
  }

  public static Figure decay() {
    double[] t = steps(0, 50, 200);
    return Figure.builder("decay", "Decay, with a 95% band")
        .panel(Axis.linear("t"), Axis.log("Infected"))
        .add(
            Layer.band(
                "Median",
                t,
                map(t, v -> 1e3 * Math.exp(-v / 2.5)),
                map(t, v -> 2e3 * Math.exp(-v / 4))))
        .add(Layer.line("Median", t, map(t, v -> 1500 * Math.exp(-v / 3))))
        .add(Layer.line("Extra", t, map(t, v -> v)).hidden())
        .add(Layer.level("One case", 1))
        .build();
  }

  public static Figure branches() {
    double[] upper = steps(0.3, 0.9, 40);
    double[] lower = steps(0, 0.3, 20);
    DoubleUnaryOperator alpha = i -> 0.45 - (i - 0.3) * (i - 0.3);
    Action open = Action.open("Open this state").value("alpha", "{x}").start("I", upper);
    return Figure.builder("branches", "Branches")
        .panel(Axis.linear("α"), Axis.linear("I"))
        .add(Layer.line("Stable", map(upper, alpha), upper).colorOf("I").onClick(open))
        .add(Layer.line("Unstable", map(lower, alpha), lower).colorOf("I").dashed())
        .add(Layer.line("Stable", new double[] {0.36, 0.6}, new double[2]).colorOf("I"))
        .add(Layer.line("Unstable", new double[] {0.09, 0.36}, new double[2]).colorOf("I").dashed())
        .add(Layer.point("Fold at 0.45", 0.45, 0.3))
        .add(Layer.point("R0 = 1", 0.36, 0))
        .add(Layer.marker("Now", 0.4))
        .build();
  }

  public static Figure tornado() {
    double[] prcc = {0.91, -0.74, 0.4, -0.22, 0.05};
    return Figure.builder("tornado", "PRCC of R0")
        .panel(
            Axis.linear("PRCC").range(-1, 1),
            Axis.categories("", List.of("beta", "μ_v", "b", "gamma", "a long name")))
        .add(
            Layer.categoryBars("PRCC", Along.Y, prcc)
                .intervals(map(prcc, v -> v - 0.06), map(prcc, v -> v + 0.06)))
        .build();
  }

  public static Figure counts() {
    long first = LocalDate.of(2013, 1, 6).toEpochDay();
    double[] weeks = steps(first, first + 7 * 59, 60);
    double[] rt = map(weeks, d -> 1 + 0.3 * Math.cos((d - first) / 100));
    return Figure.builder("counts", "Weekly cases and Rt")
        .panel(Axis.dates("Week"), Axis.linear("Cases"))
        .add(
            Layer.bars(
                    "Cases",
                    weeks,
                    map(weeks, d -> d + 7),
                    map(weeks, d -> Math.rint(400 + 350 * Math.sin((d - first) / 100))))
                .neutral())
        .add(Layer.span("Window", first + 14, first + 140))
        .onDrag(Action.edit("Use this window").setting("window", "{from}:{to}"))
        .panel(Axis.dates("Week"), Axis.linear("Rt"))
        .add(Layer.band("Rt", weeks, map(rt, v -> v - 0.1), map(rt, v -> v + 0.1)))
        .add(Layer.line("Rt", weeks, rt))
        .add(Layer.level("Rt = 1", 1))
        .build();
  }

  public static Figure heat() {
    double[] x = steps(0, 1, 40);
    double[] y = steps(1, 14, 30);
    double[] z = new double[x.length * y.length];
    Arrays.setAll(z, k -> 2.4 * Math.exp(-5 * x[k % x.length] / y[k / x.length]));
    return Figure.builder("heat", "R0 by share killed and interval")
        .panel(Axis.linear("φ"), Axis.linear("T (days)"))
        .add(Layer.heatMap("R0", x, y, z))
        .add(Layer.contour("R0 = 1", x, y, z, 1))
        .add(Layer.point("This scenario", 0.72, 6))
        .build();
  }

  public static Figure basins() {
    double[] x = steps(0, 20, 21);
    int[] cells = new int[x.length * x.length];
    for (int k = 0; k < cells.length; k++) {
      double product = x[k % x.length] * x[k / x.length];
      cells[k] =
          k > 400
              ? Shape.Grid.PENDING
              : product == 60 ? Shape.Grid.UNDECIDED : product > 60 ? 1 : 0;
    }
    return Figure.builder("basins", "Basins")
        .panel(Axis.linear("FI"), Axis.linear("MI"))
        .add(
            Layer.categoryMap("Ends in", x, x, cells, List.of("Wild", "Replaced"))
                .onClick(Action.edit("Start here").start("FI", "{x}").start("MI", "{y}")))
        .build();
  }

  public static Figure scatter() {
    Random random = new Random(1);
    Figure.Builder figure = Figure.builder("scatter", "Output against each input").columns(3);
    for (String name : List.of("beta", "mu", "b", "gamma", "p")) {
      double[] x = random.doubles(1000, 0, 2e-5).toArray();
      figure.panel(Axis.linear(name), Axis.linear("Peak"));
      figure.add(
          Layer.points("", x, map(x, v -> 1e11 * v + 3e5 * random.nextGaussian())).colorOf("runs"));
    }
    return figure.build();
  }

  /** Two layers of random kinds, of the numbers that break scales. */
  public static Figure wild(Random random) {
    double[] pool = {
      0,
      1,
      -1,
      1 + 1e-15,
      3,
      20_000,
      1e-320,
      1e-200,
      1e18,
      1e308,
      -1e308,
      Double.NaN,
      Double.POSITIVE_INFINITY
    };
    int n = random.nextInt(4);
    double[][] columns = new double[4][];
    Arrays.setAll(
        columns,
        c -> random.ints(c < 3 ? n : n * n, 0, pool.length).mapToDouble(i -> pool[i]).toArray());
    double[] x = columns[0];
    double[] y = columns[1];
    double[] centres = map(steps(1, 3, 3), v -> v * 1e-9);
    double[] grid = Arrays.copyOf(centres, n);
    double one = pool[random.nextInt(pool.length)];
    List<Layer> layers =
        List.of(
            Layer.line("a", x, y),
            Layer.points("a", x, y),
            Layer.point("a", one, 1),
            Layer.band("a", x, y, columns[2]),
            Layer.bars("a", x, y, columns[2]).intervals(x, y),
            Layer.categoryBars("a", Along.Y, x),
            Layer.heatMap("a", grid, grid, columns[3]),
            Layer.contour("a", grid, grid, columns[3], 1),
            Layer.level("a", one),
            Layer.note("a", one, one),
            Layer.events("a", x),
            Layer.span("a", one, 2));
    List<Axis> axes =
        List.of(
            Axis.linear("a"),
            Axis.log("a"),
            Axis.dates("a"),
            Axis.categories("a", List.of("b", "c")),
            Axis.linear("a").range(one, 1));
    return Figure.builder("wild", "Wild")
        .panel(axes.get(random.nextInt(axes.size())), axes.get(random.nextInt(axes.size())))
        .add(layers.get(random.nextInt(layers.size())))
        .add(layers.get(random.nextInt(layers.size())))
        .build();
  }
}
