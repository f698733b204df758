package org.limen.dynamics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Defect;
import org.limen.dynamics.steady.Orthant;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.PerCapita;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;

/**
 * A search for all the equilibria or periodic orbits of a slice. Simulation finds the attractors.
 * Newton's method then runs from random starts on each face of the orthant, and from between the
 * states found so far, where saddles lie. No such search can prove that it has missed nothing.
 */
public final class SteadyStates {
  private static final int MOST_FOUND = 200;
  private static final int MOST_PAIRED = 8;
  private static final int ITERATIONS = 30;
  private static final int FEW_ITERATIONS = 16;
  private static final double CHEAP_UNKNOWNS = 12;
  private static final double TRACE = 1e-6;

  /** How well a multiple root can be known. */
  private static final double BLURRED = 1e-4;

  private final Slice slice;
  private final Orthant orthant;
  private final Effort effort;
  private final Starts starts;
  private final List<SteadyState> found = new ArrayList<>();
  private final List<SteadyState> cycles = new ArrayList<>();
  private final LongRun run;
  private Attractor reached;
  private boolean continuum;

  /** How hard to look. */
  public enum Effort {
    /** For an answer of its own. */
    THOROUGH(240, 40, 10_000, new double[] {0.3, 1e-4, 10}),
    /** For one of many searches that back each other up. */
    LIGHT(24, 6, 400, new double[] {0.3});

    private final int equilibriumStarts;
    private final int orbitStarts;
    private final long steps;
    private final double[] overruns;

    Effort(int equilibriumStarts, int orbitStarts, long steps, double[] overruns) {
      this.equilibriumStarts = equilibriumStarts;
      this.orbitStarts = orbitStarts;
      this.steps = steps;
      this.overruns = overruns;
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
    if (!search.found.stream().allMatch(SteadyState::isResolved)) {
      return of(slice.refined(), reached, progress);
    }
    search.found.removeIf(steady -> !Defect.isSmall(steady));
    return search;
  }

  public SteadyStates(Slice slice, Orthant orthant, Effort effort, long seed, Progress progress) {
    this(slice, orthant, effort, seed, null, progress);
  }

  private SteadyStates(
      Slice slice, Orthant orthant, Effort effort, long seed, Attractor own, Progress progress) {
    this.slice = slice;
    run = LongRun.of(slice);
    reached = own;
    this.orthant = orthant;
    this.effort = effort;
    starts = new Starts(slice, orthant, seed);
    simulate();
    List<BitSet> faces = orthant.faces();
    for (int i = 0; i < faces.size(); i++) {
      progress.report((i + 1.0) / (faces.size() + 1));
      searchFace(faces.get(i), faces.size());
    }
    searchBetween();

    // The empty state is then one more point of a line, and no more of note than the others.
    found.removeIf(
        steady ->
            continuum
                && steady.isDegenerate()
                && Matrices.largest(steady.state()) == 0
                && reached.steadyState().filter(steady::isSameAs).isEmpty());
    found.sort(
        Comparator.comparing(SteadyState::isInfected)
            .thenComparingDouble(SteadyState::period)
            .thenComparingDouble(SteadyState::burden)
            .thenComparing(SteadyState::state, Arrays::compare));
  }

  /** Those free of infection first, then by how much infection they hold. */
  public List<SteadyState> all() {
    return found;
  }

  /** The limit cycles that starts were seen to lead to. */
  public List<SteadyState> cycles() {
    return cycles;
  }

  /** Where the model's own start ends up. */
  public Attractor reached() {
    return reached;
  }

  /** Whether there are whole lines of steady states, of which only a few points are listed. */
  public boolean hasContinuum() {
    return continuum;
  }

  /** Whether the search stopped because it had found too many to list. */
  public boolean isCutShort() {
    return found.size() >= MOST_FOUND;
  }

  private void simulate() {
    Past start = Past.constant(slice.regime().reference());
    reached =
        listed(
            reached == null ? run.settle(start, effort.steps, LongRun.NO_SHORTCUT) : reached, true);
    if (effort == Effort.THOROUGH && !slice.infected().isEmpty()) {
      addDiseaseFree();
    }
    for (double factor : effort.overruns) {
      listed(run.settle(starts.overrun(factor), effort.steps, LongRun.NO_SHORTCUT), false);
    }
  }

  /** The same attractor, as it is listed. */
  private Attractor listed(Attractor end, boolean wanted) {
    if (end instanceof Attractor.LimitCycle(SteadyState cycle)
        && cycles.stream().noneMatch(cycle::isSameAs)) {
      cycles.add(cycle);
    }
    if (end instanceof Attractor.Steady steady && !steady.steady().slice().isCycle()) {
      return Attractor.of(consider(steady.steady(), wanted).orElse(steady.steady()));
    }
    // What keeps moving often circles an unstable steady state.
    tryFrom(Past.constant(end.window().start().now()), true);
    return end;
  }

