package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Progress;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Substitution;
import org.limen.solver.CompiledModel;
import org.limen.solver.Grid;
import org.limen.solver.Readout;
import org.limen.solver.Run;

/**
 * Output formulas as they change along a run. Here {@code integral(x)} runs up to the present time,
 * and every other query is a constant of the whole run, as in {@code I/peak(I)}. Safe to share.
 */
public final class TimeCourse {
  private static final int LONGEST_NAME = 60;

  private final Model model;
  private final ModelBuilder builder;
  private final List<OutputFormula> constants = new ArrayList<>();
  private final Substitution inPlace = Substitution.exact(this::replace);
  private final Extension extension;
  private final int size;
  private final Readout readout;

  private TimeCourse(Model model, List<OutputFormula> formulas) {
    this.model = model;
    builder = model.toBuilder();
    size = formulas.size();
    List<Expr> plain = formulas.stream().map(OutputFormula::expr).map(inPlace).toList();
    boolean unchanged = plain.equals(formulas.stream().map(OutputFormula::expr).toList());
    extension = new Extension(model, CompiledModel.of(unchanged ? model : builder.build(), plain));
    readout = compiled().readout(plain);
  }

  /** Compiles the formulas, unless that was done for this model a moment ago. */
  public static TimeCourse of(Model model, List<OutputFormula> formulas) {
    return Recent.get(model, TimeCourse.class, formulas, copy -> new TimeCourse(model, copy));
  }

  private Expr replace(Expr part) {
    if (!(part instanceof Expr.Query query)) {
      return part;
    }
    String name = ExprPrinter.brief(query, LONGEST_NAME);
    if (QueryKind.of(query) == QueryKind.R0_NOW) {
      throw new InputException(
          "r0_now() cannot be followed over time here. Use simulate, or threshold.");
    }
    if (QueryKind.of(query) == QueryKind.INTEGRAL) {
      return builder.addState(State.of(name, inPlace.apply(query.arguments().getFirst())));
    }
    constants.add(new OutputFormula(name, query));
    return builder.addParameter(Parameter.of(name, 0));
  }

  /** The model to simulate, whose first states are the original's. */
  public CompiledModel compiled() {
    return extension.compiled();
  }

  /** Gives the formulas from the state that an observer sees and the parameters of the run. */
  public Readout readout() {
    return readout;
  }

  /** The run for these values, or an {@code AnalysisException} if a query has no answer. */
  public Run run(Values values, Horizon horizon, Progress progress) {
    double[] parameters =
        Arrays.copyOf(values.parameters(), compiled().model().parameters().size());
    if (!constants.isEmpty()) {
      Evaluation answers =
          Outputs.of(model, constants).evaluator(horizon).evaluate(values, progress);
      int first = model.parameters().size();
      IntStream.range(0, constants.size()).forEach(i -> parameters[first + i] = answers.require(i));
    }
    return extension.run(parameters, values.start(), horizon, progress);
  }

  /** Those of the solver's warnings that concern the user's model. */
  public List<String> relevant(List<String> warnings) {
    return extension.own(warnings);
  }

  /** For one thread: the first formula at each time of a grid, then the second, and so on. */
  public RunEvaluator sampler(Horizon horizon, Grid grid) {
    return new CourseSampler(this, size, horizon, grid);
  }
}
