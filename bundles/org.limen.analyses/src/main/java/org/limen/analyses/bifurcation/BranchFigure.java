package org.limen.analyses.bifurcation;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.bifurcation.branch.Point;
import org.limen.bifurcation.branch.Special;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputEvaluator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;

/**
 * The bifurcation diagram: stable solid and unstable dashed. An orbit is drawn by its mean in each
 * period, with its range as a band, and a cycle by its least and greatest values.
 */
final class BranchFigure {
  static final Setting<List<OutputFormula>> SHOW =
      CommonSettings.outputs(
          "show",
          "Show",
          "A state or a formula of states to draw, such as I/N. By default the first infected state.");
  static final Setting<OutputFormula> ACROSS =
      CommonSettings.output(
              "x-axis",
              "Across",
              "What to put on the x axis in place of the parameter: r0, multiplier or a formula of parameters.")
          .advanced();
  static final Setting<Boolean> LOG =
      Setting.flag("log", "Log scale", "Draw the branches on a logarithmic axis.").advanced();

  /** One colour for all, which leaves colour free to tell variants apart. */
  private static final String COLOR = "branches";

  private static final String CYCLE_COLOR = "cycles";

  /** The flips of longer orbits crowd too closely to be labelled. */
  private static final int MOST_ROUNDS_MARKED = 2;

  private final Family family;
  private final Model model;
  private final Progress progress;
  private final Shown shown;
  private final Optional<OutputFormula> across;
  private final Optional<OutputEvaluator> evaluator;
  private final boolean log;
  private final Map<Double, Double> positions = new HashMap<>();
  private final Extents extents;
  private final Map<SteadyState, List<Extent>> periods = new IdentityHashMap<>();

  /** Reads and checks the settings, before the long work begins. */
  BranchFigure(Family family, Request request, Progress progress) {
    this.family = family;
    this.progress = progress.silent();
    model = request.model();
    shown =
        new Shown(
            model, family.ordinary().regime().model(), CommonSettings.formulas(request, SHOW));
    extents = new Extents(shown.count(), this::measure);
    across = request.find(ACROSS);
    evaluator = across.map(this::evaluator);
    log = request.get(LOG);
  }

  Figure draw(Diagram diagram) {
    return draw(diagram, Heights::belowPoles);
  }

  /** For a range that the user did not choose, whose far ends may dwarf what matters. */
  Figure drawAroundFolds(Diagram diagram) {
    return draw(diagram, Heights::aroundFolds);
  }

  private Figure draw(Diagram diagram, ToDoubleFunction<Heights> ceiling) {
    Figure.Builder figure =
        Figure.builder(
            "branches",
            family.ordinary().isPeriodic()
                ? "Periodic orbits, by their mean over a period"
                : diagram.cycles().isEmpty()
                    ? "Equilibria"
                    : "Equilibria, and the least and greatest values of cycles");
    String label =
        across.map(BranchFigure::label).orElse(new Wording(model).axis(family.parameter(0)));
    for (int panel = 0; panel < shown.count(); panel++) {
      String quantity = shown.name(panel);
      int index = panel;
      Heights heights = new Heights(diagram, point -> extent(point).greatest()[index]);
      figure.panel(
          Axis.linear(label),
          log
              ? Axis.log(quantity).range(heights.floor(), Double.NaN)
              : heights.upTo(Axis.linear(quantity), ceiling.applyAsDouble(heights)));
      for (Branch branch : diagram.branches()) {
        for (Branch.Stretch stretch : branch.stretches()) {
          draw(figure, stretch, panel);
        }
      }
      for (Branch branch : diagram.cycles()) {
        for (Branch.Stretch stretch : branch.stretches()) {
          drawCycles(figure, stretch, panel);
        }
      }
      for (Special.Kind kind : Special.Kind.values()) {
        diagram.specials(kind).forEach(special -> mark(figure, diagram, special, index));
      }
      double now = family.values().parameter(family.parameter(0));
      if (family.range(0).contains(now) && Double.isFinite(position(now))) {
        figure.add(Layer.marker("now", position(now)).dotted());
      }
    }
    return figure.build();
  }

  private void draw(Figure.Builder figure, Branch.Stretch stretch, int panel) {
    List<Point> points = drawable(stretch, panel);
    double[] x = column(points, point -> position(point.value()));
    double[] least = column(points, point -> extent(point).least()[panel]);
    double[] greatest = column(points, point -> extent(point).greatest()[panel]);
    if (Matrices.largest(Matrices.plus(greatest, -1, least)) > 1e-6 * Matrices.largest(greatest)) {
      figure.add(Layer.band("least to greatest", x, least, greatest).colorOf(COLOR));
    }
    Layer line =
        Layer.line(
                stretch.stable() ? "stable" : "unstable",
                x,
                column(points, point -> extent(point).mean()[panel]))
            .colorOf(COLOR)
            .onClick(opening(points));
    figure.add(stretch.stable() ? line : line.dashed());
  }

