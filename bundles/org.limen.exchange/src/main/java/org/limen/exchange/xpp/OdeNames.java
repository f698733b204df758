package org.limen.exchange.xpp;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.exchange.naming.Calls;
import org.limen.exchange.xpp.OdeFile.Declared;
import org.limen.exchange.xpp.OdeFile.Kind;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/**
 * What the names in a file's formulas stand for. Each is a parameter, as the formulas end as text.
 */
final class OdeNames {
  private static final int MOST_OPERANDS = 1_000_000;

  /** Words that the translation needs, and that XPPAUT leaves free. */
  private static final Set<String> NEEDED = Set.of("t", "and", "or", "floor", "inf");

  private final OdeFile file;
  private final Set<String> delayed = new LinkedHashSet<>();
  private final Set<String> counted = new LinkedHashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Expr> jumped = new HashMap<>();
  private int operands;

  OdeNames(OdeFile file) {
    this.file = file;
  }

  /** The name in the model. */
  String spelled(String name) {
    String first = file.find(name).map(Declared::name).orElse(name);
    return NEEDED.contains(first) ? free(first + "_") : first;
  }

  /** A name for something that no formula reads. */
  String fresh(String wanted) {
    String name = free(wanted);
    taken.add(name);
    return name;
  }

  private String free(String wanted) {
    String name = wanted;
    while (file.find(name).isPresent()
        || taken.contains(name)
        || NEEDED.contains(name)
        || OdeFormula.isReserved(name)) {
      name += "_";
    }
    return name;
  }

  Expr reference(String name, OdeLine line) {
    declared(name, line);
    return jumped.getOrDefault(OdeFile.key(name), new Expr.Param(0, spelled(name)));
  }

  /** The arguments of a function, and none for anything else. */
  List<String> arguments(String name) {
    return file.find(name).map(Declared::arguments).orElse(List.of());
  }

  OdeLine body(String function) {
    return file.find(function).orElseThrow().formula();
  }

  Expr call(String function, List<Expr> arguments) {
    return Calls.of(spelled(function), arguments);
  }

  Expr delayed(String name, Expr lag, OdeLine line) {
    if (declared(name, line).kind() != Kind.STATE) {
      throw line.refusal("delay takes a variable that has an equation, which " + name + " is not.");
    }
    delayed.add(OdeFile.key(name));
    return Calls.of(spelled(name), List.of(Apply.of(Op.SUBTRACT, Expr.TIME, lag)));
  }

  boolean isDelayed(String state) {
    return delayed.contains(OdeFile.key(state));
  }

  /** The name that is declared so many places after this one, among those of its kind. */
  Expr shifted(String name, int places, OdeLine line) {
    Declared start = declared(name, line);
    List<Declared> kin = file.all(start.kind());
    long at = (long) kin.indexOf(start) + places;
    if (at < 0 || at >= kin.size()) {
      throw line.refusal("shift(" + name + ", " + places + ") goes past the names of its kind.");
    }
    operands += kin.size() / 100;
    return reference(kin.get((int) at).name(), line);
  }

  /** A parameter's number, where it decides how many terms a formula has. */
  double fixedValue(Expr leaf) {
    if (leaf instanceof Expr.Param parameter) {
      counted.add(parameter.name());
    }
    return defaultValue(leaf);
  }

  /** A parameter's number in the file, and NaN for anything else. */
  double defaultValue(Expr leaf) {
    return leaf instanceof Expr.Param parameter
            && file.find(parameter.name()).filter(each -> each.kind() == Kind.PARAMETER).isPresent()
        ? Double.parseDouble(body(parameter.name()).text())
        : Double.NaN;
  }

  /** The parameters whose values have been written into sums and shifts. */
  Set<String> counted() {
    return counted;
  }

  /** Until {@link #endEvent}, the state reads as this new value. */
  void jump(String state, Expr value) {
    jumped.put(OdeFile.key(state), value);
  }

  boolean hasJumped() {
    return !jumped.isEmpty();
  }

  void endEvent() {
    jumped.clear();
  }

  void spend(OdeLine line) {
    if (++operands > MOST_OPERANDS) {
      throw line.refusal(
          "With its arrays, sums and functions written out, the model is too large.");
    }
  }

  private Declared declared(String name, OdeLine line) {
    return file.find(name)
        .orElseThrow(
            () ->
                line.refusal(
                    '"'
                        + name
                        + "\" is not defined."
                        + (file.outputs().stream()
                                .anyMatch(output -> output.name().equalsIgnoreCase(name))
                            ? " No formula can read an aux quantity."
                            : "")));
  }
}
