package org.limen.bifurcation.plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.limen.bifurcation.branch.Condition;
import org.limen.bifurcation.branch.Special;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.EquilibriumProblem;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/** The test function of each kind of special point (Kuznetsov 2004, chapter 10). */
final class Conditions {
  private Conditions() {}

  static Condition of(Special.Kind kind) {
    return switch (kind) {
      case FOLD -> (slice, here, present) -> determinant(here.jacobian(), present, 0);
      // The Jacobian is the monodromy matrix less the identity.
      case FLIP ->
          (slice, here, present) -> determinant(here.jacobian(), everything(here).toArray(), 2);
      case BRANCH_POINT ->
          (slice, here, present) -> determinant(here.jacobian(), absent(here, present), 0);
      case HOPF, TORUS -> new Oscillation();
    };
  }

  private static IntStream everything(Linearisation here) {
    return IntStream.range(0, here.point().length);
  }

  private static int[] absent(Linearisation here, int[] present) {
    return everything(here).filter(i -> Arrays.binarySearch(present, i) < 0).toArray();
  }

  private static double determinant(double[][] matrix, int[] block, double shift) {
    if (block.length == 0) {
      throw new AnalysisException("Branches that cross inside a face are not followed.");
    }
    double[][] shifted = Matrices.shifted(Matrices.select(matrix, block), shift);
    return new LUDecomposition(new Array2DRowRealMatrix(shifted, false), Double.MIN_NORMAL)
        .getDeterminant();
  }

  /**
   * The growth of the pair that was neutral at the last point. It ends where the pair turns real.
   */
  private static final class Oscillation implements Condition {
    private Complex followed = Complex.NaN;

    @Override
    public void follow(SteadyState steady) {
      List<Complex> values = steady.spectrum().values();
      followed =
          IntStream.range(0, values.size())
              .filter(rank -> values.get(rank).getImaginary() > 0)
              .boxed()
              .min(Comparator.comparingDouble(rank -> Math.abs(steady.growth(rank))))
              .map(values::get)
              .orElse(Complex.NaN);
    }

    @Override
    public double at(Slice slice, Linearisation here, int[] present) {
      Complex root =
          nearest(slice.problem(), here)
              .filter(found -> found.getImaginary() > 1e-6 * found.abs())
              .orElseThrow(() -> new AnalysisException("The oscillation has no frequency left."));
      return slice.isPeriodic() ? Math.log(root.abs()) : root.getReal();
    }

    private Optional<Complex> nearest(SteadyProblem problem, Linearisation here) {
      if (problem instanceof EquilibriumProblem equilibrium) {
        DelayedMatrix equation = equilibrium.delayedJacobian(here.point());
        if (equation.longestLag() > 0) {
          return CharacteristicRoots.refine(equation, followed);
        }
      }
      return problem.spectrum(here).values().stream()
          .filter(value -> value.getImaginary() >= 0)
          .min(Comparator.comparingDouble(value -> value.subtract(followed).abs()));
    }
  }
}
