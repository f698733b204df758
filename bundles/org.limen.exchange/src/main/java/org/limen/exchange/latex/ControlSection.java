package org.limen.exchange.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.exchange.ControlSubject;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;

/** The Hamiltonian, the adjoint system and the characterisation of each optimal control. */
final class ControlSection {
  private final ControlSubject problem;
  private final Model model;
  private final TexMath math;
  private final Hamiltonian hamiltonian;
  private final String letter;
  private final List<String> paragraphs = new ArrayList<>();

  ControlSection(Values values, ControlSubject problem, TexNames names, TexMath math) {
    this.problem = problem;
    this.math = math;
    model = values.model();
    hamiltonian = new Hamiltonian(values, problem);
    letter = model.reference("H").isPresent() ? "\\mathcal{H}" : "H";
    String adjoint = unused("lambda", "λ") ? "\\lambda" : "\\hat{\\lambda}";
    for (int i = 0; i < model.states().size(); i++) {
      String state = names.of(model.states().get(i).name());
      names.define(((Expr.Param) hamiltonian.adjoints.get(i)).name(), adjoint + "_{" + state + "}");
    }
    for (int k = 0; k < problem.limits().size(); k++) {
      String symbol = (unused("nu", "ν") ? "\\nu" : "\\hat{\\nu}") + "_{" + (k + 1) + "}";
      names.define(((Expr.Param) hamiltonian.multipliers.get(k)).name(), symbol);
    }
  }

  List<String> paragraphs() {
    paragraphs.add("\\subsection*{Optimal control}");
    statement();
    adjointSystem();
    model.pulses().forEach(this::jump);
    problem.controls().forEach(this::characterise);
    return paragraphs;
  }

  private void statement() {
    String bounds =
        problem.controls().stream()
            .map(
                each ->
                    "$"
                        + low(each)
                        + " \\le "
                        + math.of(each.parameter())
                        + " \\le "
                        + high(each)
                        + "$")
            .collect(Collectors.joining(", "));
    Expr whole = hamiltonian.running;
    for (int i = 0; i < model.states().size(); i++) {
      Expr term = Apply.of(Op.MULTIPLY, hamiltonian.adjoints.get(i), model.states().get(i).rate());
      whole = Algebra.add(whole, term);
    }
    paragraphs.add(
        "The controls act from $t = "
            + LatexDocument.rounded(problem.from())
            + "$ to $t_f = "
            + LatexDocument.rounded(problem.to())
            + "$, with "
            + bounds
            + ". The Hamiltonian of the cost to be made least is\n"
            + math.aligned(List.of(letter), List.of(whole)));
    for (int k = 0; k < problem.limits().size(); k++) {
      ControlSubject.Limit limit = problem.limits().get(k);
      String multiplier = "$" + math.of(hamiltonian.multipliers.get(k));
      paragraphs.add(
          limit.isEquality()
              ? "The constant " + multiplier + "$ is chosen so that its condition holds."
              : Hamiltonian.pointwise(limit.excess()).isPresent()
                  ? "The function "
                      + multiplier
                      + "(t) \\ge 0$ is zero wherever its limit has room. The adjoints may jump where the limit is touched."
                  : "The constant " + multiplier + " \\ge 0$ is zero if its limit has room.");
    }
  }

  private void adjointSystem() {
    List<Expr> states =
        IntStream.range(0, model.states().size()).<Expr>mapToObj(model::stateReference).toList();
    paragraphs.add(
        "By Pontryagin's principle, the adjoints obey\n"
            + math.aligned(
                adjoints("\\frac{d", "}{dt}"),
                states.stream().map(state -> hamiltonian.slope(state, -1)).toList())
            + "\nwith the transversality conditions\n"
            + math.aligned(
                adjoints("", "(t_f)"),
                states.stream()
                    .map(state -> hamiltonian.derivative(hamiltonian.terminal, state))
                    .toList()));
    List<Expr> formulas =
        Stream.concat(model.rates().stream(), Stream.of(hamiltonian.running)).toList();
    for (Expr.Delayed read : Exprs.find(formulas, Expr.Delayed.class)) {
      String later = math.of(Apply.of(Op.ADD, Expr.TIME, read.lag()));
      paragraphs.add(
          "While $"
              + later
              + " < t_f$, the rate of $"
              + math.of(hamiltonian.adjoints.get(read.state().index()))
              + "$ also gains this term, taken at the time $"
              + later
              + "$:\n"
              + math.aligned(
                  List.of("-\\frac{\\partial " + letter + "}{\\partial " + math.of(read) + "}"),
                  List.of(hamiltonian.slope(read, -1))));
    }
    if (Exprs.parts(model.rates()).stream()
        .anyMatch(
            part -> part instanceof Apply test && test.op().jumps() && Exprs.readsState(test))) {
      paragraphs.add(
          "Where the state crosses a switch, the adjoints jump so as to keep $"
              + letter
              + "$ continuous.");
    }
  }

