package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.cycle.CycleProblem;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.EquilibriumProblem;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyState;

/**
 * The disturbance that is neutral at a Hopf point or a flip, in the unknowns of the orbits that
 * begin there.
 *
 * @param slice for those orbits
 * @param centre the undisturbed state
 */
record CriticalMode(Slice slice, BitSet face, double[] centre, double[] direction) {

  /** A part of an eigenvector below this share of the largest is rounding error. */
  private static final double ROUNDING = 1e-7;

  /** Empty if the eigenvector was not found, or would take a population below zero. */
  static Optional<CriticalMode> of(Curve parent, Special special) {
    SteadyState steady = special.point().steady();
    double[] unknowns = parent.equations().unknowns(steady.slice(), special.point().place());
    return steady.slice().problem() instanceof EquilibriumProblem equilibrium
        ? oscillation(parent, special, equilibrium.delayedJacobian(unknowns))
        : doubling(parent, steady);
  }

  private static Optional<CriticalMode> doubling(Curve parent, SteadyState steady) {
    boolean hasMesh = !steady.past().pieces().isEmpty();
    Slice slice = hasMesh ? steady.slice() : steady.slice().coarsest();
    SteadyProblem problem = slice.problem();
    double[] unknowns = problem.unknowns(steady.past());
    int[] block = IntStream.range(slice.isCycle() ? 1 : 0, unknowns.length).toArray();
    // The Jacobian is the monodromy matrix less the identity.
    double[][] matrix =
        Matrices.shifted(
            Matrices.select(problem.linearise(unknowns).jacobian(), block), 2 + NullVectors.SHIFT);
    Slice doubled =
        problem instanceof CycleProblem cycle
            ? slice.with(cycle.doubled())
            : slice.spanning(2 * problem.period());
    return NullVectors.byInverseIteration(matrix)
        .flatMap(
            vector -> {
              double[] direction = new double[unknowns.length];
              System.arraycopy(vector, 0, direction, block[0], vector.length);
              return of(
                  parent, doubled, doubled.problem().unknowns(problem.past(unknowns)), direction);
            });
  }

  private static Optional<CriticalMode> oscillation(
      Curve parent, Special special, DelayedMatrix equation) {
    SteadyState steady = special.point().steady();
    Slice slice = steady.slice();
    int[] free = slice.regime().totals().free();
    double frequency = Math.abs(special.critical().getImaginary());
    Optional<double[]> parts =
        NullVectors.byInverseIteration(characteristicMatrix(equation, frequency));
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Complex[] mode = new Complex[free.length];
    Arrays.setAll(mode, i -> new Complex(parts.get()[i], parts.get()[free.length + i]));
    int liveliest =
        IntStream.range(0, free.length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> mode[i].abs() / parent.metric().ofState(free[i], steady.state()[free[i]])))
            .orElseThrow();
    CycleProblem cycle =
        CycleProblem.crestOf(
            free[liveliest], slice.regime(), slice.refinement(), special.newPeriod());
    Past wave =
        Past.sampled(
            equation.longestLag(),
            special.newPeriod(),
            time -> {
              Complex turn = new Complex(0, frequency * time).exp().divide(mode[liveliest]);
              double[] change =
                  Arrays.stream(mode).mapToDouble(each -> each.multiply(turn).getReal()).toArray();
              return slice.regime().totals().complete(change, new double[slice.size()]);
            });
    double[] direction = cycle.unknowns(wave);
    direction[0] = 0;
    return of(parent, slice.with(cycle), cycle.unknowns(steady.past()), direction);
  }

  private static Optional<CriticalMode> of(
      Curve parent, Slice slice, double[] centre, double[] direction) {
    int[] owners = slice.problem().owners();
    double[] relative = new double[direction.length];
    Arrays.setAll(relative, i -> direction[i] / parent.metric().ofState(owners[i], centre[i]));
    double largest = Matrices.largest(relative);
    BitSet face = (BitSet) parent.face().clone();
    for (int i = 0; i < owners.length; i++) {
      if (Math.abs(relative[i]) > ROUNDING * largest && !face.get(owners[i])) {
        if (!parent.family().orthant().isSigned(owners[i])) {
          return Optional.empty();
        }
        face.set(owners[i]);
      }
    }
    if (!face.equals(parent.face())) {
      double[] present = new double[slice.size()];
      face.stream().forEach(state -> present[state] = 1);
      face.or(parent.family().orthant().faceOf(Past.constant(present)));
    }
    return Optional.of(new CriticalMode(slice, face, centre, direction));
  }

  /** For a solution that turns at this frequency; on the real parts, then the imaginary ones. */
  private static double[][] characteristicMatrix(DelayedMatrix equation, double frequency) {
    int size = equation.size();
    double[][] matrix = new double[2 * size][2 * size];
    equation
        .byLag()
        .forEach(
            (lag, slopes) -> {
              double cosine = Math.cos(frequency * lag);
              double sine = Math.sin(frequency * lag);
              for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                  matrix[i][j] += cosine * slopes[i][j];
                  matrix[i][size + j] += sine * slopes[i][j];
                  matrix[size + i][j] -= sine * slopes[i][j];
                  matrix[size + i][size + j] += cosine * slopes[i][j];
                }
              }
            });
    for (int i = 0; i < size; i++) {
      matrix[i][size + i] += frequency;
      matrix[size + i][i] -= frequency;
    }
    return Matrices.shifted(matrix, NullVectors.SHIFT * frequency);
  }
}
