package org.limen.model.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.text.Problems.Abandoned;

/**
 * Reads single formulas in a model's terms: overrides, outputs, goals and costs. Each method takes
 * the name of the place that the text came from, such as {@code --set}, for its messages.
 */
public final class FormulaParser {

  private final Model model;
  private final Map<String, Integer> queries;

  private FormulaParser(Model model, Map<String, Integer> queries) {
    this.model = model;
    this.queries = queries;
  }

  public static FormulaParser of(Model model) {
    return new FormulaParser(model, Map.of());
  }

  /** The value of a formula of numbers alone, such as {@code 1/7}. */
  public static double number(String text, String source) {
    return Evaluator.of(new double[0]).value(of(Model.builder().build()).parseFixed(text, source));
  }

  /**
   * A parser that also reads these functions of a whole run, as {@link Expr.Query}.
   *
   * @param arities the number of arguments of each. Empty brackets may be left off.
   */
  public FormulaParser withQueries(Map<String, Integer> arities) {
    return new FormulaParser(model, Map.copyOf(arities));
  }

  /** Any formula, or a {@link ModelTextException}. {@code x'} gives the rate of {@code x}. */
  public Expr parse(String text, String source) {
    return read(text, source, Resolver::resolve);
  }

  /** A formula of numbers and parameters, or a {@link ModelTextException}. */
  public Expr parseFixed(String text, String source) {
    return of(model)
        .read(
            text, source, (resolver, syntax) -> resolver.resolveFixed(syntax, "This value", false));
  }

  /** Reads {@code a=1,b=2*a} into formulas of parameters by name. The names are not looked up. */
  public Map<String, Expr> parseAssignments(String list, String source) {
    Map<String, Expr> values = new LinkedHashMap<>();
    Assignment.parseList(list, source)
        .forEach(
            each -> values.put(each.name(), parseFixed(each.value(), source + " " + each.name())));
    return values;
  }

  /**
   * A text once for each member of the indices that it leaves free: {@code phi[i]=0:1} gives {@code
   * phi[north]=0:1} and so on. A text with no such index comes back alone.
   */
  public List<String> members(String text) {
    return model.groups().isEmpty() || text.length() > Limits.TEXT_LENGTH
        ? List.of(text)
        : new ModelIndices(model).eachMember(text);
  }

  /** Internal: the sets of the indices that a text leaves free. */
  public List<IndexSet> freeSets(String text) {
    return model.groups().isEmpty() ? List.of() : new ModelIndices(model).freeSets(text);
  }

  private Expr read(String text, String source, BiFunction<Resolver, Syntax, Expr> resolution) {
    if (text.length() > Limits.TEXT_LENGTH) {
      throw new InputException(
          source + " is longer than the limit of " + Limits.TEXT_LENGTH + " characters.");
    }
    Problems problems = new Problems(text, source);
    Scope scope = new ModelScope(model);
    Resolver resolver = new Resolver(scope, queries, problems);
    Expr result = resolution.apply(resolver, expanded(syntax(text, problems), problems));
    if (!resolver.unknown().isEmpty()) {
      List<String> known = new ArrayList<>(scope.names().stream().filter(Names::isName).toList());
      model.groups().all().stream()
          .map(Group::name)
          .filter(name -> !known.contains(name))
          .forEach(known::add);
      known.addAll(queries.keySet().stream().sorted().toList());
      new UnknownNames(known, problems, Optional.empty()).report(resolver.unknown());
    }
    List<Diagnostic> errors = problems.diagnostics().stream().filter(Diagnostic::isError).toList();
    if (!errors.isEmpty()) {
      throw new ModelTextException(
          errors.stream()
              .map(error -> error.withExcerpt(source + ": " + error.message()))
              .collect(Collectors.joining("\n"))
              .stripTrailing(),
          errors);
    }
    return result;
  }

  private Syntax expanded(Syntax syntax, Problems problems) {
    if (model.groups().isEmpty()) {
      return syntax;
    }
    IndexScope indices = new ModelIndices(model);
    try {
      return new FormulaExpander(indices, new IndexErrors(indices, problems), Set.of(), false)
          .expand(syntax, indices.unbound());
    } catch (Abandoned tooLarge) {
      return new Syntax.Broken(syntax.span());
    }
  }

  private Syntax syntax(String text, Problems problems) {
    List<Token> tokens =
        new Lexer(text, problems).lines().stream().flatMap(line -> line.tokens().stream()).toList();
    Span end = new Span(text.length(), text.length());
    Cursor cursor =
        new Cursor(
            withPercentages(
                model
                    .calendar()
                    .map(dates -> Dates.asTimes(tokens, dates, problems))
                    .orElse(tokens)),
            end);
    try {
      Syntax syntax =
          new ExpressionParser(
                  cursor,
                  problems,
                  Set.of(),
                  new OwnNames(model.reference("not").isPresent(), ModelIndices.names(model)))
              .formula();
      if (cursor.peek().is("=")) {
        throw Mistakes.singleEquals(cursor.peek(), problems);
      }
      if (!cursor.atEnd()) {
        throw Mistakes.unexpected(
            cursor, "the end of the formula", "Give one formula here.", problems);
      }
      return syntax;
    } catch (Abandoned reported) {
      return new Syntax.Broken(end);
    }
  }

  /** Reads {@code 85%} as 0.85. Before another operand, the sign is left to be reported. */
  private static List<Token> withPercentages(List<Token> tokens) {
    List<Token> read = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean percent =
          token.kind() == Token.Kind.STRAY
              && "%".equals(token.text())
              && i > 0
              && read.getLast().kind() == Token.Kind.NUMBER
              && read.getLast().text().matches("[\\d.]+")
              && (i + 1 == tokens.size()
                  || tokens.get(i + 1).kind() != Token.Kind.NUMBER && !tokens.get(i + 1).opens());
      if (percent) {
        Token number = read.removeLast();
        read.add(
            new Token(
                Token.Kind.NUMBER,
                number.text() + "e-2",
                new Span(number.span().start(), token.span().end())));
      } else {
        read.add(token);
      }
    }
    return read;
  }

  private record ModelScope(Model model) implements Scope {
    @Override
    public Optional<Expr> value(String name) {
      return model.reference(name);
    }

    @Override
    public Optional<Statement.Function> function(String name) {
      return Optional.ofNullable(functions().byName().get(name));
    }

    @Override
    public Optional<Expr> rate(Expr value) {
      if (value instanceof Expr.Param
          || value instanceof Expr.Query
          || Exprs.contains(value, Expr.Delayed.class::isInstance)) {
        return Optional.empty();
      }
      return Optional.of(Derivative.along(this::rateOfLeaf).apply(value));
    }

    private Expr rateOfLeaf(Expr leaf) {
      return switch (leaf) {
        case Expr.StateVar state -> model.states().get(state.index()).rate();
        case Expr.Time time -> Expr.ONE;
        default -> Expr.ZERO;
      };
    }

    @Override
    public Collection<String> names() {
      List<String> names = new ArrayList<>(model.stateNames());
      names.addAll(model.parameterNames());
      model.formulas().forEach(formula -> names.add(formula.name()));
      names.addAll(functions().byName().keySet().stream().sorted().toList());
      return names;
    }

    @Override
    public boolean isFunctionOfTime(String name) {
      return functions().ofTime().contains(name);
    }

    private Functions functions() {
      return Functions.of(model);
    }
  }
}
