package org.limen.model.text;

import static org.limen.model.text.Operations.BROKEN;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.Suggestions;
import org.limen.model.data.Curve;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Statement.Definition;
import org.limen.model.text.StatementParser.Parsed;

/** The names that a model's text defines, with their formulas resolved. */
final class Declarations implements Scope {

  private final Problems problems;
  private final TimedRows rows;
  private final Resolver resolver;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, Expr> references = new HashMap<>();
  private final Map<String, Expr> bodies = new HashMap<>();
  private final Map<String, Statement.Function> functions = new HashMap<>();
  private final Map<Expr, Double> defaults = new HashMap<>();
  private final Map<Expr, Integer> parameterDepths = new HashMap<>();
  private final Evaluator atDefaults =
      new Evaluator(leaf -> defaults.getOrDefault(leaf, Double.NaN));
  // Names that an unreadable line may have defined. Their uses are not errors of their own.
  private final Set<String> doubtful = new HashSet<>();

  Declarations(Parsed parsed, TimedRows rows, Problems problems) {
    this.rows = rows;
    this.problems = problems;
    this.resolver = new Resolver(this, Map.of(), problems);
    parsed.all(Definition.class).forEach(this::declare);
    doubtful.addAll(parsed.skipped().perhapsDefined());
    int parameters = 0;
    int states = 0;
    for (Definition definition : definitions.values()) {
      String name = definition.name().text();
      switch (definition) {
        case Statement.Param param -> references.put(name, new Expr.Param(parameters++, name));
        case Statement.Equation equation -> references.put(name, new Expr.StateVar(states++, name));
        default -> references.put(name, BROKEN);
      }
    }
  }

  /** Resolves every definition, each after those that it needs. */
  void resolve() {
    DefinitionOrder order = new DefinitionOrder(definitions, problems);
    for (Definition definition : order.sorted()) {
      String name = definition.name().text();
      switch (definition) {
        case Statement.Param param -> resolveDefault(param);
        case Statement.Equation equation -> bodies.put(name, resolver.resolve(equation.value()));
        case Statement.Formula formula -> {
          Expr body = resolver.resolve(formula.value());
          bodies.put(name, body);
          references.put(name, Operations.isBroken(body) ? BROKEN : Named.of(name, body));
        }
        case Statement.Function function -> {
          if (resolver.check(function) && !order.isCircular(function)) {
            references.remove(name);
            functions.put(name, function);
          }
        }
      }
    }
  }

  Resolver resolver() {
    return resolver;
  }

