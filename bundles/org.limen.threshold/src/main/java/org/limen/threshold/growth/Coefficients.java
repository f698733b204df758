package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.dynamics.steady.Lags;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

/** The linearised equations in numbers at one time, where all has always been as it is then. */
public final class Coefficients {
  private final int size;
  private final List<Link> links;
  private final double[] values;
  private final double[] lags;

  Coefficients(int size, List<Link> links, Evaluator here) {
    this.size = size;
    this.links = links;
    values = new double[links.size()];
    lags = new double[links.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = here.value(links.get(k).coefficient());
      lags[k] = links.get(k).read() instanceof Expr.Delayed late ? Lags.of(late, here) : 0;
    }
  }

  public boolean isFinite() {
    return Double.isFinite(Matrices.largest(values));
  }

  /** F, with delayed states counted as present ones. */
  public SparseMatrix newInfections() {
    return sparse(Link::isNew, 0);
  }

  /** V, likewise. */
  public SparseMatrix transitions() {
    return sparse(link -> !link.isNew(), 0).times(-1);
  }

  /** F times the inverse of V. */
  public double[][] nextGeneration() {
    return new ConstantGrowth(this, Link::isNew).nextGeneration(0);
  }

  /** The next-generation number, as if nothing changed from now on. */
  public double r0() {
    return new ConstantGrowth(this, Link::isNew).divisorFor(0);
  }

  int size() {
    return size;
  }

  double longestLag() {
    return Matrices.largest(lags);
  }

  /** The mean stay in the compartment that is left most slowly. */
  double longestStay() {
    return 1 / Math.max(0, Arrays.stream(transitions().diagonal()).min().orElseThrow());
  }

  /** Whether no compartment holds another back, so that the leading root is real. */
  boolean isCooperative() {
    return IntStream.range(0, values.length)
        .allMatch(k -> values[k] >= 0 || links.get(k).isOwnChange());
  }

  /** How the chosen links act on a solution that grows at this rate. */
  SparseMatrix sparse(Predicate<Link> chosen, double growth) {
    return SparseMatrix.of(
        size,
        entries -> {
          for (int k = 0; k < values.length; k++) {
            Link link = links.get(k);
            if (chosen.test(link)) {
              double discount = lags[k] == 0 ? 1 : Math.exp(-growth * lags[k]);
              entries.accept(link.row(), link.column(), values[k] * discount);
            }
          }
        });
  }

  DelayedMatrix dense(Predicate<Link> chosen) {
    DelayedMatrix matrix = new DelayedMatrix(size);
    for (int k = 0; k < values.length; k++) {
      Link link = links.get(k);
      if (chosen.test(link)) {
        matrix.add(lags[k], link.row(), link.column(), values[k]);
      }
    }
    return matrix;
  }
}
