package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.Formula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.PulseTrain;
import org.limen.model.structure.TimeVarying;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.Names;

/**
 * Values that change in time, among a scenario's overrides. {@code "u from 10"} sets u from time 10
 * on, and {@code "u by 20"} takes it there along a straight line from the point before.
 */
public final class Courses {
  private static final Pattern KEY =
      Pattern.compile("(\\S.*?) (from|by) (-?\\d+(?:\\.\\d+)?(?:e-?\\d{1,2})?)");

  private Courses() {}

  private record Point(double time, boolean isReached, double value) {}

  /** The key of a value that holds from a time on. */
  public static String from(String parameter, double time) {
    return parameter + " from " + Numbers.exact(time);
  }

  /** The key of a value that a straight line reaches at a time. */
  public static String by(String parameter, double time) {
    return parameter + " by " + Numbers.exact(time);
  }

  /** The parameter of such a key; empty for a plain name. */
  public static Optional<String> parameterOf(String key) {
    Matcher parts = KEY.matcher(key);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  /** The values of a model in which the parameters with such keys have become formulas. */
  static Values apply(Values plain, Map<String, String> texts) {
    Model model = plain.model();
    Map<Integer, List<Point>> points = new HashMap<>();
    FormulaParser parser = FormulaParser.of(model);
    texts.forEach(
        (key, text) -> {
          Matcher parts = KEY.matcher(key);
          if (parts.matches()) {
            double value = plain.evaluate(parser.parseFixed(text, "The value of " + key));
            if (!Double.isFinite(value)) {
              throw new InputException("The value of " + key + " is not a finite number.");
            }
            points
                .computeIfAbsent(
                    model.parameterIndex(Names.canonical(parts.group(1))), k -> new ArrayList<>())
                .add(
                    new Point(
                        Double.parseDouble(parts.group(3)), "by".equals(parts.group(2)), value));
          }
        });
    Map<Integer, Expr> courses = new HashMap<>();
    points.forEach((index, own) -> courses.put(index, course(plain.parameter(index), own)));
    return courses.isEmpty() ? plain : asFormulas(plain, new TimeVarying(plain, courses));
  }

  private static Expr course(double before, List<Point> points) {
    points.sort(Comparator.comparingDouble(Point::time).thenComparing(point -> !point.isReached()));
    List<Expr> pieces = new ArrayList<>(List.of(Algebra.constant(before)));
    List<Double> starts = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
    for (int k = 0; k < points.size(); k++) {
      Point point = points.get(k);
      Point next = k + 1 < points.size() ? points.get(k + 1) : point;
      if (next == point || next.time() > point.time()) {
        starts.add(point.time());
        pieces.add(
            next != point && next.isReached()
                ? line(point, next)
                : Algebra.constant(point.value()));
      }
    }
    return choice(starts, pieces);
  }

  private static Expr line(Point from, Point to) {
    Expr share =
        Algebra.divide(
            Algebra.subtract(Expr.TIME, Algebra.constant(from.time())),
            Algebra.constant(to.time() - from.time()));
    Expr rise = Algebra.multiply(Algebra.constant(to.value() - from.value()), share);
    return Algebra.add(Algebra.constant(from.value()), rise);
  }

  /** A balanced tree of conditions. Each comes a hair early, to hold at a pulse at its time. */
  private static Expr choice(List<Double> starts, List<Expr> pieces) {
    if (pieces.size() == 1) {
      return pieces.getFirst();
    }
    int half = pieces.size() / 2;
    double time = starts.get(half);
    boolean level = pieces.get(half) instanceof Expr.Constant;
    Expr edge = Algebra.constant(level ? time - PulseTrain.rounding(time, 0) : time);
    return Algebra.choose(
        Algebra.apply(Op.LESS, Expr.TIME, edge),
        choice(starts.subList(0, half), pieces.subList(0, half)),
        choice(starts.subList(half, starts.size()), pieces.subList(half, pieces.size())));
  }

  /** A formula takes each such parameter's name, so that outputs see it change too. */
  private static Values asFormulas(Values plain, TimeVarying varying) {
    Model model = varying.rewrite(plain.model().toBuilder()).build();
    List<Formula> formulas = new ArrayList<>();
    Map<Expr, Expr> renamed = new HashMap<>();
    for (int index = 0; index < model.parameters().size(); index++) {
      Parameter old = model.parameters().get(index);
      Expr.Param reference = model.parameterReference(index);
      if (varying.apply(reference) instanceof Named course) {
        formulas.add(new Formula(old.name(), course.body(), old.description(), old.span()));
        renamed.put(reference, new Expr.Param(index, "base_" + old.name()));
      }
    }
    formulas.addAll(model.formulas());
    Substitution renaming = Substitution.exact(part -> renamed.getOrDefault(part, part));
    List<Parameter> parameters = new ArrayList<>();
    for (Parameter old : model.parameters()) {
      int index = parameters.size();
      String name = ((Expr.Param) renaming.apply(model.parameterReference(index))).name();
      Expr value = renaming.apply(plain.parameterDefinition(index));
      parameters.add(new Parameter(name, value, old.range(), old.description(), old.span()));
    }
    List<State> states = new ArrayList<>();
    for (State old : model.states()) {
      Expr start = plain.startDefinition(states.size());
      states.add(
          new State(
                  old.name(),
                  old.rate(),
                  start,
                  old.history(),
                  old.newInfection(),
                  old.description(),
                  old.span())
              .rewrite(renaming));
    }
    List<Integer> controls =
        model.controls().stream()
            .filter(k -> !renamed.containsKey(model.parameterReference(k)))
            .toList();
    return Values.of(
        model.toBuilder()
            .parameters(parameters)
            .states(states)
            .formulas(formulas)
            .controls(controls)
            .build());
  }
}
