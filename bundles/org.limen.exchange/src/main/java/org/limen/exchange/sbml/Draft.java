package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.limen.exchange.sbml.Quantity.Kind;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/** The translated model while it is being put together. */
final class Draft {

  private static final int LONGEST_TIME = 100_000;

  private final Map<String, Quantity> quantities = new LinkedHashMap<>();
  private final List<Jump> pulses = new ArrayList<>();
  private final List<Arrow> flows = new ArrayList<>();
  private final Map<String, Optional<Expr>> counts = new LinkedHashMap<>();
  private final Namer namer;
  private final boolean hasDelays;
  private String justAfter = "";

  /** A pulse, with its assignments by the names of states. */
  record Jump(
      String comment, Schedule schedule, Optional<Expr> condition, Map<String, Expr> assignments) {}

  /** A flow, with the amounts on its two sides by the names of states. */
  record Arrow(Map<String, Integer> from, Map<String, Integer> to, Expr rate) {}

  Draft(Namer namer, boolean hasDelays) {
    this.hasDelays = hasDelays;
    this.namer = namer;
  }

  static boolean isFixed(Expr formula) {
    return !Exprs.readsState(formula) && !Exprs.readsTime(formula);
  }

  /** The names of the states that the formulas read. */
  static Set<String> statesIn(List<Expr> formulas) {
    return Exprs.parts(formulas).stream()
        .map(part -> part instanceof Expr.Delayed delayed ? delayed.state() : part)
        .filter(Expr.StateVar.class::isInstance)
        .map(state -> ((Expr.StateVar) state).name())
        .collect(Collectors.toSet());
  }

  Namer namer() {
    return namer;
  }

  Quantity add(Quantity quantity) {
    quantities.put(quantity.name(), quantity);
    return quantity;
  }

  /** Adds a state that only pulses change. */
  Expr.StateVar addMemory(String wanted, String description, Expr start) {
    return (Expr.StateVar)
        add(new Quantity(
                Kind.STATE, namer.fresh(wanted), description, () -> start, () -> Expr.ZERO))
            .reference();
  }

  Expr addFormula(String wanted, String description, Expr body) {
    return add(new Quantity(
            Kind.FORMULA, namer.fresh(wanted), description, () -> inPast(body), () -> body))
        .reference();
  }

  /** The moment at which {@code time > T} turns true. A row at T itself comes before it. */
  Expr justAfter(Expr time) {
    if (justAfter.isEmpty()) {
      justAfter = namer.fresh("just_after");
    }
    return Named.of(
        justAfter + "(" + ExprPrinter.brief(time, LONGEST_TIME) + ")",
        Algebra.multiply(time, Algebra.constant(1 + 1e-12)));
  }

  /** The definitions of the functions that the translation adds. */
  List<String> functions() {
    return justAfter.isEmpty()
        ? List.of()
        : List.of(justAfter + "(T) = T*(1 + 1e-12) \"When time > T turns true\"");
  }

  void remove(String name) {
    quantities.remove(name);
  }

  Quantity get(String name) {
    return quantities.get(name);
  }

  List<Quantity> all(Kind kind) {
    return quantities.values().stream().filter(quantity -> quantity.kind() == kind).toList();
  }

  /** The built-in functions that the formulas use. */
  Set<String> builtIns() {
    return Exprs.find(formulas(), Apply.class).stream()
        .map(Apply::op)
        .filter(Op::isFunction)
        .map(Op::symbol)
        .collect(Collectors.toSet());
  }

  /** Whether there is such a parameter, and a formula uses it. */
  boolean reads(String name) {
    return quantities.containsKey(name) && Exprs.parts(formulas()).contains(get(name).reference());
  }

  private List<Expr> formulas() {
    List<Expr> formulas = new ArrayList<>();
    quantities.values().forEach(each -> formulas.addAll(List.of(each.past(), each.body())));
    for (Jump pulse : pulses) {
      formulas.addAll(pulse.schedule.formulas());
      formulas.addAll(pulse.assignments.values());
      pulse.condition.ifPresent(formulas::add);
    }
    return formulas;
  }

  List<Arrow> flows() {
    return flows;
  }

  /** The states that count individuals, each with the size that it is a concentration in. */
  Map<String, Optional<Expr>> counts() {
    return counts;
  }

  List<Jump> pulses() {
    return pulses;
  }

  /**
   * The formula up to time 0, in terms of parameters and the time. Initial assignments hold then.
   */
  Expr inPast(Expr formula) {
    return Substitution.exact(
            part ->
                switch (part) {
                  case Expr.StateVar state -> get(state.name()).past();
                  case Expr.Delayed read ->
                      Delays.at(
                          get(read.state().name()).past(),
                          Algebra.subtract(Expr.TIME, read.lag()),
                          UnaryOperator.identity());
                  case Expr.Param parameter when variedInPast(parameter) ->
                      get(parameter.name()).past();
                  case Named named when !isFixed(named) -> get(named.name()).past();
                  default -> part;
                })
        .apply(formula);
  }

  /** The formula at time 0, in terms of parameters. */
  Expr atStart(Expr formula) {
    return Delays.at(inPast(formula), Expr.ZERO, UnaryOperator.identity());
  }

  /**
   * Whether its initial assignment reads the time, so that a delay sees it vary before the start.
   */
  boolean variedInPast(Expr.Param parameter) {
    return hasDelays
        && quantities.containsKey(parameter.name())
        && Exprs.readsTime(get(parameter.name()).past());
  }

  /** Whether any formula of the file looks into the past. */
  boolean hasDelays() {
    return hasDelays;
  }

  /** The number that a formula of parameters comes to with the file's values. */
  double valueOf(Expr fixed) {
    return new Defaults().evaluator.value(fixed);
  }

  private final class Defaults {
    private static final int LONGEST_CHAIN = 200;

    private final Evaluator evaluator = new Evaluator(this::parameter);
    private int depth;

    private double parameter(Expr leaf) {
      String name = ((Expr.Param) leaf).name();
      if (++depth > LONGEST_CHAIN) {
        throw new Refusal(
            "The initial value of \""
                + name
                + "\" depends on itself, or on too long a chain of others.");
      }
      double value = evaluator.value(get(name).start());
      depth--;
      return value;
    }
  }
}
