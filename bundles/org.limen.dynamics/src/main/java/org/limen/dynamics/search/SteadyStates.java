package org.limen.dynamics.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Allowance;
import org.limen.dynamics.steady.Defect;
import org.limen.dynamics.steady.Orthant;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.PerCapita;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;

/**
 * A search for all the equilibria or periodic orbits of a slice, and for its other attractors.
 * Newton's method runs from random starts on each face of the orthant, and from between the states
 * found so far, where saddles lie. Simulation finds what attracts. No such search can prove that it
 * has missed nothing.
 */
public final class SteadyStates {
  private static final int MOST_PAIRED = 8;
  private static final int ITERATIONS = 30;
  private static final int FEW_ITERATIONS = 16;

  /** An equilibrium of up to so many unknowns gets every planned start. */
  private static final double CHEAP_UNKNOWNS = 12;

  /** So does an orbit whose Jacobian takes up to so many steps of one state. */
  private static final double CHEAP_JACOBIAN = 3000;

  /** About the products in which a Krylov method solves with a Jacobian that is not written out. */
  private static final int PRODUCTS = 25;

  /** The work, in steps of one state, that the starts of a thorough search for orbits may take. */
  private static final long WORK = 2_500_000;

  /**
   * A start may take the work of so many Jacobians of a usual orbit, or twice its share of that.
   */
  private static final int JACOBIANS_OF_A_START = 60;

  private final Slice slice;
  private final Orthant orthant;
  private final Effort effort;
  private final Starts starts;
  private final Catalogue found;
  private final LongRun run;
  private final Attractor reached;

  /** The work of one Jacobian at the end of the model's own start; 0 for an equilibrium. */
  private final long jacobian;

  /** The share of the planned starts that a model of this size gets. */
  private final double affordable;

  /** How hard to look. */
  public enum Effort {
    /** For an answer of its own. */
    THOROUGH(240, 40, 3000, new double[] {0.3, 1e-4, 10}, new double[] {0.5, 0.03, 0.97, 1e-4}),
    /** For one of many searches that back each other up. */
    LIGHT(24, 6, 400, new double[] {0.3}, new double[] {0.5});

    private final int equilibriumStarts;
    private final int orbitStarts;
    private final long steps;
    private final double[] overruns;
    private final double[] between;

    Effort(
        int equilibriumStarts, int orbitStarts, long steps, double[] overruns, double[] between) {
      this.equilibriumStarts = equilibriumStarts;
      this.orbitStarts = orbitStarts;
      this.steps = steps;
      this.overruns = overruns;
      this.between = between;
    }
  }

  /** A thorough search, whose result is the same from run to run. */
  public static SteadyStates of(Slice slice, Progress progress) {
    return of(slice, LongRun.of(slice).attractor(), progress);
  }

  /** The same, where the end of the model's own start is known already. */
  public static SteadyStates of(Slice slice, Attractor reached, Progress progress) {
    // A campaign may have changed the totals.
    Slice after =
        slice.regime().totals().all().isEmpty()
            ? slice
            : slice.withTotalsOf(reached.window().regime().reference());
    SteadyStates search =
        new SteadyStates(after, new Orthant(List.of(after)), Effort.THOROUGH, 1, reached, progress);
    search.all().replaceAll(SteadyState::resolved);
    search.all().removeIf(steady -> !Defect.isSmall(steady));
    return search;
  }

  public SteadyStates(Slice slice, Orthant orthant, Effort effort, long seed, Progress progress) {
    this(
        slice,
        orthant,
        effort,
        seed,
        LongRun.of(slice)
            .settle(Past.constant(slice.regime().reference()), effort.steps, LongRun.NO_SHORTCUT),
        progress);
  }

  private SteadyStates(
      Slice slice, Orthant orthant, Effort effort, long seed, Attractor own, Progress progress) {
    this.slice = slice;
    this.orthant = orthant;
    this.effort = effort;
    starts = new Starts(slice, orthant, seed);
    found = new Catalogue(orthant, starts);
    run = LongRun.of(slice);
    jacobian = slice.isPeriodic() ? workOfAJacobian(own.window().start()) : 0;
    affordable =
        Math.min(
            1,
            Math.min(
                Math.pow(CHEAP_UNKNOWNS / slice.problem().owners().length, 2),
                CHEAP_JACOBIAN / jacobian));
    reached = listed(own, true);
    if (effort == Effort.THOROUGH && !slice.infected().isEmpty()) {
      // On a line of disease-free states, this is the one that the start's own population reaches.
      listed(run.settle(starts.withoutInfection(), effort.steps, found), true);
    }
    for (double factor : Arrays.copyOf(effort.overruns, isCostly() ? 1 : effort.overruns.length)) {
      listed(run.settle(starts.overrun(factor), effort.steps, found), false);
    }
    List<BitSet> faces = orthant.faces();
    for (int i = 0; i < faces.size(); i++) {
      progress.report((i + 1.0) / (faces.size() + 2));
      searchFace(faces.get(i), faces.size());
    }
    searchBetween();
    if (effort == Effort.THOROUGH) {
      new OtherAttractors(run, starts, found).search(affordable);
    }
    // The empty state is then one more point of a line, and no more of note than the others.
    all()
        .removeIf(
            steady ->
                hasContinuum()
                    && steady.isDegenerate()
                    && Matrices.largest(steady.state()) == 0
                    && reached.steadyState().filter(steady::isSameAs).isEmpty());
    all()
        .sort(
            Comparator.comparing(SteadyState::isInfected)
                .thenComparingDouble(SteadyState::period)
                .thenComparingDouble(SteadyState::burden)
                .thenComparing(SteadyState::state, Arrays::compare));
  }

