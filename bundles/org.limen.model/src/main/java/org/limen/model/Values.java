package org.limen.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.index.Group;
import org.limen.model.index.Wholes;

/**
 * A model with its parameter values and start state. Immutable. Defaults and overrides that are
 * formulas stay formulas, so they follow whatever is changed later.
 */
public final class Values {
  private final Model model;
  private final double[] parameters;
  private final double[] start;
  // Only what depends on parameters, by position. Most models have none, which keeps copies cheap.
  private final Map<Integer, Expr> parameterFormulas;
  private final Map<Integer, Expr> startFormulas;

  private Values(
      Model model,
      double[] parameters,
      double[] start,
      Map<Integer, Expr> parameterFormulas,
      Map<Integer, Expr> startFormulas) {
    this.model = model;
    this.parameters = parameters;
    this.start = start;
    this.parameterFormulas = parameterFormulas;
    this.startFormulas = startFormulas;
    if (!parameterFormulas.isEmpty() || !startFormulas.isEmpty()) {
      new Resolution().run();
    }
    requireNumbers();
  }

  /** The model's own defaults. */
  public static Values of(Model model) {
    return of(model, Map.of(), Map.of());
  }

  /** The defaults with overrides by name, each a formula of parameters. */
  public static Values of(Model model, Map<String, Expr> parameters, Map<String, Expr> start) {
    Map<Integer, Expr> parameterFormulas = new HashMap<>();
    Map<Integer, Expr> startFormulas = new HashMap<>();
    model
        .parameters()
        .forEach(each -> parameterFormulas.put(parameterFormulas.size(), each.value()));
    model.states().forEach(each -> startFormulas.put(startFormulas.size(), each.start()));
    Values blank =
        new Values(
            model,
            new double[parameterFormulas.size()],
            new double[startFormulas.size()],
            Map.of(),
            Map.of());
    return blank.override(parameterFormulas, startFormulas, parameters, start);
  }

  public Model model() {
    return model;
  }

  /** A copy of the parameter values, in the model's order. */
  public double[] parameters() {
    return parameters.clone();
  }

  /** A copy of the start state, in the model's order. */
  public double[] start() {
    return start.clone();
  }

  public double parameter(int index) {
    return parameters[index];
  }

  public double parameter(String name) {
    return parameters[model.parameterIndex(name)];
  }

  /** The value of a formula of parameters. */
  public double evaluate(Expr formula) {
    return Evaluator.of(parameters).value(formula);
  }

  /** The parameter as it is now defined: a number, or a formula of other parameters. */
  public Expr parameterDefinition(int index) {
    return parameterFormulas.getOrDefault(index, new Expr.Constant(parameters[index]));
  }

  /** The start value as it is now defined: a number, or a formula of parameters. */
  public Expr startDefinition(int index) {
    return startFormulas.getOrDefault(index, new Expr.Constant(start[index]));
  }

  /**
   * The same values in a model that was derived from this one and has the same states. Parameters
   * that it appends take their defaults.
   */
  public Values inModel(Model derived) {
    Map<Integer, Expr> formulas = new HashMap<>(parameterFormulas);
    for (int i = parameters.length; i < derived.parameters().size(); i++) {
      formulas.put(i, derived.parameters().get(i).value());
    }
    return new Values(
        derived,
        Arrays.copyOf(parameters, derived.parameters().size()),
        start.clone(),
        formulas,
        startFormulas);
  }

  /** With further overrides by name, each a formula of parameters. */
  public Values with(Map<String, Expr> otherParameters, Map<String, Expr> otherStart) {
    return override(
        new HashMap<>(parameterFormulas),
        new HashMap<>(startFormulas),
        otherParameters,
        otherStart);
  }

  public Values withParameter(String name, double value) {
    return withParameter(model.parameterIndex(name), value);
  }

  public Values withParameter(int index, double value) {
    return withNumbers(new int[] {index}, new double[] {value}, new int[0], new double[0]);
  }

  public Values withStart(int index, double value) {
    return withNumbers(new int[0], new double[0], new int[] {index}, new double[] {value});
  }

  public Values withStart(double[] state) {
    return new Values(model, parameters.clone(), state.clone(), parameterFormulas, Map.of());
  }

  /** With numbers for several parameters and start values, by position. Quick enough for sweeps. */
  public Values withNumbers(
      int[] parameterIndices, double[] parameterValues, int[] stateIndices, double[] startValues) {
    return new Values(
            model,
            replaced(parameters, parameterIndices, parameterValues),
            replaced(start, stateIndices, startValues),
            without(following(parameterIndices), parameterIndices),
            without(startFormulas, stateIndices))
        .sized();
  }

  private Values override(
      Map<Integer, Expr> newParameters,
      Map<Integer, Expr> newStart,
      Map<String, Expr> parametersByName,
      Map<String, Expr> startByName) {
    Wholes wholes = Wholes.of(model);
    for (String name : groupsFirst(parametersByName)) {
      Expr value = checked(name, parametersByName.get(name));
      OptionalInt own = model.findParameter(name);
      for (int index :
          own.isPresent() ? new int[] {own.getAsInt()} : members(name, Group.Kind.PARAMETER)) {
        newParameters.put(index, value);
        for (int member : wholes.members(index)) {
          newParameters.put(member, model.parameterReference(index));
        }
      }
    }
    for (String name : groupsFirst(startByName)) {
      Expr value = checked(name, startByName.get(name));
      Arrays.stream(members(name, Group.Kind.STATE)).forEach(index -> newStart.put(index, value));
    }
    double[] parameterValues = parameters.clone();
    double[] startValues = start.clone();
    Map<Integer, Expr> dependentParameters = settle(newParameters, parameterValues);
    Map<Integer, Expr> dependentStart = settle(newStart, startValues);
    return new Values(model, parameterValues, startValues, dependentParameters, dependentStart)
        .sized();
  }

