package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/** Reads a system's jumps, and finds for each the times that the paper prints near it. */
final class Pulses {
  private static final Pattern COUNTER =
      Pattern.compile("(?<![\\p{L}_{])([nkmj])(?=[\\p{Lu}\\p{IsGreek}]|tau|omega|\\b)");
  private static final Pattern INDEXED_TIME = Pattern.compile("[tτλT]_?\\{?[nkmji]}?");

  /** A system's own jumps follow it within this many lines. */
  private static final int REACH = 40;

  private static final int MOST_JUMPS = 200;

  private final Symbols symbols;
  private final Doubts doubts;
  private final List<Clause> clauses;
  private final Map<String, Pulse> pulses = new LinkedHashMap<>();

  /**
   * A pulse in the model language.
   *
   * @param head such as {@code every T}
   * @param timing the formulas in its head
   */
  record Pulse(String head, List<Expr> timing, Map<String, Expr> assignments) {}

  private Pulses(List<Clause> clauses, Symbols symbols, Doubts doubts) {
    this.clauses = clauses;
    this.symbols = symbols;
    this.doubts = doubts;
  }

  static List<Pulse> of(Paper.Equations system, boolean isShort, Symbols symbols, Doubts doubts) {
    int last =
        system.byState().values().stream().mapToInt(Paper.Equation::line).max().orElseThrow();
    List<Clause> near =
        system.pulseClauses().stream()
            .filter(clause -> isShort || clause.line() <= last + REACH)
            .toList();
    if (system.jumps() > MOST_JUMPS) {
      throw new Unreadable(system.line(), "The system has over " + MOST_JUMPS + " jumps.");
    }
    Pulses reader = new Pulses(near, symbols, doubts);
    for (int i = 0; i < near.size(); i++) {
      Clause clause = near.get(i);
      Optional<Heads.Jump> jump = Heads.jump(clause.head()).filter(any -> clause.isEquation());
      if (jump.isPresent() && symbols.words().isState(jump.get().state())) {
        try {
          reader.add(jump.get(), i);
        } catch (Unreadable e) {
          throw new Unreadable(
              clause.line(),
              "In the pulse on "
                  + symbols.name(jump.get().state())
                  + ", "
                  + Doubts.quoted(clause.body())
                  + ": "
                  + e.getMessage());
        }
      } else if (jump.filter(each -> !each.isStep()).isPresent() && isShort) {
        doubts.note(
            "Line "
                + clause.line()
                + " is left out: "
                + symbols.name(jump.get().state())
                + " has no equation, and a pulse changes only states.");
      }
    }
    return reader.pulses.values().stream().filter(pulse -> !pulse.assignments().isEmpty()).toList();
  }

  private void add(Heads.Jump jump, int at) {
    Clause clause = clauses.get(at);
    String state = symbols.name(jump.state());
    Expr before = new Expr.Param(0, state);
    String body = justBefore(clause.body(), jump.time());
    for (Clause other : clauses) {
      // The left may say t where the right says nT.
      body =
          other.isEquation() && "t".equals(other.head()) && COUNTER.matcher(other.body()).find()
              ? justBefore(body, other.body().replace(" ", ""))
              : body;
    }
    Expr value = FormulaReader.read(body, symbols, doubts);
    if (Exprs.find(List.of(value), Expr.Param.class).stream()
        .anyMatch(name -> counts(name.name()))) {
      throw new Unreadable(
          "It changes from one pulse to the next. Write it with t in place of the count.");
    }
    Pulse timed = timing(jump.time(), at);
    Pulse pulse = pulses.computeIfAbsent(timed.head(), head -> timed);
    if (pulse.assignments().containsKey(state)) {
      doubts.note(
          "Line "
              + clause.line()
              + " is left out: "
              + state
              + " already has a jump at those times.");
    } else if (!value.equals(jump.isStep() ? Expr.ZERO : before)) {
      pulse.assignments().put(state, jump.isStep() ? plus(before, value) : value);
    }
  }

