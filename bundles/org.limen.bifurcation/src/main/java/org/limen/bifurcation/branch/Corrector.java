package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.bifurcation.branch.Equations.Guess;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.NonlinearSystem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/** The equations of a curve and of a plane across it, as Newton's method takes them. */
final class Corrector implements NonlinearSystem, Newton.Norm {
  /** A step that needs damping was too long, and is cheaper to shorten. */
  private static final Newton.Rule RULE = new Newton.Rule(1, 0, Newton.CONVERGED, 16);

  private static final int MOST_MESHES = 3;

  /** A parameter is known no better than this share of its own size. */
  private static final double PARAMETER_FLOOR = 1e-4;

  private final Equations equations;
  private final Guess first;
  private final int[] owners;
  private final double[] anchor;
  private final double[] normal;
  private Optional<Guess> remeshed = Optional.empty();
  private Solution latest;

  /** A place on the curve, with the equations there. */
  record Solution(Guess guess, Equations.Local local) {}

  private Corrector(Equations equations, Guess first, double[] anchor, double[] normal) {
    this.equations = equations;
    this.first = first;
    this.anchor = anchor;
    this.normal = equations.scaled(normal, first);
    owners = equations.owners(first.slice());
  }

  /** The solution on the plane with this normal through an anchor. */
  static Optional<Solution> solve(
      Equations equations, Guess guess, double[] anchor, double[] normal) {
    Optional<Guess> start = Optional.of(guess);
    for (int mesh = 0; mesh < MOST_MESHES && start.isPresent(); mesh++) {
      Corrector corrector = new Corrector(equations, start.get(), anchor, normal);
      Optional<Linearisation> solution =
          new Newton(corrector, corrector).solve(start.get().place(), RULE);
      if (solution.isPresent()) {
        return Optional.of(corrector.at(solution.get().point()));
      }
      start = corrector.remeshed;
    }
    return Optional.empty();
  }

  /** On a straight curve the guess was right, and its linearisation still holds. */
  private Solution at(double[] place) {
    double[] before = latest.guess().place();
    boolean sameZeros =
        IntStream.range(0, place.length).allMatch(i -> place[i] == 0 == (before[i] == 0));
    if (sameZeros && size(Matrices.plus(place, -1, before), before, place) < Newton.CONVERGED) {
      return latest;
    }
    Guess guess = equations.moved(first.slice(), place);
    return new Solution(guess, equations.linearise(guess));
  }

  @Override
  public double[] residual(double[] place) {
    return withPlane(equations.residual(guessAt(place)), place);
  }

  @Override
  public Linearisation linearise(double[] place) {
    Guess guess = guessAt(place);
    Equations.Local local = equations.linearise(guess);
    latest = new Solution(guess, local);
    return new Linearisation(place, withPlane(local.residual(), place), local.bordered(normal));
  }

  @Override
  public double[] moved(double[] place, double[] step) {
    return equations.inRange(Matrices.plus(place, -1, step));
  }

  @Override
  public double size(double[] change, double[] from, double[] to) {
    double most = 0;
    for (int i = 0; i < change.length; i++) {
      most = Math.max(most, Math.abs(change[i]) / scale(i, to[i]));
    }
    return most;
  }

  /** A state that the last step takes to rounding error becomes exactly zero. */
  @Override
  public double[] rounded(double[] solution, double[] step) {
    double[] rounded = solution.clone();
    for (int i = equations.family().axes(); i < rounded.length; i++) {
      double noise = Math.min(Math.abs(step[i]), Newton.CONVERGED * scale(i, solution[i]));
      rounded[i] = Math.abs(solution[i]) <= noise ? 0 : solution[i];
    }
    return rounded;
  }

  private double scale(int entry, double value) {
    int axes = equations.family().axes();
    return entry < axes
        ? equations.metric().ofParameter(entry, value) + PARAMETER_FLOOR * Math.abs(value)
        : equations.metric().accuracyOf(owners[entry - axes], value);
  }

  private Guess guessAt(double[] place) {
    Guess guess = place == first.place() ? first : equations.moved(first.slice(), place);
    if (guess.place().length != place.length) {
      remeshed = Optional.of(guess);
      throw new AnalysisException("The orbit's past lies on another mesh there.");
    }
    return guess;
  }

  private double[] withPlane(double[] residual, double[] place) {
    double[] offset = Matrices.plus(Arrays.copyOf(place, normal.length), -1, anchor);
    return Equations.joined(Matrices.dot(normal, offset), residual);
  }
}
