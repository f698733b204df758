package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.limen.model.AnalysisException;

/**
 * The rightmost roots of a linear delay equation. They are located by Chebyshev collocation of its
 * generator (Breda, Maset and Vermiglio 2005), then refined on the characteristic equation itself.
 */
public final class CharacteristicRoots {
  private static final int LARGEST_DISCRETISATION = 1500;
  private static final int ROOTS_BEYOND_STATES = 6;

  private CharacteristicRoots() {}

  /** The largest real part of any root. */
  public static double growthRate(DelayedMatrix equation) {
    if (equation.longestLag() == 0) {
      return Eigenvalues.abscissa(equation.atGrowth(0));
    }
    OptionalDouble real =
        equation.isCooperative()
            ? realRoot(
                rate -> Eigenvalues.abscissa(equation.atGrowth(rate)), equation.longestLag(), 1e-14)
            : OptionalDouble.empty();
    return real.orElseGet(() -> rightmost(equation).getFirst().getReal());
  }

  /**
   * Every root where there is no delay, and otherwise those that grow and a few more, from the
   * right.
   */
  public static List<Complex> rightmost(DelayedMatrix equation) {
    double[][] undelayed = equation.atGrowth(0);
    if (equation.longestLag() == 0) {
      return fromTheRight(Eigenvalues.of(undelayed));
    }
    double speed = equation.byLag().values().stream().mapToDouble(Matrices::norm).sum();
    boolean negligibleLags = speed * equation.longestLag() < 1e-4;
    List<Complex> roots = new ArrayList<>();
    for (Complex seed :
        fromTheRight(Eigenvalues.of(negligibleLags ? undelayed : generator(equation)))) {
      boolean enough =
          roots.size() >= equation.size() + ROOTS_BEYOND_STATES && roots.getLast().getReal() < 0;
      if (seed.getImaginary() < 0 || enough) {
        continue;
      }
      // A seed that moves far is an artefact of the discretisation.
      Optional<Complex> root = refine(equation, seed, 0.05 * seed.abs() + 1e-6 * speed);
      root.ifPresent(roots::add);
      root.filter(found -> seed.getImaginary() > 0)
          .ifPresent(found -> roots.add(found.conjugate()));
      if (root.isEmpty() && roots.isEmpty() && seed.getReal() > 0) {
        break;
      }
    }
    if (roots.isEmpty()) {
      throw new AnalysisException(
          "The roots of the delay equation did not converge, so stability cannot be judged.");
    }
    return fromTheRight(roots);
  }

  private static List<Complex> fromTheRight(List<Complex> roots) {
    return roots.stream()
        .sorted(
            Comparator.comparingDouble(Complex::getReal)
                .thenComparingDouble(Complex::getImaginary)
                .reversed())
        .toList();
  }