  private boolean counts(String name) {
    return name.length() == 1
        && !symbols.isDefined(name)
        && clauses.stream()
            .anyMatch(
                clause ->
                    clause.head().matches("t|.*\\+.*\\)")
                        && COUNTER
                            .matcher(
                                clause.head()
                                    + " "
                                    + ("t".equals(clause.head()) ? clause.body() : ""))
                            .results()
                            .anyMatch(found -> found.group(1).equals(name)));
  }

  /** Without the brackets that a sum on the right would need. */
  private static Expr plus(Expr start, Expr step) {
    if (step instanceof Apply apply && (apply.op() == Op.ADD || apply.op() == Op.SUBTRACT)) {
      return Apply.of(apply.op(), plus(start, apply.argument(0)), apply.argument(1));
    }
    return negated(step)
        .<Expr>map(loss -> Apply.of(Op.SUBTRACT, start, loss))
        .orElse(Apply.of(Op.ADD, start, step));
  }

  /** The product without its leading minus, if it has one. */
  private static Optional<Expr> negated(Expr term) {
    if (term instanceof Apply apply && (apply.op() == Op.MULTIPLY || apply.op() == Op.DIVIDE)) {
      return negated(apply.argument(0))
          .map(first -> Apply.of(apply.op(), first, apply.argument(1)));
    }
    return term instanceof Apply apply && apply.op() == Op.NEGATE
        ? Optional.of(apply.argument(0))
        : Optional.empty();
  }

  /** The formula with the moment before the jump written as t. */
  private static String justBefore(String body, String time) {
    String moment =
        time.chars()
            .mapToObj(letter -> Pattern.quote(Character.toString(letter)))
            .collect(Collectors.joining("\\s*"));
    String either = "(?<=[\\p{L}\\d}])\\s?\\(\\s*(?:" + moment + "|t)\\s*";
    if (Pattern.compile(either + "(\\^\\{\\+}|\\^?\\+)\\s*\\)").matcher(body).find()) {
      throw new Unreadable("It reads a value after the jump. Write it with the values before.");
    }
    return body.replaceAll(either + "(?:\\^\\{-}|\\^?-0?)?\\s*\\)", "(t)")
        .replaceAll(either + "-", "(t -")
        .replaceAll("(?<=[\\p{L}\\d}])\\^(\\{-}|-(?![\\w(]))", "");
  }

  private Pulse timing(String time, int at) {
    if (!"t".equals(time) && !INDEXED_TIME.matcher(time).matches()) {
      return schedule(time, List.of());
    }
    // The times stand after the first jump of a group or after its last, and sometimes before all.
    Optional<Clause> stated =
        nearest(at, 1, true)
            .or(() -> nearest(at, -1, true))
            .or(() -> nearest(at, 1, false))
            .or(() -> nearest(at, -1, false));
    if (stated.isEmpty()) {
      doubts.note("The text does not say when the pulses come. They are taken to come every T.");
      return schedule("nT", List.of());
    }
    Clause clause = stated.get();
    String head = clause.head().replace("(t)", "").strip();
    if (!symbols.words().isState(head)) {
      return schedule(clause.body(), clause.items());
    }
    Expr level = FormulaReader.read(clause.body(), symbols, doubts);
    boolean falls =
        "<≤".indexOf(clause.sign()) >= 0
            || clause.isEquation()
                && clauses.stream()
                    .anyMatch(
                        guard ->
                            guard.sign() == '>'
                                && guard.head().equals(clause.head())
                                && guard.body().equals(clause.body()));
    return new Pulse(
        "when " + symbols.name(head) + (falls ? " <= " : " >= ") + ExprPrinter.text(level),
        List.of(level),
        new LinkedHashMap<>());
  }