  /** On a line of disease-free states, this is the one that the start's own population reaches. */
  private void addDiseaseFree() {
    Regime regime = slice.regime();
    double[] healthy = regime.reference().clone();
    slice.infected().forEach(state -> healthy[state] = 0);
    double[] start =
        regime
            .totals()
            .complete(Matrices.select(healthy, regime.totals().free()), regime.reference());
    run.settle(Past.constant(start), effort.steps, LongRun.NO_SHORTCUT)
        .steadyState()
        .ifPresent(steady -> listed(Attractor.of(steady), true));
  }

  private void searchFace(BitSet face, int faces) {
    double unknowns = slice.problem().owners().length;
    double affordable = Math.min(1, Math.pow(CHEAP_UNKNOWNS / unknowns, 2));
    double share = face.cardinality() == slice.size() ? 1 : Math.min(0.3, 3.0 / faces);
    int planned = slice.isPeriodic() ? effort.orbitStarts : effort.equilibriumStarts;
    int least = effort == Effort.THOROUGH ? 4 : 1;
    int count = face.isEmpty() ? 1 : (int) Math.max(least, planned * affordable * share);
    for (int turn = 0; turn < count && !isCutShort(); turn++) {
      tryFrom(starts.next(face, turn), (turn + turn / 4) % 2 == 0);
    }
  }

  private void searchBetween() {
    for (int i = 1; i < Math.min(found.size(), effort == Effort.LIGHT ? 3 : MOST_PAIRED); i++) {
      for (int j = 0; j < i; j++) {
        double[] from = found.get(j).state();
        double[] change = Matrices.plus(found.get(i).state(), -1, from);
        for (double share :
            effort == Effort.LIGHT ? new double[] {0.5} : new double[] {0.5, 0.03, 0.97, 1e-4}) {
          tryFrom(Past.constant(Matrices.plus(from, share, change)), false);
        }
      }
    }
  }

  private void tryFrom(Past start, boolean geometric) {
    SteadyProblem problem = slice.roughProblem();
    try {
      double[] guess = problem.unknowns(start);
      if (slice.isPeriodic()) {
        // One period fills in the past, and shows which states a pulse empties.
        guess = Matrices.plus(guess, 1, problem.residual(guess));
      }
      PerCapita.approach(
              problem,
              orthant,
              guess,
              starts.sizes(),
              geometric,
              effort == Effort.LIGHT && slice.isPeriodic() ? FEW_ITERATIONS : ITERATIONS)
          .map(problem::past)
          .filter(near -> found.stream().noneMatch(known -> known.isNear(near.now(), BLURRED / 10)))
          .flatMap(slice::solve)
          .ifPresent(steady -> consider(steady, false));
    } catch (AnalysisException undefinedOnTheWay) {
      slice.regime().progress().checkCancelled();
    }
  }

  /**
   * Lists a solution once, and returns the entry. Singular solutions need care: Newton's method
   * stops anywhere on a line of them, and anywhere near one at a bifurcation.
   *
   * @param wanted whether to list it even as one point of a line
   */
  private Optional<SteadyState> consider(SteadyState steady, boolean wanted) {
    if (!orthant.contains(steady.state())) {
      return Optional.empty();
    }
    Optional<SteadyState> known = found.stream().filter(steady::isSameAs).findFirst();
    if (known.isPresent()) {
      return known;
    }
    double[] cleaned = withoutTraces(steady.state());
    boolean hasTraces = !Arrays.equals(cleaned, steady.state());
    if (!isReproducible(steady) || hasTraces && steady.isDegenerate()) {
      if (hasTraces) {
        return steady
            .slice()
            .solve(Past.constant(cleaned))
            .filter(exact -> Arrays.equals(withoutTraces(exact.state()), exact.state()))
            .flatMap(exact -> consider(exact, wanted));
      }
      continuum |= steady.isDegenerate();
      known = found.stream().filter(other -> other.isNear(steady.state(), BLURRED)).findFirst();
      if (known.isPresent() || steady.isDegenerate() && !wanted) {
        return known;
      }
    }
    found.add(steady);
    if (found.size() <= MOST_PAIRED) {
      // No further, or an endless row of solutions would draw the starts off to infinity.
      starts.learn(steady.state());
    }
    return Optional.of(steady);
  }

  private double[] withoutTraces(double[] state) {
    double[] sizes = starts.sizes();
    double[] cleaned = new double[state.length];
    Arrays.setAll(cleaned, i -> Math.abs(state[i]) < TRACE * sizes[i] ? 0 : state[i]);
    return cleaned;
  }

  /** Traces are moved further, since the solver measures them against a floor. */
  private boolean isReproducible(SteadyState steady) {
    double[] cleaned = withoutTraces(steady.state());
    return DoubleStream.of(-0.1, 0.1)
        .mapToObj(
            share ->
                steady
                    .past()
                    .map(
                        state ->
                            IntStream.range(0, state.length)
                                .mapToDouble(
                                    i -> state[i] * (1 + share * (cleaned[i] == 0 ? 1 : BLURRED)))
                                .toArray()))
        .allMatch(nearby -> steady.slice().solve(nearby).filter(steady::isSameAs).isPresent());
  }
}
