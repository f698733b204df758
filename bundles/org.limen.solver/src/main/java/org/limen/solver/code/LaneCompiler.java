package org.limen.solver.code;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;

/**
 * Cuts a tape into parts, each a loop over the lanes. A part is either vector code, short enough
 * for HotSpot to inline every call in it, or one function such as {@code exp}, taken lane by lane.
 */
final class LaneCompiler {
  static final int PART_OPERATIONS = 64;

  private final Tape tape;
  private final List<Expr> targets;
  private final int[] part;

  /** The row of each input, and of each node that another part reads. */
  private final Row[] rows;

  private int parts;

  private record Row(int index, boolean moving) {
    int shifted(int shift) {
      return index + (moving ? shift : 0);
    }
  }

  private LaneCompiler(Map<Expr, Expr> assignments) {
    tape = Tape.of(List.copyOf(assignments.values()));
    targets = List.copyOf(assignments.keySet());
    part = new int[tape.size()];
    rows = new Row[tape.size()];
  }

  static LaneKernel compile(Map<Expr, Expr> assignments, int scratchRow, int partSize) {
    LaneCompiler compiler = new LaneCompiler(assignments);
    compiler.divide(scratchRow, partSize);
    LaneKernel[] kernels =
        IntStream.range(0, compiler.parts).mapToObj(compiler::generate).toArray(LaneKernel[]::new);
    if (kernels.length == 1) {
      return kernels[0];
    }
    return (cells, shift, stride, times) -> {
      for (int k = 0; k < times; k++) {
        for (LaneKernel kernel : kernels) {
          kernel.run(cells, shift + k * stride, 0, 1);
        }
      }
    };
  }

  private void divide(int scratchRow, int partSize) {
    int current = 0;
    int filled = 0;
    int freeRow = scratchRow;
    for (int node = 0; node < tape.size(); node++) {
      part[node] = -1;
      if (tape.node(node) instanceof Tape.Input input) {
        rows[node] = new Row(input.index(), true);
      } else if (tape.node(node) instanceof Tape.Setting setting) {
        rows[node] = new Row(setting.index(), false);
      } else if (tape.node(node) instanceof Tape.Operation operation) {
        boolean scalar = isScalar(node);
        if (filled >= partSize || scalar && filled > 0) {
          current++;
          filled = 0;
        }
        part[node] = current;
        filled += scalar ? partSize : 1;
        for (int argument : operation.arguments()) {
          if (part[argument] >= 0 && part[argument] != current && rows[argument] == null) {
            rows[argument] = new Row(freeRow++, false);
          }
        }
        rows[node] = scalar ? new Row(freeRow++, false) : null;
      }
    }
    // The last part copies the results that no vector code computes, so it must be vector code.
    parts = current + (filled >= partSize ? 2 : 1);
  }

  private boolean isScalar(int node) {
    return tape.node(node) instanceof Tape.Operation operation
        && !VectorCode.supports(operation.op());
  }

  private LaneKernel generate(int index) {
    int[] nodes = IntStream.range(0, tape.size()).filter(node -> part[node] == index).toArray();
    if (nodes.length == 1 && isScalar(nodes[0])) {
      return laneByLane((Tape.Operation) tape.node(nodes[0]), rows[nodes[0]]);
    }
    VectorCode code = new VectorCode();
    int[] locals = new int[tape.size()];
    for (int node : nodes) {
      Tape.Operation operation = (Tape.Operation) tape.node(node);
      int[] arguments =
          Arrays.stream(operation.arguments()).map(each -> local(each, code, locals)).toArray();
      locals[node] = code.operate(operation.op(), arguments);
      if (rows[node] != null) {
        code.store(locals[node], rows[node].index(), false);
      }
    }
    int[] results =
        IntStream.range(0, targets.size()).filter(k -> writer(tape.output(k)) == index).toArray();
    for (int k : results) {
      Row target =
          targets.get(k) instanceof Expr.Param fixed
              ? new Row(fixed.index(), false)
              : new Row(Exprs.stateRead(targets.get(k)), true);
      code.store(local(tape.output(k), code, locals), target.index(), target.moving());
    }
    return code.finish();
  }

  /** The part that writes a node's value to its target. */
  private int writer(int node) {
    return part[node] < 0 || isScalar(node) ? parts - 1 : part[node];
  }

  private int local(int node, VectorCode code, int[] locals) {
    if (locals[node] == 0) {
      locals[node] =
          tape.node(node) instanceof Tape.Literal literal
              ? code.constant(literal.value())
              : code.load(rows[node].index(), rows[node].moving());
    }
    return locals[node];
  }

  private LaneKernel laneByLane(Tape.Operation operation, Row result) {
    Op op = operation.op();
    Operand first = operand(operation.first());
    Operand second = op.arity() == 1 ? first : operand(operation.second());
    // Such a part is never the only one, so it is run once at a time.
    return (cells, shift, stride, times) -> {
      for (int lane = 0; lane < LaneKernel.LANES; lane++) {
        double a = first.value(cells, shift, lane);
        cells.set(
            result.index(),
            lane,
            op.arity() == 1 ? op.apply(a) : op.apply(a, second.value(cells, shift, lane)));
      }
    };
  }

  private Operand operand(int node) {
    return new Operand(
        rows[node], tape.node(node) instanceof Tape.Literal literal ? literal.value() : 0);
  }

  /** A row, or a number where the row is null. */
  private record Operand(Row row, double number) {
    double value(Cells cells, int shift, int lane) {
      return row == null ? number : cells.get(row.shifted(shift), lane);
    }
  }
}