  /** Those free of infection first, then by how much infection they hold. */
  public List<SteadyState> all() {
    return found.states();
  }

  /** The limit cycles that starts were seen to lead to. */
  public List<SteadyState> cycles() {
    return found.cycles();
  }

  /** Where the model's own start ends up. */
  public Attractor reached() {
    return reached;
  }

  /** Whether there are whole lines of steady states, of which only a few points are listed. */
  public boolean hasContinuum() {
    return found.hasContinuum();
  }

  /** Whether the search stopped because it had found too many to list. */
  public boolean isCutShort() {
    return found.isFull();
  }

  private long workOfAJacobian(Past near) {
    Propagator propagator = slice.regime().propagator(Slice.ROUGH);
    try {
      propagator.advance(near, 0, slice.problem().period());
    } catch (AnalysisException failsThere) {
      return 0;
    }
    return propagator.steps()
        * slice.size()
        * Math.min(slice.problem().owners().length + 1, PRODUCTS);
  }

  /** The same attractor, as it is listed. */
  private Attractor listed(Attractor end, boolean wanted) {
    boolean moves =
        end.steadyState()
            .filter(steady -> steady.slice().cycles() == 1 && !steady.slice().isCycle())
            .isEmpty();
    if (moves && (wanted || !isCostly())) {
      // What keeps moving often circles an unstable steady state.
      tryFrom(Past.constant(end.window().start().now()), true);
    }
    return end.steadyState()
        .flatMap(steady -> found.add(steady, wanted))
        .<Attractor>map(Attractor::of)
        .orElse(end);
  }

  private void searchFace(BitSet face, int faces) {
    boolean whole = face.cardinality() == slice.size();
    double share = whole ? 1 : Math.min(0.3, 3.0 / faces);
    int planned = slice.isPeriodic() ? effort.orbitStarts : effort.equilibriumStarts;
    int least = effort == Effort.LIGHT ? 1 : isCostly() ? whole ? 2 : 1 : 4;
    int count = face.isEmpty() ? 1 : (int) Math.max(least, planned * affordable * share);
    double left = WORK * share * effort.orbitStarts / Effort.THOROUGH.orbitStarts;
    for (int turn = 0; turn < count && !isCutShort() && (left > 0 || turn < least); turn++) {
      left -= tryFrom(starts.next(face, turn), (turn + turn / 4) % 2 == 0);
    }
  }

  private void searchBetween() {
    List<SteadyState> states = all();
    for (int i = 1; i < Math.min(states.size(), effort == Effort.LIGHT ? 3 : MOST_PAIRED); i++) {
      for (int j = 0; j < i; j++) {
        double[] from = states.get(j).state();
        double[] change = Matrices.plus(states.get(i).state(), -1, from);
        // Only two stable states are sure to have a saddle between them.
        boolean sure = states.get(i).isStable() && states.get(j).isStable();
        for (double share : isCostly() && !sure ? new double[0] : effort.between) {
          tryFrom(Past.constant(Matrices.plus(from, share, change)), false);
        }
      }
    }
  }

  /** Whether the model cannot afford even one of the starts that a thorough search plans. */
  private boolean isCostly() {
    return affordable * Effort.THOROUGH.orbitStarts < 1;
  }

  /** Returns the work that it took. */
  private long tryFrom(Past start, boolean geometric) {
    long work = Math.max(JACOBIANS_OF_A_START * jacobian, WORK / Effort.THOROUGH.orbitStarts * 2);
    Allowance allowance = new Allowance(work, slice.regime().progress());
    SteadyProblem problem = slice.roughProblem(allowance);
    int iterations =
        slice.isPeriodic() && (effort == Effort.LIGHT || isCostly()) ? FEW_ITERATIONS : ITERATIONS;
    try {
      double[] guess = problem.unknowns(start);
      if (slice.isPeriodic()) {
        // One period fills in the past, and shows which states a pulse empties.
        Past later =
            slice
                .regime()
                .within(allowance)
                .propagator(Slice.ROUGH)
                .advance(problem.past(guess), 0, problem.period());
        if (isCostly() && hasCrashed(later)) {
          return work - allowance.left();
        }
        guess = problem.unknowns(later);
      }
      PerCapita.approach(problem, orthant, guess, starts.sizes(), geometric, iterations)
          .map(problem::past)
          .filter(near -> !found.hasOneAt(near.now()))
          .flatMap(slice::solve)
          .ifPresent(steady -> found.add(steady, false));
    } catch (AnalysisException undefinedOnTheWay) {
      slice.regime().progress().checkCancelled();
    }
    return work - allowance.left();
  }

  /** After a crash within one long period, the linear model that Newton's method uses is void. */
  private boolean hasCrashed(Past past) {
    double[] sizes = starts.sizes();
    return IntStream.range(0, sizes.length)
        .anyMatch(i -> past.now()[i] > 0 && Past.isNegligible(past.now()[i], sizes[i]));
  }
}
