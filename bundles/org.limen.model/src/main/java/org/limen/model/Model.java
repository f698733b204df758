package org.limen.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.limen.model.data.Calendar;
import org.limen.model.data.Origin;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.index.Groups;
import org.limen.model.structure.Counting;

/**
 * A checked, immutable model. Formulas refer to parameters and states by position, so a derived
 * model that only appends to those lists can reuse every formula. Texts are empty where not given.
 */
public final class Model {
  private final String title;
  private final String description;
  private final String citation;
  private final Optional<TimeUnit> timeUnit;
  private final List<Parameter> parameters;
  private final List<State> states;
  private final List<Formula> formulas;
  private final List<Pulse> pulses;
  private final Optional<Invasion> invasion;
  private final List<String> hosts;
  private final Optional<String> firstInfected;
  private final Optional<Expr> period;
  private final List<Integer> controls;
  private final Counting counting;
  private final Groups groups;
  private final Optional<Calendar> calendar;
  private final Optional<Origin> origin;
  private final List<Expr.Delayed> delayedReads;
  private final Map<String, Expr> references = new HashMap<>();
  private final Map<Class<?>, Object> companions = new ConcurrentHashMap<>();

  Model(ModelBuilder parts) {
    title = parts.title;
    description = parts.description;
    citation = parts.citation;
    timeUnit = parts.timeUnit;
    parameters = List.copyOf(parts.parameters);
    states = List.copyOf(parts.states);
    formulas = List.copyOf(parts.formulas);
    pulses = List.copyOf(parts.pulses);
    invasion = parts.invasion;
    hosts = List.copyOf(parts.hosts);
    firstInfected = parts.firstInfected;
    period = parts.period;
    controls = List.copyOf(parts.controls);
    counting = parts.counting;
    groups = parts.groups;
    calendar = parts.calendar;
    origin = parts.origin;
    delayedReads = Exprs.find(dynamics(), Expr.Delayed.class);
    formulas.forEach(formula -> references.put(formula.name(), formula.reference()));
    for (int i = 0; i < parameters.size(); i++) {
      references.putIfAbsent(parameters.get(i).name(), parameterReference(i));
    }
    for (int i = 0; i < states.size(); i++) {
      references.putIfAbsent(states.get(i).name(), stateReference(i));
    }
  }

  public static ModelBuilder builder() {
    return new ModelBuilder();
  }

  /** A builder that holds this model, to derive another from it. */
  public ModelBuilder toBuilder() {
    return new ModelBuilder(this);
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  public String citation() {
    return citation;
  }

  public Optional<TimeUnit> timeUnit() {
    return timeUnit;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<State> states() {
    return states;
  }

  public List<Formula> formulas() {
    return formulas;
  }

  /** In written order, which is the order in which coinciding pulses apply. */
  public List<Pulse> pulses() {
    return pulses;
  }

  public Optional<Invasion> invasion() {
    return invasion;
  }

  /** The hosts' infected compartments, if the model names them. */
  public List<String> hosts() {
    return hosts;
  }

  /** The compartment that was listed as infected first. Its population is taken for the hosts. */
  public Optional<String> firstInfected() {
    return firstInfected;
  }

  /** The period of seasonal terms, a formula of parameters. */
  public Optional<Expr> period() {
    return period;
  }

  /** The positions of the parameters that the user can change in the field. */
  public List<Integer> controls() {
    return controls;
  }

  /** Internal: read it through {@link org.limen.model.structure.Structure}. */
  public Counting counting() {
    return counting;
  }

  /** Internal: the index sets, and which names are members of which group. */
  public Groups groups() {
    return groups;
  }

  /** Internal: the dates of its times, if it has a start. */
  public Optional<Calendar> calendar() {
    return calendar;
  }

  /** Internal: how to read the text again. A model that was built or derived in code has none. */
  public Optional<Origin> origin() {
    return origin;
  }

  /** Each distinct delayed state that the equations and pulses read. */
  public List<Expr.Delayed> delayedReads() {
    return delayedReads;
  }

  public List<Expr> rates() {
    return states.stream().map(State::rate).toList();
  }

  /** Every formula that a run evaluates: the rates, then those of the pulses. */
  public List<Expr> dynamics() {
    List<Expr> all = new ArrayList<>(rates());
    pulses.forEach(pulse -> all.addAll(pulse.formulas()));
    return all;
  }

  public List<String> stateNames() {
    return states.stream().map(State::name).toList();
  }

  public List<String> parameterNames() {
    return parameters.stream().map(Parameter::name).toList();
  }

  public Expr.Param parameterReference(int index) {
    return new Expr.Param(index, parameters.get(index).name());
  }

  public Expr.StateVar stateReference(int index) {
    return new Expr.StateVar(index, states.get(index).name());
  }

  /** The parameter, state or named formula of that name. */
  public Optional<Expr> reference(String name) {
    return Optional.ofNullable(lookUp(name));
  }

  public OptionalInt findParameter(String name) {
    return lookUp(name) instanceof Expr.Param found
        ? OptionalInt.of(found.index())
        : OptionalInt.empty();
  }

  public OptionalInt findState(String name) {
    return lookUp(name) instanceof Expr.StateVar found
        ? OptionalInt.of(found.index())
        : OptionalInt.empty();
  }

  /** The position of a parameter that the user has named, or an {@link InputException}. */
  public int parameterIndex(String name) {
    return findParameter(name).orElseThrow(() -> unknown("parameter", name, parameterNames()));
  }

  /** The position of a state that the user has named, or an {@link InputException}. */
  public int stateIndex(String name) {
    return findState(name).orElseThrow(() -> unknown("state", name, stateNames()));
  }

  /**
   * Something costly that follows from the model alone, such as its compiled code. It is made on
   * first use, shared between threads, and freed with the model.
   */
  public <T> T companion(Class<T> kind, Function<Model, T> make) {
    Object known = companions.get(kind);
    if (known == null) {
      // Not computeIfAbsent: one companion may ask for another while it is being made.
      companions.putIfAbsent(kind, make.apply(this));
      known = companions.get(kind);
    }
    return kind.cast(known);
  }

  /** A member may be spelled with other spaces, case or accents. */
  private Expr lookUp(String name) {
    Expr exact = references.get(name);
    return exact != null
        ? exact
        : groups.member(name).map(member -> references.get(member.name())).orElse(null);
  }

  private InputException unknown(String kind, String name, List<String> known) {
    Expr other = lookUp(name);
    if (other == null) {
      return new InputException(
          groups
              .explainMissing(name)
              .orElseGet(
                  () ->
                      "The model has no "
                          + kind
                          + " \""
                          + name
                          + "\". "
                          + Suggestions.advice(name, known)));
    }
    String actual =
        other instanceof Expr.Param
            ? "parameter"
            : other instanceof Expr.StateVar ? "state" : "formula";
    return new InputException(
        '"' + name + "\" is a " + actual + " of the model, not a " + kind + ".");
  }
}