  private void drawCycles(Figure.Builder figure, Branch.Stretch stretch, int panel) {
    List<Point> points = drawable(stretch, panel);
    double[] x = column(points, point -> position(point.value()));
    int count = points.isEmpty() ? 0 : strands(points.getFirst(), panel).length;
    for (int strand = 0; strand < count; strand++) {
      int index = strand;
      Layer line =
          Layer.line(
                  stretch.stable() ? "stable cycle" : "unstable cycle",
                  x,
                  column(points, point -> strands(point, panel)[index]))
              .colorOf(CYCLE_COLOR)
              .onClick(opening(points));
      figure.add(stretch.stable() ? line : line.dashed());
    }
  }

  private List<Point> drawable(Branch.Stretch stretch, int panel) {
    return stretch.points().stream()
        .filter(point -> !Double.isNaN(extent(point).mean()[panel]))
        .toList();
  }

  /** The heights at which a state is drawn. */
  private double[] strands(Point point, int panel) {
    SteadyState steady = point.steady();
    if (steady.slice().isCycle()) {
      return new double[] {extent(point).least()[panel], extent(point).greatest()[panel]};
    }
    List<Extent> each =
        steady.slice().cycles() == 1
            ? List.of(extent(point))
            : periods.computeIfAbsent(
                steady, key -> key.periodByPeriod().stream().map(this::measure).toList());
    return each.stream().mapToDouble(extent -> extent.mean()[panel]).sorted().toArray();
  }

  private void mark(Figure.Builder figure, Diagram diagram, Special special, int panel) {
    Point point = special.point();
    if (!special.isOnCycle()
        || special.changesStability()
            && Branch.rounds(point.steady().slice()) <= MOST_ROUNDS_MARKED) {
      double[] heights = strands(point, panel);
      figure.add(
          Layer.point(
                  label(diagram, special),
                  rounded(position(point.value())),
                  rounded(heights[heights.length - 1]))
              .neutral());
    }
  }

  private Action opening(List<Point> points) {
    Action action =
        Action.open("Open this state as a scenario")
            .value(model.parameterNames().get(family.parameter(0)), column(points, Point::value));
    List<String> names = family.ordinary().names();
    for (int i = 0; i < names.size(); i++) {
      int state = i;
      action = action.start(names.get(i), column(points, point -> point.steady().state()[state]));
    }
    return action;
  }

  /** Variants that share a special point then share its mark, and it is labelled once. */
  private static double rounded(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 5, RoundingMode.HALF_EVEN) : value;
  }

  private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  private static String label(OutputFormula formula) {
    return formula.text().matches("r0(\\(\\))?")
        ? "R0"
        : formula.text().replace("multiplier()", "multiplier");
  }

  private String label(Diagram diagram, Special special) {
    String kind =
        switch (special.kind()) {
          case FOLD -> special.isOnCycle() ? "fold of cycles" : "fold";
          case HOPF -> "Hopf";
          case FLIP -> "flip";
          case TORUS -> "torus";
          case BRANCH_POINT -> diagram.isThreshold(special) ? "threshold" : "branch point";
        };
    return kind + " " + Numbers.brief(position(special.value()));
  }

  private double position(double value) {
    return positions.computeIfAbsent(
        value,
        key ->
            evaluator
                .map(each -> each.evaluate(family.valuesAt(key), progress).value(0))
                .orElse(key));
  }

  private Extent extent(Point point) {
    return extents.of(point.steady());
  }

  private Extent measure(SteadyState steady) {
    double[] parameters = steady.slice().values().parameters();
    return Extent.of(steady, shown.count(), (time, state) -> shown.at(parameters, time, state));
  }

  /** Fails at once if the formula has no value at an ordinary point, as where there is no R0. */
  private OutputEvaluator evaluator(OutputFormula formula) {
    Outputs outputs = Outputs.of(model, List.of(formula));
    if (outputs.needsRun()) {
      throw new InputException(
          ACROSS.option()
              + " "
              + formula.text()
              + ": It must be r0, multiplier or a formula of these and the parameters. To draw a state, use --show.");
    }
    OutputEvaluator made = outputs.evaluator(Horizon.until(0));
    made.evaluate(family.ordinary().values(), progress).require(0);
    return made;
  }
}
