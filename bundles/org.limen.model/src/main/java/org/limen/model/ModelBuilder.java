package org.limen.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.data.Calendar;
import org.limen.model.data.Origin;
import org.limen.model.expr.Expr;
import org.limen.model.index.Groups;
import org.limen.model.structure.Counting;

/** Assembles a {@link Model} from parts that are already checked. */
public final class ModelBuilder {
  String title = "";
  String description = "";
  String citation = "";
  Optional<TimeUnit> timeUnit = Optional.empty();
  List<Parameter> parameters = new ArrayList<>();
  List<State> states = new ArrayList<>();
  List<Formula> formulas = List.of();
  List<Pulse> pulses = List.of();
  Optional<Invasion> invasion = Optional.empty();
  List<String> hosts = List.of();
  Optional<String> firstInfected = Optional.empty();
  Optional<Expr> period = Optional.empty();
  List<Integer> controls = List.of();
  Counting counting = Counting.NONE;
  Groups groups = Groups.NONE;
  Optional<Calendar> calendar = Optional.empty();
  Optional<Origin> origin = Optional.empty();

  ModelBuilder() {}

  ModelBuilder(Model model) {
    title(model.title()).description(model.description()).citation(model.citation());
    timeUnit(model.timeUnit()).period(model.period()).invasion(model.invasion());
    hosts(model.hosts()).firstInfected(model.firstInfected());
    parameters(model.parameters())
        .controls(model.controls())
        .counting(model.counting())
        .groups(model.groups())
        .calendar(model.calendar());
    states(model.states()).formulas(model.formulas()).pulses(model.pulses());
  }

  public ModelBuilder title(String text) {
    title = text;
    return this;
  }

  public ModelBuilder description(String text) {
    description = text;
    return this;
  }

  public ModelBuilder citation(String text) {
    citation = text;
    return this;
  }

  public ModelBuilder timeUnit(Optional<TimeUnit> unit) {
    timeUnit = unit;
    return this;
  }

  public ModelBuilder parameters(List<Parameter> all) {
    parameters = new ArrayList<>(all);
    return this;
  }

  /** Appends a parameter, and returns the way to refer to it. */
  public Expr.Param addParameter(Parameter parameter) {
    parameters.add(parameter);
    return new Expr.Param(parameters.size() - 1, parameter.name());
  }

  public ModelBuilder states(List<State> all) {
    states = new ArrayList<>(all);
    return this;
  }

  /** Appends a state, and returns the way to refer to it. */
  public Expr.StateVar addState(State state) {
    states.add(state);
    return new Expr.StateVar(states.size() - 1, state.name());
  }

  public ModelBuilder formulas(List<Formula> all) {
    formulas = all;
    return this;
  }

  public ModelBuilder pulses(List<Pulse> all) {
    pulses = all;
    return this;
  }

  public ModelBuilder invasion(Optional<Invasion> compartments) {
    invasion = compartments;
    return this;
  }

  public ModelBuilder hosts(List<String> compartments) {
    hosts = compartments;
    return this;
  }

  public ModelBuilder firstInfected(Optional<String> compartment) {
    firstInfected = compartment;
    return this;
  }

  public ModelBuilder period(Optional<Expr> seasons) {
    period = seasons;
    return this;
  }

  public ModelBuilder controls(List<Integer> parameterIndices) {
    controls = parameterIndices;
    return this;
  }

  public ModelBuilder counting(Counting declared) {
    counting = declared;
    return this;
  }

  public ModelBuilder groups(Groups indexed) {
    groups = indexed;
    return this;
  }

  public ModelBuilder origin(Optional<Origin> text) {
    origin = text;
    return this;
  }

  public ModelBuilder calendar(Optional<Calendar> dates) {
    calendar = dates;
    return this;
  }

  public Model build() {
    return new Model(this);
  }
}
