package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A text's clauses, sorted by what they say. */
final class Paper {
  private static final int MOST_CLAUSES = 3000;

  /** About two pages. */
  private static final int SHORT_TEXT_WORDS = 600;

  private final boolean typeset;
  private final List<Equations> systems = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final ValueTable table = new ValueTable();
  private final List<String> statements = new ArrayList<>();
  private final List<Line> unread = new ArrayList<>();
  private final boolean isShort;
  private boolean proseSinceEquation;
  private int clauses;

  /** A name, a function or a state at one time, and what it equals. */
  record Definition(Heads.Call head, String body, Clause clause) {}

  /** One state's equation. */
  record Equation(Heads.Rate head, String body, int line) {}

  /** Equations that belong together, and the clauses after them that tell of their pulses. */
  record Equations(Map<String, Equation> byState, List<Clause> pulseClauses) {
    int line() {
      return byState.values().iterator().next().line();
    }

    long jumps() {
      return pulseClauses.stream().filter(clause -> Heads.jump(clause.head()).isPresent()).count();
    }
  }

  Paper(String text) {
    typeset = Latex.isIn(text);
    List<Line> lines = new ArrayList<>();
    if (typeset) {
      lines.addAll(Latex.lines(text));
    } else {
      text.lines()
          .forEach(
              line ->
                  lines.add(
                      new Line(
                          lines.size() + 1,
                          Glyphs.plain(line.replaceFirst("(^|\\s)(#|//).*", "")))));
    }
    isShort =
        lines.stream().mapToLong(line -> Prose.wordsIn(line.text())).sum() <= SHORT_TEXT_WORDS;
    Layout.joined(lines, typeset).forEach(this::read);
    joinCoupledSystems();
  }

  boolean isTypeset() {
    return typeset;
  }

  /** Whether it is only a model, and not a paper, most of whose formulas are about one. */
  boolean isShort() {
    return isShort;
  }

  List<Equations> systems() {
    return systems;
  }

  List<Definition> definitions() {
    return definitions;
  }

  ValueTable table() {
    return table;
  }

  /** The lines that are in the model language already. */
  List<String> statements() {
    return statements;
  }

  /** The lines that look like formulas, of which nothing was understood. */
  List<Line> unread() {
    return unread;
  }

  private void read(Line line) {
    if (line.text()
            .matches(
                "(infected|invading|control) [\\p{L}\\d_]+(, ?[\\p{L}\\d_]+)*|time (day|week|month|year)s?|title \".*\"")
        && !typeset) {
      statements.add(line.text());
      return;
    }
    boolean understood = table.read(line);
    boolean hasEquation = false;
    for (Clause clause :
        Clause.in(line.with(line.text().replaceFirst("^([-*] +|param +|\\d{1,2}[.)] +)", "")))) {
      Optional<Heads.Rate> rate = Heads.rate(clause.head());
      if (rate.isPresent() && clause.isEquation()) {
        hasEquation = true;
        proseSinceEquation |=
            Prose.wordsIn(line.text().substring(0, Math.max(0, line.text().indexOf(clause.head()))))
                > 2;
        add(rate.get(), clause);
      } else if (rate.isEmpty()) {
        understood |= readOther(clause);
      }
    }
    boolean isFormula =
        line.text().contains("=")
            || Prose.wordsIn(line.text()) == 0
                && line.text().matches("(?s)(?!.*\\\\).*([-+'] *[\\p{L}\\d]|^[-+'\\d ]+$).*");
    if (!understood && !hasEquation && isFormula && !line.text().matches("[-|: ]{4,}")) {
      unread.add(line);
    }
    proseSinceEquation |= !hasEquation && Prose.wordsIn(line.text()) > 0;
  }

  private void add(Heads.Rate head, Clause clause) {
    String state = Spelling.key(head.state());
    if (systems.isEmpty() || proseSinceEquation || systems.getLast().byState().containsKey(state)) {
      systems.add(new Equations(new LinkedHashMap<>(), new ArrayList<>()));
    }
    String body =
        clause.members().stream()
            .skip(1)
            .filter(member -> !member.replaceAll("[\\s(){}]", "").contains("/dt"))
            .findFirst()
            .orElse(clause.body());
    systems.getLast().byState().put(state, new Equation(head, body, clause.line()));
    proseSinceEquation = false;
  }

  private boolean readOther(Clause clause) {
    if (++clauses > MOST_CLAUSES) {
      throw new Unreadable(
          clause.line(), "The text has over " + MOST_CLAUSES + " formulas. Keep only its model.");
    }
    if (!systems.isEmpty()) {
      systems.getLast().pulseClauses().add(clause);
    }
    Optional<Heads.Jump> jump = Heads.jump(clause.head());
    boolean isStep = jump.filter(Heads.Jump::isStep).isPresent();
    if (!clause.isEquation() || jump.isPresent() && !isStep) {
      return !systems.isEmpty();
    }
    String[] heads = clause.head().replaceAll("^\\((.*,.*)\\)$", "$1").split(",(?![^(]*\\))");
    String[] bodies = clause.body().replaceAll("^\\((.*)\\)$", "$1").split(",");
    int before = definitions.size();
    if (heads.length > 1 && heads.length == bodies.length) {
      for (int i = 0; i < heads.length; i++) {
        define(heads[i], bodies[i], clause);
      }
    } else if (clause.members().size() > 2
        && Quantities.isNumber(clause.members().getLast())
        && Heads.call(clause.body()).isPresent()) {
      // As in E(0) = I(0) = 0.
      clause
          .members()
          .subList(0, clause.members().size() - 1)
          .forEach(head -> define(head, clause.members().getLast(), clause));
    } else if (clause.head().matches("\\{?\\(?1\\)? ?/ ?.*")
        && Quantities.isNumber(clause.body())) {
      define(
          clause.head().replaceAll("^[^/]*/ ?\\(?|\\)}$|\\)$", ""),
          "1/(" + clause.body() + ")",
          clause);
    } else {
      define(clause.head(), clause.body(), clause);
    }
    return definitions.size() > before || isStep;
  }

  private void define(String head, String body, Clause clause) {
    // Words may lead up to the name: "the total population N".
    Heads.call(head)
        .or(
            () ->
                Optional.of(head.strip())
                    .filter(text -> Prose.wordsIn(text) > 0 && !text.matches(".*[-+*/].*"))
                    .flatMap(text -> Heads.call(text.replaceFirst("^.*\\s", ""))))
        .ifPresent(call -> definitions.add(new Definition(call, body.strip(), clause)));
  }

  /** Hosts and vectors are often printed apart, with words between them. */
  private void joinCoupledSystems() {
    for (int i = 0; i + 1 < systems.size(); ) {
      Equations first = systems.get(i);
      Equations next = systems.get(i + 1);
      boolean distinct = next.byState().keySet().stream().noneMatch(first.byState()::containsKey);
      // Only a long text goes on to derive equations, such as that of a total, from its model.
      if (distinct
          && (isShort
              || mentions(first, next) && mentions(next, first) && next.byState().size() > 1)) {
        first.byState().putAll(next.byState());
        first.pulseClauses().addAll(next.pulseClauses());
        systems.remove(i + 1);
      } else {
        i++;
      }
    }
  }

  private static boolean mentions(Equations system, Equations other) {
    return system.byState().values().stream()
        .map(equation -> equation.body().replaceAll("[{}]", ""))
        .anyMatch(
            body ->
                other.byState().values().stream()
                    .anyMatch(each -> body.contains(each.head().state().replaceAll("[{}]", ""))));
  }
}
