package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/**
 * SBML's {@code delay}. The solver knows only constant lags, so a lag that varies is translated in
 * two cases: events switch it among a few constants, or what is delayed is a known function of
 * time.
 */
final class Delays {

  static final Expr BEFORE_START = Apply.of(Op.LESS, Expr.TIME, Expr.ZERO);

  private static final int MOST_LAGS = 16;

  private final Draft draft;
  private final Function<String, List<Expr>> assigned;
  private final String place;

  /**
   * @param assigned the values that events assign to a state
   */
  Delays(Draft draft, Function<String, List<Expr>> assigned, String place) {
    this.draft = draft;
    this.assigned = assigned;
    this.place = place;
  }

  Expr delayed(Expr value, Expr lag) {
    return shifted(Substitution.exact(this::atAnyTime).apply(value), lag);
  }

  private Expr atAnyTime(Expr part) {
    return part instanceof Expr.Param parameter && draft.variedInPast(parameter)
        ? Apply.of(Op.IF, BEFORE_START, draft.get(parameter.name()).past(), parameter)
        : part;
  }

  private Expr shifted(Expr value, Expr lag) {
    if (Draft.isFixed(value)) {
      return value;
    }
    if (Draft.isFixed(lag)) {
      return Algebra.isZero(lag)
          ? value
          : at(value, Algebra.subtract(Expr.TIME, lag), state -> earlier(state, lag));
    }
    return switched(value, lag)
        .orElseGet(
            () -> {
              Expr time = Algebra.subtract(Expr.TIME, lag);
              return at(value, time, state -> inClosedForm(state, time));
            });
  }

  /**
   * A formula with its time and its states replaced, and the named formulas that vary written out.
   */
  static Expr at(Expr value, Expr time, UnaryOperator<Expr> states) {
    return rewrite(value, time, states, new HashMap<>());
  }

  private static Expr rewrite(
      Expr part, Expr time, UnaryOperator<Expr> states, Map<Expr, Expr> done) {
    Expr result = done.get(part);
    if (result == null) {
      result =
          switch (part) {
            case Expr.Time now -> time;
            case Expr.StateVar state -> states.apply(state);
            case Expr.Delayed delayed -> states.apply(delayed);
            case Named named -> {
              Expr body = rewrite(named.body(), time, states, done);
              yield body.equals(named.body()) ? named : body;
            }
            case Apply apply -> {
              List<Expr> arguments = new ArrayList<>();
              for (Expr argument : apply.children()) {
                arguments.add(rewrite(argument, time, states, done));
              }
              yield Apply.of(apply.op(), arguments);
            }
            default -> part;
          };
      done.put(part, result);
    }
    return result;
  }

  private static Expr earlier(Expr read, Expr lag) {
    return read instanceof Expr.Delayed delayed
        ? new Expr.Delayed(delayed.state(), Algebra.add(delayed.lag(), lag))
        : new Expr.Delayed((Expr.StateVar) read, lag);
  }

  private Optional<Expr> switched(Expr value, Expr lag) {
    Set<String> states = Draft.statesIn(List.of(lag));
    if (states.size() != 1) {
      return Optional.empty();
    }
    Quantity selector = draft.get(states.iterator().next());
    if (selector.isBodyPending() || !Algebra.isZero(selector.body())) {
      return Optional.empty();
    }
    List<Expr> settings = new ArrayList<>(List.of(selector.start()));
    settings.addAll(assigned.apply(selector.name()));
    Expr result = null;
    for (Expr setting : settings.stream().distinct().toList()) {
      Expr constant =
          Substitution.simplifying(part -> part.equals(selector.reference()) ? setting : part)
              .apply(lag);
      if (!Draft.isFixed(constant) || settings.size() > MOST_LAGS) {
        return Optional.empty();
      }
      Expr read = shifted(value, constant);
      result =
          result == null
              ? read
              : Apply.of(Op.IF, Apply.of(Op.EQUAL, selector.reference(), setting), read, result);
    }
    return Optional.ofNullable(result);
  }

  private Expr inClosedForm(Expr read, Expr time) {
    if (read instanceof Expr.Delayed delayed) {
      return inClosedForm(delayed.state(), Algebra.subtract(time, delayed.lag()));
    }
    Quantity state = draft.get(((Expr.StateVar) read).name());
    if (state.isBodyPending()
        || !Draft.isFixed(state.body())
        || !assigned.apply(state.name()).isEmpty()) {
      throw Refusal.unsupported(
          "a delay whose length varies with time, as that of \""
              + state.name()
              + "\" does in "
              + place);
    }
    Expr begun = at(state.past(), Apply.of(Op.MIN, Expr.ZERO, time), UnaryOperator.identity());
    return Algebra.add(begun, Algebra.multiply(state.body(), Apply.of(Op.MAX, Expr.ZERO, time)));
  }
}
