package org.limen.model.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.limen.model.Formula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Schedule;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Substitution;

/**
 * Rewrites formulas so that some parameters follow formulas of the time, and so do the parameters
 * derived from them. Start values and histories keep the parameters' own values.
 */
public final class TimeVarying implements UnaryOperator<Expr> {
  private final Values values;
  private final Map<Integer, Expr> courses;
  private final Substitution substitution = Substitution.exact(this::replace);

  /** Takes the formula of each such parameter, by its position. */
  public TimeVarying(Values values, Map<Integer, Expr> courses) {
    this.values = values;
    this.courses = Map.copyOf(courses);
    courses.keySet().forEach(index -> requireFree(values, index));
  }

  /** Whether a parameter sets a lag or a pulse's times, which are fixed when a run starts. */
  public static boolean setsTimes(Values values, int parameter) {
    Model model = values.model();
    List<Expr> timing = new ArrayList<>(model.delayedReads());
    model.pulses().stream()
        .filter(pulse -> !(pulse.schedule() instanceof Schedule.When))
        .forEach(pulse -> timing.addAll(pulse.schedule().formulas()));
    return Dependencies.parameters(timing, values).get(parameter);
  }

  /** Refuses a parameter that {@link #setsTimes}. */
  public static void requireFree(Values values, int parameter) {
    if (setsTimes(values, parameter)) {
      throw new InputException(
          values.model().parameters().get(parameter).name()
              + " sets a delay or the times of a pulse, so it cannot change during a run. plan chooses one value for it.");
    }
  }

  @Override
  public Expr apply(Expr formula) {
    return substitution.apply(formula);
  }

  /** Puts the rewritten equations, formulas and pulses in a builder. */
  public ModelBuilder rewrite(ModelBuilder builder) {
    Model model = values.model();
    return builder
        .states(model.states().stream().map(this::rewritten).toList())
        .formulas(model.formulas().stream().map(this::rewritten).toList())
        .pulses(model.pulses().stream().map(pulse -> pulse.rewrite(this)).toList());
  }

  private Formula rewritten(Formula formula) {
    return new Formula(
        formula.name(), apply(formula.body()), formula.description(), formula.span());
  }

  private State rewritten(State state) {
    return new State(
        state.name(),
        apply(state.rate()),
        state.start(),
        state.history(),
        state.newInfection().map(this),
        state.description(),
        state.span());
  }

  private Expr replace(Expr part) {
    // A negative position marks a symbol that is no parameter of the model.
    if (!(part instanceof Expr.Param parameter) || parameter.index() < 0) {
      return part;
    }
    Expr course = courses.get(parameter.index());
    Expr definition = values.parameterDefinition(parameter.index());
    Expr body =
        course == null && Exprs.contains(definition, Expr.Param.class::isInstance)
            ? apply(definition)
            : course;
    return body == null || body.equals(definition) ? part : Named.of(parameter.name(), body);
  }
}
