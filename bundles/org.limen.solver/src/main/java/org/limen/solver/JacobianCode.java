package org.limen.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;
import org.limen.solver.method.SparsePattern;

/**
 * The structure of a model's Jacobian, and its symbolic entries. A large matrix that is nearly full
 * would take longer to differentiate than to use, so it has none, and is found by differences.
 */
final class JacobianCode {
  private static final int SYMBOLIC_ENTRIES = 2500;
  private static final int SYMBOLIC_ENTRIES_A_STATE = 20;

  final SparsePattern pattern;

  /** For each state and delayed read, the rates that depend on it. */
  final int[][] rows;

  /** The place of each of those entries in the pattern, where a read shares its state's column. */
  final int[][] slots;

  final int entries;
  final boolean symbolic;
  final Lazy<Tape> tape;
  final Lazy<Kernel> kernel;

  private JacobianCode(Program program, int[][] rows, SparsePattern pattern) {
    this.rows = rows;
    this.pattern = pattern;
    slots = new int[rows.length][];
    for (int input = 0; input < rows.length; input++) {
      int column = column(program, input);
      slots[input] = Arrays.stream(rows[input]).map(row -> pattern.slot(row, column)).toArray();
    }
    entries = Arrays.stream(rows).mapToInt(each -> each.length).sum();
    symbolic = entries <= SYMBOLIC_ENTRIES + SYMBOLIC_ENTRIES_A_STATE * program.states;
    tape = new Lazy<>(() -> differentiate(program));
    kernel = new Lazy<>(() -> Kernel.compile(tape.get()));
  }

  /** The code, unless the matrix is too large to factorise. */
  static Optional<JacobianCode> of(Program program) {
    BitSet[] dependents = dependents(program);
    BitSet[] columns = new BitSet[program.states];
    Arrays.setAll(columns, state -> new BitSet());
    for (int input = 0; input < dependents.length; input++) {
      columns[column(program, input)].or(dependents[input]);
    }
    // The pattern is made symmetric, so columns serve as well as rows.
    return SparsePattern.of(columns)
        .map(
            pattern ->
                new JacobianCode(
                    program,
                    Arrays.stream(dependents)
                        .map(set -> set.stream().toArray())
                        .toArray(int[][]::new),
                    pattern));
  }

  /** How many explicit steps cost as much as an implicit one. */
  double costRatio(Program program) {
    double differences = symbolic ? 0 : 0.3 * program.states * program.rateTape.size();
    return 2.5 + (6 * pattern.work() + 40.0 * pattern.slots() + differences) / program.stepCost();
  }

  /** The state whose column an input shares. */
  static int column(Program program, int input) {
    return input < program.states
        ? input
        : program.reads.get(input - program.states).state().index();
  }

  private static BitSet[] dependents(Program program) {
    Tape tape = program.rateTape;
    BitSet[] users = new BitSet[tape.size()];
    Arrays.setAll(users, node -> new BitSet(0));
    for (int row = 0; row < program.states; row++) {
      users[tape.output(row)].set(row);
    }
    BitSet[] dependents = new BitSet[program.width];
    Arrays.setAll(dependents, input -> new BitSet(0));
    for (int node = tape.size() - 1; node >= 0; node--) {
      for (int argument : tape.arguments(node)) {
        users[argument].or(users[node]);
      }
      if (tape.node(node) instanceof Tape.Input input) {
        dependents[input.index()].or(users[node]);
      }
      users[node] = null;
    }
    return dependents;
  }

  private Tape differentiate(Program program) {
    List<Expr> formulas = new ArrayList<>(entries);
    for (int input = 0; input < rows.length; input++) {
      int index = input;
      Derivative derivative =
          Derivative.along(leaf -> Exprs.stateRead(leaf) == index ? Expr.ONE : Expr.ZERO);
      for (int row : rows[input]) {
        formulas.add(derivative.apply(program.rates.get(row)));
      }
    }
    return Tape.of(formulas);
  }
}