  /** A value for one member wins over that for its group. */
  private List<String> groupsFirst(Map<String, Expr> byName) {
    return byName.keySet().stream()
        .sorted(Comparator.comparing(name -> model.groups().group(name).isEmpty()))
        .toList();
  }

  /** The positions of a group's members, or else of the name itself. */
  private int[] members(String name, Group.Kind kind) {
    return model
        .groups()
        .group(name)
        .filter(group -> group.kind() == kind)
        .map(group -> group.positionsIn(model))
        .orElseGet(
            () ->
                new int[] {
                  kind == Group.Kind.STATE ? model.stateIndex(name) : model.parameterIndex(name)
                });
  }

  /** The formulas, once the members of any whole among these parameters follow it. */
  private Map<Integer, Expr> following(int[] changed) {
    Map<Integer, Expr> formulas = parameterFormulas;
    Wholes wholes = Wholes.of(model);
    for (int index : changed) {
      for (int member : wholes.members(index)) {
        if (!(formulas.get(member) instanceof Expr.Param whole && whole.index() == index)) {
          formulas = formulas == parameterFormulas ? new TreeMap<>(formulas) : formulas;
          formulas.put(member, model.parameterReference(index));
        }
      }
    }
    return formulas;
  }

  private static Expr checked(String name, Expr value) {
    if (Exprs.readsState(value) || Exprs.readsTime(value)) {
      throw new InputException(
          "The value of " + name + " may use parameters only, not states or the time.");
    }
    return value;
  }

  /** Evaluates the formulas that use no parameter, and returns the others. */
  private static Map<Integer, Expr> settle(Map<Integer, Expr> formulas, double[] numbers) {
    Map<Integer, Expr> dependent = new TreeMap<>();
    formulas.forEach(
        (index, formula) -> {
          if (Exprs.contains(formula, Expr.Param.class::isInstance)) {
            dependent.put(index, formula);
          } else {
            numbers[index] = Evaluator.of(new double[0]).value(formula);
          }
        });
    return dependent;
  }

  private static double[] replaced(double[] old, int[] indices, double[] values) {
    double[] copy = old.clone();
    for (int i = 0; i < indices.length; i++) {
      copy[indices[i]] = values[i];
    }
    return copy;
  }

  private static Map<Integer, Expr> without(Map<Integer, Expr> formulas, int[] indices) {
    Map<Integer, Expr> rest = formulas;
    for (int index : indices) {
      if (rest.containsKey(index)) {
        rest = rest == formulas ? new TreeMap<>(rest) : rest;
        rest.remove(index);
      }
    }
    return rest;
  }

  private Values sized() {
    Wholes.of(model).requireSizes(parameters, model);
    return this;
  }

  private void requireSet() {
    List<String> unset =
        IntStream.range(0, parameters.length)
            .filter(i -> Double.isNaN(parameters[i]) && !parameterFormulas.containsKey(i))
            .mapToObj(model.parameters()::get)
            .filter(Parameter::isOpen)
            .map(Parameter::name)
            .toList();
    if (!unset.isEmpty()) {
      throw new InputException(
          "The model gives no value for "
              + String.join(", ", unset)
              + ". Write each in place of its ? in the model, or set it, as with --set "
              + unset.getFirst()
              + "=VALUE.");
    }
  }

  private void requireNumbers() {
    for (int i = 0; i < parameters.length; i++) {
      // Infinity is a value for a parameter, as in "times n".
      if (Double.isNaN(parameters[i])) {
        requireSet();
        throw new InputException(
            "The parameter "
                + model.parameters().get(i).name()
                + " is not a number with these values.");
      }
    }
    for (int i = 0; i < start.length; i++) {
      if (!Double.isFinite(start[i])) {
        throw new InputException(
            "The start value of "
                + model.states().get(i).name()
                + " is not a finite number with these values.");
      }
    }
  }

  /** Evaluates the formulas in the order in which they need each other. */
  private final class Resolution {
    private final boolean[] known = new boolean[parameters.length];
    private final List<Expr.Param> waiting = new ArrayList<>();
    private final Evaluator evaluator = new Evaluator(leaf -> valueOf((Expr.Param) leaf));

    void run() {
      parameterFormulas.keySet().forEach(index -> valueOf(model.parameterReference(index)));
      startFormulas.forEach((index, formula) -> start[index] = evaluator.value(formula));
    }

    private double valueOf(Expr.Param parameter) {
      int index = parameter.index();
      Expr formula = parameterFormulas.get(index);
      if (formula != null && !known[index]) {
        int earlier = waiting.indexOf(parameter);
        waiting.add(parameter);
        if (earlier >= 0) {
          List<String> cycle = waiting.stream().skip(earlier).map(Expr.Param::name).toList();
          throw new InputException(
              "A parameter is defined by itself: "
                  + String.join(" → ", cycle)
                  + ". Give one of them a number.");
        }
        parameters[index] = evaluator.value(formula);
        known[index] = true;
        waiting.removeLast();
      }
      return parameters[index];
    }
  }
}
