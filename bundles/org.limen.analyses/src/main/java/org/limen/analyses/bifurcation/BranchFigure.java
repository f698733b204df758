package org.limen.analyses.bifurcation;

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
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Slopes;
import org.limen.dynamics.steady.SteadyState;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputEvaluator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.solver.code.Kernel;

/** The bifurcation diagram: stable solid, unstable dashed, and an orbit's range as a band. */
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

  private final Family family;
  private final Model model;
  private final Progress progress;
  private final List<OutputFormula> shown;
  private final Kernel kernel;
  private final Optional<OutputFormula> across;
  private final Optional<OutputEvaluator> evaluator;
  private final boolean log;
  private final Map<Double, Double> positions = new HashMap<>();
  private final Map<SteadyState, Extent> extents = new IdentityHashMap<>();

  /** Reads and checks the settings, before the long work begins. */
  BranchFigure(Family family, Request request, Progress progress) {
    this.family = family;
    this.progress = progress.silent();
    model = request.model();
    Slice slice = family.ordinary();
    List<OutputFormula> asked = CommonSettings.formulas(request, SHOW);
    asked.forEach(this::requireDrawable);
    String first = slice.names().get(slice.infected().stream().findFirst().orElse(0));
    shown =
        asked.isEmpty() ? List.of(OutputFormula.states(model).get(model.stateIndex(first))) : asked;
    kernel = Kernel.compile(model, shown.stream().map(OutputFormula::expr).toList());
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
                : "Equilibria");
    String label =
        across.map(BranchFigure::label).orElse(new Wording(model).axis(family.parameter(0)));
    for (int panel = 0; panel < shown.size(); panel++) {
      String quantity = shown.get(panel).text();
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
      for (Special.Kind kind : Special.Kind.values()) {
        for (Special special : diagram.specials(kind)) {
          Point point = special.point();
          figure.add(
              Layer.point(
                      label(diagram, special),
                      rounded(position(point.value())),
                      rounded(extent(point).mean()[panel]))
                  .neutral());
        }
      }
      double now = family.values().parameter(family.parameter(0));
      if (family.range(0).contains(now) && Double.isFinite(position(now))) {
        figure.add(Layer.marker("now", position(now)).dotted());
      }
    }
    return figure.build();
  }

  private void draw(Figure.Builder figure, Branch.Stretch stretch, int panel) {
    List<Point> points = stretch.points();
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
    return Double.isFinite(value) ? Double.parseDouble(Numbers.significant(value, 5)) : value;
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
          case FOLD -> "fold";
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
    return extents.computeIfAbsent(
        point.steady(),
        steady -> {
          double[] parameters = steady.slice().values().parameters();
          return Extent.of(
              steady,
              shown.size(),
              (time, state) -> {
                double[] values = new double[shown.size()];
                kernel.evaluate(
                    time,
                    Slopes.steadyInput(model, steady.slice().withCounters(state)),
                    parameters,
                    values);
                return values;
              });
        });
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

  private void requireDrawable(OutputFormula formula) {
    List<Expr> parts = Exprs.parts(List.of(formula.expr()));
    if (parts.stream()
        .anyMatch(part -> part instanceof Expr.Query || part instanceof Expr.Delayed)) {
      throw new InputException(
          "--show "
              + formula.text()
              + ": It must be a formula of the present states and the parameters.");
    }
    for (Expr part : parts) {
      if (part instanceof Expr.StateVar state
          && !family.ordinary().names().contains(state.name())) {
        throw new InputException(
            "--show "
                + formula.text()
                + ": "
                + state.name()
                + " only counts and feeds nothing back, so it has no steady value.");
      }
    }
  }
}