  /**
   * The nearest clause in one direction that gives times, if asked only within the jump's group.
   */
  private Optional<Clause> nearest(int at, int direction, boolean inGroup) {
    List<String> jumped = new ArrayList<>();
    for (int i = at; i >= 0 && i < clauses.size(); i += direction) {
      Clause clause = clauses.get(i);
      Optional<Heads.Jump> jump = Heads.jump(clause.head());
      if (jump.isPresent() && inGroup && jumped.contains(jump.get().state())) {
        break;
      }
      jump.ifPresent(each -> jumped.add(each.state()));
      if (givesTimes(clause, clauses.get(at))) {
        // Times on the line of a later jump are that jump's, if an earlier line has its own.
        boolean laterJumps = clause.line() != clauses.get(at).line() && sharesLineWithJump(clause);
        return direction > 0 && laterJumps
            ? nearest(at, -1, true).filter(this::sharesLineWithJump).or(() -> Optional.of(clause))
            : Optional.of(clause);
      }
    }
    return Optional.empty();
  }

  private boolean sharesLineWithJump(Clause clause) {
    int at = clauses.indexOf(clause);
    return at > 0
        && clauses.get(at - 1).line() == clause.line()
        && Heads.jump(clauses.get(at - 1).head()).isPresent();
  }

  private boolean givesTimes(Clause clause, Clause jump) {
    String head = clause.head().replace("(t)", "").strip();
    if (clause.isEquation() && ("t".equals(head) || INDEXED_TIME.matcher(head).matches())) {
      return !INDEXED_TIME.matcher(clause.body()).matches() && !"0".equals(clause.body());
    }
    return Heads.name(head).isPresent()
        && symbols.words().isState(head)
        && (clause.isEquation()
            || "≥≤".indexOf(clause.sign()) >= 0
                && clause.line() >= jump.line()
                && !"0".equals(clause.body()));
  }

  private Pulse schedule(String time, List<String> more) {
    Matcher found = COUNTER.matcher(time);
    if (!found.find()) {
      List<Expr> times = new ArrayList<>(List.of(FormulaReader.read(time, symbols, doubts)));
      boolean endless = more.stream().anyMatch(Pulses::isDots);
      more.stream()
          .filter(item -> !endless)
          .forEach(item -> times.add(FormulaReader.read(item, symbols, doubts)));
      if (endless) {
        throw new Unreadable("Write its times as a formula, such as t = nT.");
      }
      return new Pulse(
          times.stream().map(ExprPrinter::text).collect(Collectors.joining(", ", "at ", "")),
          times,
          new LinkedHashMap<>());
    }
    String letter = found.group(1);
    Expr counter = new Expr.Param(0, letter);
    Expr when =
        FormulaReader.read(
            found.replaceFirst(" $1 ").replaceFirst("(\\+[^-+()]+)(-\\s*1)(?=\\s*\\))", "$2$1"),
            symbols,
            doubts);
    Expr period = Derivative.by(counter).apply(when);
    if (Symbols.in(List.of(period)).contains(letter) || Algebra.isZero(period)) {
      throw new Unreadable("Its times, " + Doubts.quoted(time) + ", are not evenly spaced.");
    }
    Optional<Clause> counting =
        clauses.stream()
            .filter(
                clause ->
                    clause.isEquation()
                        && clause.head().equals(letter)
                        && clause.body().matches("\\d{1,6}(,.*)?")
                        && (!clause.items().isEmpty() || clause.body().contains(",")))
            .findFirst();
    int from = counting.map(clause -> Integer.parseInt(clause.body().split(",")[0])).orElse(1);
    Expr first =
        Substitution.simplifying(part -> part.equals(counter) ? Algebra.constant(from) : part)
            .apply(when);
    List<Expr> timing = new ArrayList<>(List.of(period, first));
    String head =
        "every "
            + ExprPrinter.text(period)
            + (first.equals(period) ? "" : " from " + ExprPrinter.text(first));
    Optional<String> last =
        counting
            .map(Clause::items)
            .filter(items -> !items.isEmpty() && !isDots(items.getLast()))
            .map(List::getLast);
    if (last.isPresent()) {
      timing.add(
          Algebra.add(FormulaReader.read(last.get(), symbols, doubts), Algebra.constant(1 - from)));
      head += " times " + ExprPrinter.text(timing.getLast());
    }
    return new Pulse(head, timing, new LinkedHashMap<>());
  }

  private static boolean isDots(String item) {
    return item.matches("[.…]+");
  }
}
