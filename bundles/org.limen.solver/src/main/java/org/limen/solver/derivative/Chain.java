package org.limen.solver.derivative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;

/**
 * Links some unknown parameters and start values to all that is defined by them: the derived
 * parameters, and the start values that are formulas. Safe to share.
 */
public final class Chain {
  private static final double[] NO_STATE = {};

  private final Values base;
  private final List<Expr> unknowns;
  private final BitSet free = new BitSet();
  private final Substitution inlining = Substitution.exact(this::definition);
  private final int[] moved;
  private final Differential links;

  /** The unknowns are references to parameters, or to states for their start values. */
  public Chain(Values base, List<Expr> unknowns) {
    this.base = base;
    this.unknowns = List.copyOf(unknowns);
    Exprs.find(unknowns, Expr.Param.class).forEach(parameter -> free.set(parameter.index()));
    moved =
        IntStream.range(0, base.model().parameters().size())
            .filter(k -> Exprs.contains(inlined(base.model().parameterReference(k)), this::isFree))
            .toArray();
    List<Expr> formulas = new ArrayList<>();
    Arrays.stream(moved).forEach(k -> formulas.add(inlined(base.model().parameterReference(k))));
    for (int state = 0; state < base.model().states().size(); state++) {
      boolean own = unknowns.contains(base.model().stateReference(state));
      formulas.add(own ? Expr.ZERO : inlined(base.startDefinition(state)));
    }
    links =
        new Differential(
            formulas, new Differential.Variables(0, List.of(), free.stream().toArray()));
  }

  /** The positions of the parameters that change with the unknowns, their own included. */
  public int[] moved() {
    return moved.clone();
  }

  /** A formula with each derived parameter that is no unknown written out. */
  public synchronized Expr inlined(Expr formula) {
    return inlining.apply(formula);
  }

  /** For each unknown, how the inputs of a run change with it at these values. */
  public List<Direction> directions(Values at) {
    double[] parameters = at.parameters();
    List<Direction> directions = new ArrayList<>();
    for (Expr unknown : unknowns) {
      double[] change = new double[free.cardinality() + 1];
      if (unknown instanceof Expr.Param parameter) {
        change[placeOf(parameter)] = 1;
      }
      double[] all = links.push(0, NO_STATE, parameters, change);
      if (unknown instanceof Expr.StateVar state) {
        all[moved.length + state.index()] = 1;
      }
      directions.add(
          new Direction(
              Arrays.copyOf(all, moved.length), Arrays.copyOfRange(all, moved.length, all.length)));
    }
    return directions;
  }

  /** The derivative by each unknown, from those by the moved parameters and the start values. */
  public double[] pull(Values at, double[] byParameters, double[] byStart) {
    double[] weights = Arrays.copyOf(byParameters, links.size());
    System.arraycopy(byStart, 0, weights, moved.length, links.size() - moved.length);
    double[] byFree = links.pull(0, NO_STATE, at.parameters(), weights);
    return unknowns.stream()
        .mapToDouble(
            unknown ->
                unknown instanceof Expr.Param parameter
                    ? byFree[placeOf(parameter)]
                    : byStart[Exprs.stateRead(unknown)])
        .toArray();
  }

  private int placeOf(Expr.Param parameter) {
    return free.get(0, parameter.index()).cardinality();
  }

  private boolean isFree(Expr part) {
    return part instanceof Expr.Param parameter && free.get(parameter.index());
  }

  private Expr definition(Expr part) {
    if (!(part instanceof Expr.Param parameter) || isFree(part)) {
      return part;
    }
    Expr written = inlining.apply(base.parameterDefinition(parameter.index()));
    return Exprs.contains(written, this::isFree) ? written : part;
  }
}
