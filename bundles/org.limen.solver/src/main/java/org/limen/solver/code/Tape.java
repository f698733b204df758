package org.limen.solver.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.data.Curve;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/**
 * Formulas flattened to a list of nodes, each after its arguments and none twice. Interpreting a
 * tape needs no compilation, which suits formulas that are evaluated seldom. Immutable.
 */
public final class Tape {
  private static final int LARGEST_UNROLLED_POWER = 4;

  private final Node[] nodes;
  private final int[] outputs;

  /** One value of a tape. */
  public sealed interface Node {}

  /** A number. */
  public record Literal(double value) implements Node {}

  /** The time. */
  public record Clock() implements Node {}

  /** An entry of the parameter array. */
  public record Setting(int index) implements Node {}

  /** An entry of the state array. */
  public record Input(int index) implements Node {}

  /** An operation on earlier nodes; an argument that it does not take is -1. */
  public record Operation(Op op, int first, int second, int third) implements Node {
    /** The nodes that it reads. */
    public int[] arguments() {
      return Arrays.copyOf(new int[] {first, second, third}, op.arity());
    }
  }

  /** A curve at the value of an earlier node. */
  public record Lookup(Curve curve, int argument) implements Node {}

  private Tape(Node[] nodes, int[] outputs) {
    this.nodes = nodes;
    this.outputs = outputs;
  }

  /** The tape of formulas that read no delayed state. */
  public static Tape of(List<? extends Expr> formulas) {
    return of(formulas, 0, List.of());
  }

  /** The tape of formulas whose delayed reads follow so many states in the state array. */
  public static Tape of(List<? extends Expr> formulas, int states, List<Expr.Delayed> reads) {
    Recorder recorder = new Recorder(states, reads);
    Exprs.parts(formulas).forEach(recorder::record);
    int[] outputs = formulas.stream().mapToInt(recorder.positions::get).toArray();
    return new Tape(recorder.nodes.toArray(Node[]::new), outputs);
  }

  /** The number of nodes. */
  public int size() {
    return nodes.length;
  }

  /** The node at a position. */
  public Node node(int position) {
    return nodes[position];
  }

  /** The number of formulas. */
  public int outputs() {
    return outputs.length;
  }

  /** The position of the node that holds a formula's value. */
  public int output(int formula) {
    return outputs[formula];
  }

  /** The entries of the state array that are read. */
  public int[] inputs() {
    return Arrays.stream(nodes)
        .filter(Input.class::isInstance)
        .mapToInt(node -> ((Input) node).index())
        .toArray();
  }

  /** Writes the value of every node to {@code values}. */
  public void run(double t, double[] x, double[] p, double[] values) {
    for (int at = 0; at < nodes.length; at++) {
      values[at] = evaluate(nodes[at], t, x, p, values);
    }
  }

  /** Works out again the nodes at some ascending positions, and takes the others as they are. */
  public void run(int[] positions, double t, double[] x, double[] p, double[] values) {
    for (int at : positions) {
      values[at] = evaluate(nodes[at], t, x, p, values);
    }
  }

  /** The positions of the nodes that one reads. */
  public int[] arguments(int position) {
    if (nodes[position] instanceof Lookup lookup) {
      return new int[] {lookup.argument()};
    }
    return nodes[position] instanceof Operation operation ? operation.arguments() : new int[0];
  }

  private static double evaluate(Node node, double t, double[] x, double[] p, double[] values) {
    // A chain of tests, since a pattern switch costs several times the arithmetic.
    if (node instanceof Operation operation) {
      return operate(operation, values);
    } else if (node instanceof Input input) {
      return x[input.index()];
    } else if (node instanceof Setting setting) {
      return p[setting.index()];
    } else if (node instanceof Lookup lookup) {
      return lookup.curve().value(values[lookup.argument()]);
    }
    return node instanceof Literal literal ? literal.value() : t;
  }

  /** The value of the first formula, with {@code values} as scratch. */
  public double value(double t, double[] x, double[] p, double[] values) {
    run(t, x, p, values);
    return values[outputs[0]];
  }

  private static double operate(Operation operation, double[] values) {
    double first = values[operation.first()];
    if (operation.second() < 0) {
      return operation.op().apply(first);
    }
    if (operation.third() < 0) {
      return operation.op().apply(first, values[operation.second()]);
    }
    return values[first != 0 ? operation.second() : operation.third()];
  }

  private static final class Recorder {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Expr, Integer> positions = new HashMap<>();
    private final Map<Expr, Integer> readInputs = new HashMap<>();

    Recorder(int states, List<Expr.Delayed> reads) {
      reads.forEach(read -> readInputs.put(read, states + readInputs.size()));
    }

    void record(Expr part) {
      int position =
          switch (part) {
            case Expr.Constant number -> add(new Literal(number.value()));
            case Expr.Time now -> add(new Clock());
            case Expr.Param parameter -> add(new Setting(parameter.index()));
            case Expr.StateVar state -> add(new Input(state.index()));
            case Expr.Delayed read -> add(new Input(inputOf(read)));
            case Named named -> positions.get(named.body());
            case Apply apply -> operation(apply);
            case Expr.Lookup lookup ->
                add(new Lookup(lookup.curve(), positions.get(lookup.argument())));
            case Expr.Query query ->
                throw new IllegalArgumentException(query.name() + " needs a whole run");
          };
      positions.put(part, position);
    }

    private int inputOf(Expr.Delayed read) {
      Integer input = readInputs.get(read);
      if (input == null) {
        throw new IllegalArgumentException(ExprPrinter.text(read) + " is not a listed read");
      }
      return input;
    }

    private int operation(Apply apply) {
      int[] arguments = {-1, -1, -1};
      for (int i = 0; i < apply.op().arity(); i++) {
        arguments[i] = positions.get(apply.argument(i));
      }
      if (apply.op() == Op.POWER
          && nodes.get(arguments[1]) instanceof Literal(double exponent)
          && exponent >= 1
          && exponent <= LARGEST_UNROLLED_POWER
          && exponent == Math.rint(exponent)) {
        return power(arguments[0], (int) exponent);
      }
      return add(new Operation(apply.op(), arguments[0], arguments[1], arguments[2]));
    }

    private int power(int base, int exponent) {
      if (exponent == 1) {
        return base;
      }
      boolean even = exponent % 2 == 0;
      int factor = power(base, even ? exponent / 2 : exponent - 1);
      return add(new Operation(Op.MULTIPLY, factor, even ? factor : base, -1));
    }

    private int add(Node node) {
      nodes.add(node);
      return nodes.size() - 1;
    }
  }
}
