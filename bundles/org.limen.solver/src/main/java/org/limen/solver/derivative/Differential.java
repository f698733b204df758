package org.limen.solver.derivative;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;

/**
 * Formulas with their derivatives in both modes. Their variables are, in order, the states, the
 * delayed reads, some of the parameters, and the time. Safe to share.
 */
public final class Differential {
  private static final int VALUES = -1;
  private static final int REVERSE = -2;

  private final List<Expr> formulas;
  private final Variables variables;
  private final boolean hot;

  /** By the number of directions of forward mode; and for the two other kinds. */
  private final Map<Integer, Kernel> kernels = new ConcurrentHashMap<>();

  /** What formulas are differentiated by. */
  public static final class Variables {
    private final int states;
    private final List<Expr.Delayed> reads;
    private final int parameters;
    private final Map<Integer, Integer> parameterPlaces = new HashMap<>();

    /** So many states, these reads, and the parameters at these positions. */
    public Variables(int states, List<Expr.Delayed> reads, int[] parameters) {
      this.states = states;
      this.reads = reads;
      this.parameters = parameters.length;
      for (int k = 0; k < parameters.length; k++) {
        parameterPlaces.put(parameters[k], width() + k);
      }
    }

    /** The number of states and reads, which is the place of the first parameter. */
    public int width() {
      return states + reads.size();
    }

    /** The place of the time, which is last. */
    public int time() {
      return width() + parameters;
    }

    /** The number of variables. */
    public int size() {
      return time() + 1;
    }

    /** The place of a leaf, or -1 if it is no variable. */
    int placeOf(Expr leaf) {
      return switch (leaf) {
        case Expr.StateVar state -> state.index();
        case Expr.Delayed read -> states + reads.indexOf(read);
        case Expr.Param parameter -> parameterPlaces.getOrDefault(parameter.index(), -1);
        case Expr.Time now -> time();
        default -> -1;
      };
    }
  }

  /** For formulas that are evaluated now and then, and are not worth compiling. */
  public Differential(List<Expr> formulas, Variables variables) {
    this(formulas, variables, false);
  }

  /** Hot formulas are rates: they are compiled, and are not differentiated by the time. */
  Differential(List<Expr> formulas, Variables variables, boolean hot) {
    this.formulas = formulas;
    this.variables = variables;
    this.hot = hot;
  }

  /** The number of formulas. */
  public int size() {
    return formulas.size();
  }

  /** The values of the formulas. */
  public double[] values(double t, double[] x, double[] parameters) {
    double[] out = new double[size()];
    kernel(VALUES, () -> formulas).evaluate(t, x, parameters, out);
    return out;
  }

  /** The change of each formula that goes with a change of each variable. */
  public double[] push(double t, double[] x, double[] parameters, double[] change) {
    double[] out = new double[size()];
    pusher(1).evaluate(t, joined(x, change), parameters, out);
    return out;
  }

  /** The derivative by each variable of the sum of the formulas times these weights. */
  public double[] pull(double t, double[] x, double[] parameters, double... weights) {
    double[] out = new double[variables.size()];
    puller().evaluate(t, joined(x, weights), parameters, out);
    return out;
  }

  /**
   * {@link #push} in several directions at once, which share the work on the values. The array
   * holds each direction's changes in turn after the states and reads, and so do the results.
   */
  Kernel pusher(int directions) {
    return kernel(
        directions,
        () ->
            IntStream.range(0, directions)
                .mapToObj(d -> along(d * variables.size()))
                .flatMap(derivative -> formulas.stream().map(derivative))
                .toList());
  }

  private Derivative along(int first) {
    return Derivative.along(
        leaf -> isVariable(leaf) ? seed(first + variables.placeOf(leaf)) : Expr.ZERO);
  }

  /** {@link #pull} on one array, which holds the weights after the states and reads. */
  Kernel puller() {
    return kernel(
        REVERSE,
        () -> {
          List<Expr> weights = IntStream.range(0, size()).mapToObj(this::seed).toList();
          List<Expr> gradient = new ArrayList<>();
          IntStream.range(0, variables.size()).forEach(place -> gradient.add(Expr.ZERO));
          ReverseMode.gradient(formulas, weights, this::isVariable)
              .forEach((leaf, slope) -> gradient.set(variables.placeOf(leaf), slope));
          return gradient;
        });
  }

  private boolean isVariable(Expr leaf) {
    return variables.placeOf(leaf) >= 0 && !(hot && leaf instanceof Expr.Time);
  }

  private Expr seed(int place) {
    return new Expr.StateVar(variables.width() + place, "seed");
  }

  private double[] joined(double[] x, double[] seeds) {
    double[] all = new double[variables.width() + seeds.length];
    System.arraycopy(x, 0, all, 0, variables.width());
    System.arraycopy(seeds, 0, all, variables.width(), seeds.length);
    return all;
  }

  private Kernel kernel(int kind, Supplier<List<Expr>> source) {
    return kernels.computeIfAbsent(
        kind,
        key -> {
          Tape tape = Tape.of(source.get(), variables.states, variables.reads);
          return hot ? Kernel.compile(tape) : interpreter(tape);
        });
  }

  private static Kernel interpreter(Tape tape) {
    return (t, x, p, out) -> {
      double[] nodes = new double[tape.size()];
      tape.run(t, x, p, nodes);
      for (int k = 0; k < tape.outputs(); k++) {
        out[k] = nodes[tape.output(k)];
      }
    };
  }
}