  /**
   * The growth rate of a cooperative system, where the growth that an assumed rate implies falls as
   * that rate rises. Empty if it lies so far left that exponentials overflow, which only a delay
   * outside every cycle allows.
   *
   * @param accuracy relative
   */
  public static OptionalDouble realRoot(
      DoubleUnaryOperator implied, double longestLag, double accuracy) {
    Map<Double, Double> known = new HashMap<>();
    UnivariateFunction excess = rate -> known.computeIfAbsent(rate, implied::applyAsDouble) - rate;
    double withoutLags = excess.value(0);
    if (longestLag == 0 || withoutLags == 0 || Double.isInfinite(withoutLags)) {
      return OptionalDouble.of(withoutLags);
    }
    double near = 0;
    double far = Math.copySign(Math.min(Math.abs(withoutLags), 1 / longestLag), withoutLags);
    while (excess.value(far) * withoutLags > 0) {
      near = far;
      far *= 2;
      if (-far * longestLag > 600) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(
        new BrentSolver(accuracy, 1e-300, 0)
            .solve(300, excess, Math.min(near, far), Math.max(near, far)));
  }

  private static double[][] generator(DelayedMatrix equation) {
    int states = equation.size();
    int[] delayed =
        IntStream.range(0, states).filter(column -> isDelayed(equation, column)).toArray();
    int nodes = nodesNeeded(equation);
    int size = states + delayed.length * nodes;
    if (size > LARGEST_DISCRETISATION) {
      throw new AnalysisException(
          "The model has too many delayed states to judge stability: it would take "
              + size
              + " unknowns, and the limit is "
              + LARGEST_DISCRETISATION
              + ".");
    }
    Interpolation past = Interpolation.chebyshev(nodes + 1, 0, -equation.longestLag());
    double[][] slopes = past.differentiation();
    double[][] generator = new double[size][size];
    for (int i = 0; i < states; i++) {
      System.arraycopy(equation.byLag().get(0.0)[i], 0, generator[i], 0, states);
    }
    for (int d = 0; d < delayed.length; d++) {
      int[] slot = new int[nodes + 1];
      for (int node = 0; node <= nodes; node++) {
        slot[node] = node == 0 ? delayed[d] : states + d * nodes + node - 1;
      }
      for (Map.Entry<Double, double[][]> each :
          equation.byLag().tailMap(Double.MIN_VALUE).entrySet()) {
        double[] weights = past.weightsAt(-each.getKey());
        for (int i = 0; i < states; i++) {
          for (int node = 0; node <= nodes; node++) {
            generator[i][slot[node]] += each.getValue()[i][delayed[d]] * weights[node];
          }
        }
      }
      for (int node = 1; node <= nodes; node++) {
        for (int other = 0; other <= nodes; other++) {
          generator[slot[node]][slot[other]] = slopes[node][other];
        }
      }
    }
    return generator;
  }

  private static boolean isDelayed(DelayedMatrix equation, int column) {
    return equation.byLag().tailMap(Double.MIN_VALUE).values().stream()
        .anyMatch(
            matrix -> IntStream.range(0, matrix.length).anyMatch(row -> matrix[row][column] != 0));
  }

  /** Enough to resolve the fastest oscillation that can grow. Plain decay sets no frequency. */
  private static int nodesNeeded(DelayedMatrix equation) {
    int states = equation.size();
    double[][] coupling = new double[states][states];
    equation
        .byLag()
        .forEach(
            (lag, matrix) -> {
              for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                  coupling[i][j] += lag == 0 && i == j ? 0 : Math.abs(matrix[i][j]);
                }
              }
            });
    return (int) Math.min(60, 10 + Eigenvalues.spectralRadius(coupling) * equation.longestLag());
  }

  /**
   * The root near a guess, for an equation with a delay: Newton's method on the determinant, whose
   * logarithmic derivative is a trace.
   */
  public static Optional<Complex> refine(DelayedMatrix equation, Complex seed) {
    return refine(equation, seed, Double.POSITIVE_INFINITY);
  }

  private static Optional<Complex> refine(DelayedMatrix equation, Complex seed, double reach) {
    int states = equation.size();
    Complex root = seed;
    for (int iteration = 0; iteration < 60; iteration++) {
      double[][] matrix = new double[2 * states][2 * states];
      double[][] slopeColumns = new double[states][2 * states];
      characteristicMatrix(equation, root, matrix, slopeColumns);
      if (!Double.isFinite(Matrices.norm(matrix))) {
        return Optional.empty();
      }
      Optional<LinearSolver> solver = LinearSolver.of(matrix);
      if (solver.isEmpty()) {
        return Optional.of(root);
      }
      Complex trace = Complex.ZERO;
      for (int j = 0; j < states; j++) {
        double[] column = solver.get().solve(slopeColumns[j]);
        trace = trace.add(new Complex(column[j], column[states + j]));
      }
      Complex step = trace.reciprocal();
      root = root.subtract(step);
      if (root.subtract(seed).abs() > reach) {
        return Optional.empty();
      }
      if (step.abs()
          <= 1e-11 * root.abs()
              + 1e-15
                  / equation.longestLag()
                  * Math.min(1, Matrices.norm(matrix) * equation.longestLag())) {
        return Optional.of(root);
      }
    }
    return Optional.empty();
  }

  /** Fills the complex matrix as a real one of twice the size, and its derivative by columns. */
  private static void characteristicMatrix(
      DelayedMatrix equation, Complex root, double[][] matrix, double[][] slopeColumns) {
    int states = equation.size();
    for (int i = 0; i < states; i++) {
      matrix[i][i] = root.getReal();
      matrix[states + i][i] = root.getImaginary();
      slopeColumns[i][i] = 1;
    }
    equation
        .byLag()
        .forEach(
            (lag, coefficients) -> {
              Complex shift = root.multiply(-lag).exp();
              for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                  matrix[i][j] -= coefficients[i][j] * shift.getReal();
                  matrix[states + i][j] -= coefficients[i][j] * shift.getImaginary();
                  slopeColumns[j][i] += lag * coefficients[i][j] * shift.getReal();
                  slopeColumns[j][states + i] += lag * coefficients[i][j] * shift.getImaginary();
                }
              }
            });
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        matrix[states + i][states + j] = matrix[i][j];
        matrix[i][states + j] = -matrix[states + i][j];
      }
    }
  }
}
