package org.limen.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Reachability;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

/** Finds whether transmission alternates between two groups, as between hosts and vectors. */
final class Alternation {
  private static final int TIMES = 7;

  private Alternation() {}

  /**
   * The side of each infected compartment, 1 or -1, if every new infection in a cycle changes side
   * and no transition does. Compartments outside every cycle may be on either.
   */
  static Optional<int[]> sides(InvasionModel invasion, double[] parameters, double season) {
    List<Expr> infections = new ArrayList<>(invasion.newRates);
    List<Expr> transitions = new ArrayList<>(invasion.transitionRates);
    for (InvasionModel.LinearPart jump : invasion.pulseParts) {
      infections.set(
          jump.position(), Algebra.add(infections.get(jump.position()), jump.newInfection()));
      transitions.set(
          jump.position(), Algebra.add(transitions.get(jump.position()), jump.transitions()));
    }
    double[][] infects = links(invasion, infections, parameters, season);
    double[][] moves = links(invasion, transitions, parameters, season);
    double[][] both = Matrices.plus(infects, 1, moves);
    BitSet[] rows = Reachability.pattern(both);
    BitSet[] columns = Reachability.pattern(Matrices.transpose(both));
    int[] sides = new int[both.length];
    boolean anyCycle = false;
    for (int root = 0; root < sides.length; root++) {
      if (sides[root] == 0) {
        BitSet cycle = Reachability.component(root, rows, columns);
        if (!colour(root, cycle, infects, moves, sides)) {
          return Optional.empty();
        }
        anyCycle |= cycle.stream().anyMatch(member -> sides[member] < 0);
      }
    }
    return anyCycle ? Optional.of(sides) : Optional.empty();
  }

  private static boolean colour(
      int root, BitSet cycle, double[][] infects, double[][] moves, int[] sides) {
    sides[root] = 1;
    List<Integer> open = new ArrayList<>(List.of(root));
    while (!open.isEmpty()) {
      int from = open.removeLast();
      for (int to : cycle.stream().toArray()) {
        if (sides[to] == 0 && infects[to][from] + moves[to][from] > 0) {
          sides[to] = infects[to][from] > 0 ? -sides[from] : sides[from];
          open.add(to);
        }
        if (infects[to][from] > 0 && sides[to] == sides[from]
            || moves[to][from] > 0 && sides[to] != sides[from]) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Above zero where one compartment ever feeds another. A term whose parameter is 0 is no link.
   */
  private static double[][] links(
      InvasionModel invasion, List<Expr> formulas, double[] parameters, double season) {
    int size = formulas.size();
    double[][] links = new double[size][size];
    double[] state = Arrays.copyOf(LinearRun.spread(invasion.offset()), invasion.offset() + size);
    for (int column = 0; column < size; column++) {
      state[invasion.offset() + column] = 1;
      for (int sample = 0; sample < (season > 0 ? TIMES : 1); sample++) {
        Evaluator here = Evaluator.at(season * (sample + 0.37) / TIMES, state, parameters);
        for (int row = 0; row < size; row++) {
          links[row][column] += here.value(formulas.get(row)) == 0 ? 0 : 1;
        }
      }
      state[invasion.offset() + column] = 0;
    }
    return links;
  }
}