  /** The first definition of each name, in written order. */
  <T extends Definition> List<T> all(Class<T> kind) {
    return definitions.values().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  Expr body(Definition definition) {
    return bodies.get(definition.name().text());
  }

  /** The value of a formula of parameters at their defaults. */
  double atDefaults(Expr formula) {
    return atDefaults.value(formula);
  }

  /** The uses of names that nothing defines, nor tried to. */
  List<Token> unknown() {
    return resolver.unknown().stream().filter(use -> !doubtful.contains(use.text())).toList();
  }

  Functions functions() {
    return new Functions(
        Map.copyOf(functions),
        names().stream().filter(this::isFunctionOfTime).collect(Collectors.toSet()));
  }

  @Override
  public Optional<Expr> value(String name) {
    return Optional.ofNullable(references.get(name));
  }

  @Override
  public Optional<Statement.Function> function(String name) {
    return Optional.ofNullable(functions.get(name));
  }

  @Override
  public Optional<Expr> rate(Expr value) {
    return value instanceof Expr.StateVar state
        ? Optional.of(bodies.getOrDefault(state.name(), BROKEN))
        : Optional.empty();
  }

  @Override
  public boolean isFunctionOfTime(String name) {
    return definitions.get(name) instanceof Statement.Formula formula && formula.ofTime();
  }

  @Override
  public Optional<Curve> input(Syntax.Series series, double period) {
    return rows.input(series, period);
  }

  TimedRows rows() {
    return rows;
  }

  @Override
  public Collection<String> names() {
    return definitions.keySet();
  }

  /** The position of the state that a statement is about. Reports any other name. */
  Optional<Integer> state(Token name, String remedy) {
    if (references.get(name.text()) instanceof Expr.StateVar state) {
      return Optional.of(state.index());
    }
    reportWrongKind(name, Statement.Equation.class, "a state", remedy);
    return Optional.empty();
  }

  /** The position of the parameter that a statement is about. Reports any other name. */
  Optional<Integer> parameter(Token name, String remedy) {
    if (references.get(name.text()) instanceof Expr.Param parameter) {
      return Optional.of(parameter.index());
    }
    reportWrongKind(name, Statement.Param.class, "a parameter", remedy);
    return Optional.empty();
  }

  private void reportWrongKind(
      Token name, Class<? extends Definition> kind, String wanted, String remedy) {
    Definition actual = definitions.get(name.text());
    if (doubtful.contains(name.text()) || problems.isFull()) {
      return;
    }
    if (actual != null) {
      problems.error(
          name.span(), name.describe() + " is " + kindOf(actual) + ", not " + wanted + ".", remedy);
      return;
    }
    String cause = name.describe() + " is not " + wanted + " of this model.";
    Suggestions.closest(name.text(), all(kind).stream().map(each -> each.name().text()).toList())
        .ifPresentOrElse(
            meant ->
                problems.error(
                    name.span(),
                    cause,
                    "Did you mean " + Problems.quote(meant) + "?",
                    new Fix("Change to " + meant, name.span(), meant)),
            () -> problems.error(name.span(), cause, remedy));
  }

  private void resolveDefault(Statement.Param param) {
    String name = param.name().text();
    Expr value = resolver.resolveFixed(param.value(), "The parameter " + name, false);
    // Overrides are worked out through the whole chain of defaults, so its depth counts.
    int depth = depthThroughDefaults(value) + 1;
    if (depth > Limits.DEPTH && problems.errorCount() == 0) {
      problems.error(
          param.name().span(),
          "This default rests on a chain of others more than " + Limits.DEPTH + " operations deep.",
          "Give some of them as numbers.");
    }
    parameterDepths.put(references.get(name), depth);
    bodies.put(name, value);
    defaults.put(references.get(name), atDefaults.value(value));
  }

  private int depthThroughDefaults(Expr formula) {
    Integer depth = parameterDepths.get(formula);
    if (depth == null) {
      int deepest = 0;
      for (Expr part : formula.children()) {
        deepest = Math.max(deepest, depthThroughDefaults(part));
      }
      depth = deepest + 1;
      parameterDepths.put(formula, depth);
    }
    return depth;
  }

  private void declare(Definition definition) {
    Token name = definition.name();
    if (name.isWord("t")) {
      problems.error(
          name.span(), "\"t\" is the time, and cannot be defined.", "Choose another name.");
      return;
    }
    Definition earlier = definitions.putIfAbsent(name.text(), definition);
    if (earlier != null) {
      doubtful.add(name.text());
      int line = problems.text().line(earlier.name().span().start());
      problems.error(
          name.span(),
          name.describe() + " is already " + kindOf(earlier) + ", defined on line " + line + ".",
          remedyForRepeat(earlier, definition));
    }
    if (definition instanceof Statement.Function function) {
      Set<String> seen = new HashSet<>();
      for (Token argument : function.arguments()) {
        if (!seen.add(argument.text())) {
          problems.error(
              argument.span(),
              "Two arguments are named " + argument.describe() + ".",
              "Rename one.");
        }
      }
    }
  }

  private static String remedyForRepeat(Definition earlier, Definition later) {
    boolean stateAndFormula =
        earlier instanceof Statement.Equation && later instanceof Statement.Formula
            || earlier instanceof Statement.Formula && later instanceof Statement.Equation;
    return stateAndFormula
        ? "For a start value, write "
            + later.name().text()
            + "(0) = ... For part of a pulse, indent the line."
        : "Remove one of the two, or rename it.";
  }

  static String kindOf(Definition definition) {
    return switch (definition) {
      case Statement.Param param -> "a parameter";
      case Statement.Equation equation -> "a state";
      case Statement.Formula formula ->
          formula.value() instanceof Syntax.Series ? "an input" : "a formula";
      case Statement.Function function ->
          function.value() instanceof Syntax.Points ? "a table" : "a function";
    };
  }
}
