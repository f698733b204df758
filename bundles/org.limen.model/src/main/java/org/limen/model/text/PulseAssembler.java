package org.limen.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.model.expr.Term;

/** Checks and resolves pulses. */
final class PulseAssembler {

  private static final int LONGEST_LABEL = 80;

  private final Declarations declarations;
  private final Resolver resolver;
  private final Problems problems;

  PulseAssembler(Declarations declarations, Problems problems) {
    this.declarations = declarations;
    this.resolver = declarations.resolver();
    this.problems = problems;
  }

  /** One pulse; or for a file, one for each of the rows that share a time. */
  List<Pulse> assemble(Statement.Pulse pulse) {
    if (!(pulse.timing() instanceof Statement.Rows rows)) {
      return List.of(assemble(pulse, schedule(pulse.timing()), Map.of()));
    }
    Map<String, String> read = declarations.rows().names(rows.source());

    List<Token> mentions = new ArrayList<>();
    pulse
        .formulas()
        .forEach(formula -> formula.walk(node -> node.mention().ifPresent(mentions::add)));
    read.keySet().retainAll(mentions.stream().map(Token::text).toList());
    mentions.stream()
        .filter(
            name ->
                read.containsKey(name.text())
                    && declarations.value(name.text()).orElse(null) instanceof Expr.StateVar)
        .forEach(
            name ->
                problems.error(
                    name.span(),
                    name.describe()
                        + " is both a state and a column of "
                        + rows.source().file().text()
                        + ".",
                    "Rename the column."));
    List<Pulse> pulses = new ArrayList<>();
    for (TimedRows.Pulses layer : declarations.rows().pulses(rows, read)) {
      Map<String, Expr> columns = new HashMap<>();
      layer
          .columns()
          .forEach((name, curve) -> columns.put(name, new Expr.Lookup(curve, Expr.TIME)));
      pulses.add(
          assemble(
              pulse,
              new Schedule.At(
                  Arrays.stream(layer.times()).<Expr>mapToObj(Expr.Constant::new).toList()),
              columns));
    }
    return pulses;
  }

  private Pulse assemble(Statement.Pulse pulse, Schedule schedule, Map<String, Expr> columns) {
    String label =
        problems.source(pulse.header()).replaceAll("#.*", "").replaceAll("[\\s\\p{Z}]+", " ");
    return new Pulse(
        (label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) + "…" : label)
            + (pulse.member().isEmpty() ? "" : " for " + pulse.member()),
        schedule,
        pulse.condition().map(condition -> resolver.resolve(condition, columns)),
        assignments(pulse, columns),
        problems.text().locate(pulse.header()));
  }

  private Schedule schedule(Statement.Timing timing) {
    return switch (timing) {
      case Statement.Every every -> {
        Expr period = fixed(every.period());
        yield new Schedule.Every(
            period,
            every.from().map(this::fixed).orElse(period),
            every.times().map(this::fixed),
            every.until().map(this::fixed));
      }
      case Statement.At at -> new Schedule.At(at.times().stream().map(this::fixed).toList());
      case Statement.When when -> new Schedule.When(trigger(when.condition()));
      case Statement.Rows rows ->
          throw new IllegalArgumentException("A file has several schedules");
    };
  }

  private Expr fixed(Syntax syntax) {
    return resolver.resolveFixed(syntax, "The timing of a pulse", false);
  }

  private Expr trigger(Syntax syntax) {
    Expr trigger = resolver.resolve(syntax);
    if (!Operations.isBroken(trigger) && !isCondition(trigger)) {
      problems.error(
          syntax.span(),
          Problems.quote(problems.source(syntax.span())) + " is a number, not a condition.",
          "Compare it with something, like when I > 100.");
    }
    return trigger;
  }

  private static boolean isCondition(Expr expr) {
    return Term.meaning(expr) instanceof Apply apply
        && (apply.op().isCondition() || apply.op() == Op.IF);
  }

  private List<Pulse.Assignment> assignments(Statement.Pulse pulse, Map<String, Expr> columns) {
    Map<String, Expr> newParts = new HashMap<>();
    for (Statement.NewInfection part : pulse.newInfections()) {
      if (newParts.put(part.state().text(), resolver.resolve(part.value(), columns)) != null) {
        problems.error(
            part.state().span(),
            "This pulse already has a new infection of " + part.state().text() + ".",
            "Add the two up in one line.");
      }
    }
    List<Pulse.Assignment> assignments = new ArrayList<>();
    Set<String> assigned = new HashSet<>();
    for (Statement.Assignment assignment : pulse.assignments()) {
      Token name = assignment.state();
      Expr value = resolver.resolve(assignment.value(), columns);
      if (!assigned.add(name.text())) {
        problems.error(
            name.span(),
            "This pulse assigns " + name.text() + " twice.",
            "Every right-hand side reads the state before the pulse, so join the two in one formula.");
      }
      declarations
          .state(
              name,
              "A pulse can change only a state. Make it one with "
                  + name.text()
                  + "' = 0, or remove the indent if this line is not part of the pulse.")
          .map(
              state ->
                  new Pulse.Assignment(
                      state, value, Optional.ofNullable(newParts.get(name.text()))))
          .ifPresent(assignments::add);
    }
    for (Statement.NewInfection part : pulse.newInfections()) {
      if (!assigned.contains(part.state().text())) {
        problems.error(
            part.state().span(),
            "This pulse does not assign "
                + part.state().text()
                + ", so it has no new infection of it.",
            "If the line is about the equation, put it outside the pulse, with no indent.");
      }
    }
    return assignments;
  }
}
