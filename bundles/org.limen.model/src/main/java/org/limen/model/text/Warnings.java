package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.SourceSpan;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.index.Group;
import org.limen.model.index.Groups;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.StatementParser.Parsed;

/** Points out what is legal in a model, but probably not what its author meant. */
final class Warnings {

  private final Model model;
  private final Parsed written;
  private final Parsed parsed;
  private final Declarations declarations;
  private final Problems problems;
  private final List<Token> mentions = new ArrayList<>();
  private final Set<Token> bases = new HashSet<>();

  /**
   * @param written the statements as the text has them
   * @param parsed the same with their indices written out
   */
  Warnings(
      Model model, Parsed written, Parsed parsed, Declarations declarations, Problems problems) {
    this.model = model;
    this.written = written;
    this.parsed = parsed;
    this.declarations = declarations;
    this.problems = problems;
    written.statements().forEach(this::collectMentions);
  }

  void report() {
    Set<String> used =
        mentions.stream().map(Token::text).collect(Collectors.toCollection(HashSet::new));
    used.addAll(model.groups().sizes().keySet());
    for (Statement.Definition definition : written.all(Statement.Definition.class)) {
      // A formula that nothing uses is there to be an output.
      boolean needsUse =
          definition instanceof Statement.Param || definition instanceof Statement.Function;
      if (needsUse && used.add(definition.name().text())) {
        problems.warning(
            definition.name().span(),
            definition.name().describe() + " is never used.",
            "Remove it, or check the formulas that should use it.");
      }
    }
    builtInNumbers(used);
    defaults();
    model.pulses().forEach(this::pulse);
    statementsWithoutEffect();
    SlipWarnings.report(model, parsed, problems);
    for (Group group : model.groups().all(Group.Kind.PARAMETER)) {
      MatrixSums.check(
          group,
          written,
          name -> declarations.atDefaults(model.reference(name).orElseThrow()),
          problems);
    }
  }

  private boolean isOwn(String name) {
    Groups groups = model.groups();
    return declarations.names().contains(name)
        || model.pulses().stream()
            .flatMap(pulse -> Exprs.find(pulse.formulas(), Expr.Lookup.class).stream())
            .anyMatch(column -> column.curve().name().equals(name))
        || groups.group(name).isPresent()
        || groups.set(name).isPresent()
        || groups.sets().stream().anyMatch(set -> set.position(name) >= 0);
  }

  private void collectMentions(Statement statement) {
    Set<String> local =
        statement instanceof Statement.Function function
            ? function.arguments().stream().map(Token::text).collect(Collectors.toSet())
            : Set.of();
    for (Syntax formula : statement.formulas()) {
      formula.walk(
          node -> {
            node.mention().filter(name -> !local.contains(name.text())).ifPresent(mentions::add);
            if (node instanceof Syntax.Chain sum) {
              repeatedMinus(sum);
            }
            if (node instanceof Syntax.Chain power
                && "^".equals(power.links().getFirst().operator())) {
              power.first().mention().ifPresent(bases::add);
            }
          });
    }
  }

  /**
   * Papers use e and π for rates and shares. One left undeclared would silently be 2.718 or 3.142.
   */
  private void builtInNumbers(Set<String> used) {
    boolean angles = used.contains("sin") || used.contains("cos") || used.contains("tan");
    Set<String> warned = new HashSet<>();
    for (Token name : mentions) {
      boolean odd =
          name.isWord("e")
              ? !bases.contains(name)
              : !angles && (name.isWord("pi") || name.isWord("π"));
      if (odd && !isOwn(name.text()) && warned.add(name.text())) {
        String value = Numbers.significant(Vocabulary.constant(name.text()).orElseThrow(), 6);
        problems.warning(
            name.span(),
            name.describe() + " is the built-in number " + value + " here.",
            "If it is a parameter of the model, declare it with param.");
      }
    }
  }

  /** Some journals repeat the sign where they break a line. Read as it stands, two make a plus. */
  private void repeatedMinus(Syntax.Chain sum) {
    for (Syntax.Link link : sum.links()) {
      int start = link.operand().span().start();
      Span sign = new Span(start, start + 1);
      if ("-".equals(link.operator())
          && Characters.plain(problems.source(sign).charAt(0)) == '-'
          && problems.text().isFirstOnLine(start)) {
        problems.warning(
            sign,
            "The line above also ends with a minus, so this term is added.",
            "Remove one of the two signs to subtract it.",
            new Fix("Remove this minus", sign, ""));
      }
    }
  }

  private void defaults() {
    String remedy =
        "Check the formula for a division by zero, or the root or logarithm of a negative number.";
    int undefined = 0;
    boolean open = model.parameters().stream().anyMatch(Parameter::isOpen);
    for (Parameter parameter : model.parameters()) {
      if (Double.isNaN(declarations.atDefaults(parameter.value()))) {
        undefined++;
        if (!open) {
          warn(
              parameter.span(), "The default of " + parameter.name() + " is not a number.", remedy);
        }
      }
    }
    for (State state : model.states()) {
      if (undefined == 0 && !Double.isFinite(declarations.atDefaults(state.start()))) {
        warn(
            state.span(),
            "The start value of " + state.name() + " is not a finite number.",
            remedy);
      }
    }
    for (Expr.Delayed read : model.delayedReads()) {
      if (declarations.atDefaults(read.lag()) < 0) {
        warn(
            model.states().get(read.state().index()).span(),
            "The lag of " + ExprPrinter.brief(read, 80) + " is negative with the default values.",
            "A run needs a lag of 0 or more.");
      }
    }
  }

  private void pulse(Pulse pulse) {
    switch (pulse.schedule()) {
      case Schedule.Every every when declarations.atDefaults(every.period()) <= 0 ->
          warn(
              pulse.span(),
              "The period of this pulse is not positive with the default values.",
              "A run needs a period above 0.");
      case Schedule.When(Apply test) when test.op() == Op.EQUAL && flows(test) ->
          warn(
              pulse.span(),
              "A quantity that changes smoothly is almost never exactly equal to another.",
              "Write >= or <= in place of ==.");
      default -> {
        // Nothing else about a schedule can be judged before a run.
      }
    }
  }

  private boolean flows(Expr test) {
    return Exprs.contains(
        test,
        part ->
            part instanceof Expr.Time
                || part instanceof Expr.StateVar state
                    && !Algebra.isZero(model.states().get(state.index()).rate()));
  }

  private void statementsWithoutEffect() {
    for (Statement.Period period : parsed.all(Statement.Period.class)) {
      if (model.dynamics().stream().noneMatch(declarations.resolver().traits()::readsTime)) {
        problems.warning(
            period.word().span(),
            "No term of the model depends on t, so there are no seasons.",
            "Remove the line. A pulse gives its own period after \"every\".");
      }
    }
    Set<Integer> infected = new HashSet<>();
    model.invasion().ifPresent(invasion -> infected.addAll(invasion.states()));
    for (Statement.NewInfection part : parsed.all(Statement.NewInfection.class)) {
      if (!infected.contains(model.stateIndex(part.state().text()))) {
        problems.warning(
            part.state().span(),
            part.state().describe() + " is not listed as infected, so this line has no effect.",
            "Add it to the \"infected\" or \"invading\" line.");
      }
    }
  }

  private void warn(SourceSpan span, String cause, String remedy) {
    problems.warning(new Span(span.offset(), span.end()), cause, remedy);
  }
}