  private void jump(Pulse pulse) {
    Expr after = worthAfter(pulse);
    paragraphs.add(
        "Across pulse "
            + (model.pulses().indexOf(pulse) + 1)
            + ", with the adjoints on the right taken just after it,\n"
            + math.aligned(
                adjoints("", "(t^{-})"),
                IntStream.range(0, model.states().size())
                    .mapToObj(i -> hamiltonian.derivative(after, model.stateReference(i)))
                    .toList())
            + (pulse.schedule() instanceof Schedule.When
                ? "\nand a multiple of the trigger's gradient is added, to keep $"
                    + letter
                    + "$ continuous."
                : ""));
  }

  private void characterise(ControlSubject.Bounded control) {
    Expr parameter = control.parameter();
    String name = math.of(parameter);
    Expr inRates = hamiltonian.slope(parameter, 1);
    if (!Algebra.isZero(inRates)) {
      paragraphs.add("The optimal $" + name + "$ " + rule(control, inRates));
    }
    for (Pulse pulse : model.pulses()) {
      Expr slope = hamiltonian.derivative(worthAfter(pulse), parameter);
      if (!Algebra.isZero(slope)) {
        paragraphs.add(
            "At each firing of pulse "
                + (model.pulses().indexOf(pulse) + 1)
                + ", with the states just before it and the adjoints just after, the optimal $"
                + name
                + "$ "
                + rule(control, slope));
      }
    }
  }

  /** From the slope of the Hamiltonian by the control. */
  private String rule(ControlSubject.Bounded control, Expr slope) {
    Expr parameter = control.parameter();
    String name = math.of(parameter);
    Expr curvature = hamiltonian.derivative(slope, parameter);
    String switching = math.aligned(List.of("\\Phi_{" + name + "}"), List.of(slope));
    String bounds =
        "is $"
            + low(control)
            + "$ where $\\Phi_{"
            + name
            + "} > 0$ and $"
            + high(control)
            + "$ where it is negative";
    if (Algebra.isZero(curvature)) {
      return bounds
          + "; where it stays zero, the control is singular. The switching function is\n"
          + switching;
    }
    if (Exprs.contains(curvature, parameter::equals)) {
      return bounds + ", and between those bounds makes it zero, with\n" + switching;
    }
    Expr free = Algebra.divide(negated(Hamiltonian.atZero(slope, parameter)), curvature);
    return (curvature instanceof Expr.Constant(double size) && size > 0
            ? "is"
            : "is, wherever the denominator below is positive,")
        + "\n\\[ "
        + "{"
        + name
        + "}^{*} = \\min\\bigl("
        + high(control)
        + ", \\max("
        + low(control)
        + ", \\tilde{"
        + name
        + "})\\bigr), \\]\nwhere\n"
        + math.aligned(List.of("\\tilde{" + name + "}"), List.of(free));
  }

  private static Expr negated(Expr sum) {
    if (sum instanceof Apply apply && (apply.op() == Op.ADD || apply.op() == Op.SUBTRACT)) {
      Expr last = apply.op() == Op.ADD ? negated(apply.argument(1)) : apply.argument(1);
      return Algebra.add(negated(apply.argument(0)), last);
    }
    return Tidy.of(Algebra.negate(sum));
  }

  /** The sum of each adjoint times its state's value after a pulse. */
  private Expr worthAfter(Pulse pulse) {
    List<Expr> after = new ArrayList<>();
    IntStream.range(0, model.states().size()).forEach(i -> after.add(model.stateReference(i)));
    pulse.assignments().forEach(each -> after.set(each.state(), each.value()));
    return IntStream.range(0, after.size())
        .mapToObj(i -> Algebra.multiply(hamiltonian.adjoints.get(i), after.get(i)))
        .reduce(Expr.ZERO, Algebra::add);
  }

  private List<String> adjoints(String before, String after) {
    return hamiltonian.adjoints.stream().map(each -> before + math.of(each) + after).toList();
  }

  private boolean unused(String word, String greek) {
    return Stream.of(
            model.parameterNames().stream(),
            model.stateNames().stream(),
            model.formulas().stream().map(formula -> formula.name()))
        .flatMap(names -> names)
        .noneMatch(name -> name.startsWith(word) || name.startsWith(greek));
  }

  private static String low(ControlSubject.Bounded control) {
    return LatexDocument.rounded(control.range().low());
  }

  private static String high(ControlSubject.Bounded control) {
    return LatexDocument.rounded(control.range().high());
  }
}
