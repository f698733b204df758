package org.limen.dynamics.steady;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/**
 * Newton's method, damped by the natural monotonicity test (Deuflhard 2004). A Jacobian is kept for
 * as long as the steps shrink fast, since it costs many residuals.
 */
public final class Newton {
  /** A relative step below this leaves an error that no printed result shows. */
  public static final double CONVERGED = 1e-10;

  /** Near enough for a more exact form of the equations to finish in a step or two. */
  public static final double CLOSE = 1e-4;

  /** Below this share of its typical size, a state is measured absolutely. */
  public static final double FLOOR = 1e-6;

  /**
   * A step this small that no longer shrinks is the integrator's error, magnified by a slow mode.
   */
  private static final double NOISE = 1e-7;

  /** Steps that shrink by this factor show that the Jacobian still serves. */
  private static final double CHORD = 0.125;

  /** Equations whose linear form predicts them to within this share count as nearly linear. */
  static final double NEARLY_LINEAR = 0.2;

  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_HALVINGS = 8;

  private final NonlinearSystem system;
  private final Norm norm;

  /** How the unknowns are measured and moved. */
  @FunctionalInterface
  public interface Norm {
    /** The size of a change between two points, as a share. */
    double size(double[] change, double[] from, double[] to);

    /** Where a step, which is subtracted, leads. Throws an AnalysisException if to nonsense. */
    default double[] moved(double[] point, double[] step) {
      return Matrices.plus(point, -1, step);
    }

    /** The solution without what its last step shows to be rounding error. */
    default double[] rounded(double[] solution, double[] step) {
      return solution;
    }

    /** Whether a point is plainly nowhere near the guess. */
    default boolean strays(double[] guess, double[] point) {
      return false;
    }
  }

  /**
   * How to iterate.
   *
   * @param contraction the most that a step may be of the one before; infinite to take any step
   * @param halvings how often a step that fails that test is halved; with none it gives up quickly
   * @param goal the size of step at which to stop
   */
  public record Rule(double contraction, int halvings, double goal, int iterations) {
    /** From any guess. */
    public static final Rule DAMPED = new Rule(1, MOST_HALVINGS, CONVERGED, MOST_ITERATIONS);

    /** Only where every step is a full one, and converges fast. */
    public static final Rule NEARBY = new Rule(NEARLY_LINEAR, 0, CONVERGED, MOST_ITERATIONS);

    /** The same, but only coming {@link Newton#CLOSE}. */
    public Rule roughly() {
      return new Rule(contraction, halvings, CLOSE, iterations);
    }
  }

  public Newton(NonlinearSystem system, Norm norm) {
    this.system = system;
    this.norm = norm;
  }

  /**
   * @param typical a usual size of each state of the model, above zero
   */
  public Newton(SteadyProblem problem, double[] typical) {
    this(problem, new RelativeNorm(problem, typical));
  }

  /** The solution that a guess leads to, if it converges, with the Jacobian there. */
  public Optional<Linearisation> solve(double[] guess) {
    return solve(guess, Rule.DAMPED).flatMap(this::renewed);
  }

  /** The same by any rule. The Jacobian is the last that was needed, from a point on the way. */
  public Optional<Linearisation> solve(double[] guess, Rule rule) {
    return defined(() -> system.linearise(guess)).flatMap(start -> iterate(start, true, rule));
  }

  /** The same, beginning with a Jacobian from nearby or from a rougher form of the equations. */
  public Optional<Linearisation> solve(double[] guess, Jacobian nearby, Rule rule) {
    return defined(() -> system.residual(guess))
        .flatMap(residual -> iterate(new Linearisation(guess, residual, nearby), false, rule));
  }

  /** A solution with the Jacobian of its own point, which its spectrum needs. */
  public Optional<Linearisation> renewed(Linearisation solution) {
    return polished(solution.point());
  }

  /** The same for a bare solution. A step with that Jacobian removes what an older one left. */
  public Optional<Linearisation> polished(double[] solution) {
    return defined(
        () -> {
          Linearisation here = system.linearise(solution);
          return Optional.of(here)
              .filter(any -> Matrices.largest(here.residual()) > 0)
              .flatMap(any -> here.slopes().inverse())
              .map(inverse -> inverse.apply(here.residual()))
              .filter(step -> norm.size(step, solution, solution) < NOISE)
              .map(step -> norm.rounded(norm.moved(solution, step), step))
              .map(point -> new Linearisation(point, here.residual(), here.slopes()))
              .orElse(here);
        });
  }

  private Optional<Linearisation> iterate(Linearisation start, boolean exact, Rule rule) {
    return defined(() -> new Iteration(start, exact, rule).run()).flatMap(found -> found);
  }

  private static <T> Optional<T> defined(Supplier<T> value) {
    try {
      return Optional.of(value.get());
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }

  private final class Iteration {
    private final double[] guess;
    private final Rule rule;
    private Linearisation here;
    private boolean fresh;
    private UnaryOperator<double[]> inverse;
    private double[] step;

    Iteration(Linearisation start, boolean exact, Rule rule) {
      guess = start.point();
      this.rule = rule;
      here = start;
      fresh = exact;
    }

    Optional<Linearisation> run() {
      for (int iteration = 0; iteration < rule.iterations(); iteration++) {
        if (Matrices.largest(here.residual()) == 0) {
          return Optional.of(here);
        }
        if (inverse == null && !factorise()) {
          return Optional.empty();
        }
        double[] target = norm.moved(here.point(), step);
        double length = norm.size(step, here.point(), target);
        if (length < rule.goal()) {
          return finished(target);
        }
        if (Double.isInfinite(rule.contraction())) {
          linearise(target);
        } else if (!advance(target, length)) {
          if (fresh) {
            return length < NOISE ? finished(target) : Optional.empty();
          }
          linearise(here.point());
        }
      }
      return Optional.empty();
    }

    private boolean factorise() {
      inverse = here.slopes().inverse().orElse(null);
      step = inverse == null ? null : inverse.apply(here.residual());
      return step != null && Double.isFinite(Matrices.largest(step));
    }

    /** Takes the longest share of the step after which the next one is short enough. */
    private boolean advance(double[] target, double length) {
      for (int halving = 0; halving <= (fresh ? rule.halvings() : 0); halving++) {
        double share = Math.scalb(1.0, -halving);
        double[] trial = norm.moved(here.point(), Matrices.times(share, step));
        if (rule.halvings() == 0 && length > NOISE && norm.strays(guess, trial)) {
          return false;
        }
        Optional<double[]> residual = defined(() -> system.residual(trial));
        Optional<double[]> next = residual.map(inverse);
        double ratio =
            next.map(each -> norm.size(each, here.point(), target) / length).orElse(Double.NaN);
        if (ratio <= Math.min(rule.contraction(), 1 - share / 4)) {
          if (halving == 0 && ratio < CHORD) {
            here = new Linearisation(trial, residual.orElseThrow(), here.slopes());
            step = next.orElseThrow();
            fresh = false;
          } else {
            linearise(trial);
          }
          return true;
        }
        if (length < NOISE) {
          break;
        }
      }
      return false;
    }

    private void linearise(double[] point) {
      here = system.linearise(point);
      fresh = true;
      inverse = null;
    }

    private Optional<Linearisation> finished(double[] target) {
      return Optional.of(
          new Linearisation(norm.rounded(target, step), here.residual(), here.slopes()));
    }
  }
}
