package org.limen.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.threshold.DiseaseFreeState;
import org.limen.threshold.Threshold;
import org.limen.threshold.linear.Matrices;
import org.limen.threshold.steady.Past;
import org.limen.threshold.steady.SteadyProblem;

/**
 * A search for all the equilibria or periodic orbits of a slice. Simulation finds the attractors.
 * Newton's method then runs from random starts on each face of the orthant, and from between the
 * states found so far, where saddles lie. No such search can prove that it has missed nothing.
 */
public final class SteadyStates {
  private static final int MOST_FOUND = 200;
  private static final int MOST_PAIRED = 8;
  private static final double CHEAP_UNKNOWNS = 12;

  private final Slice slice;
  private final Orthant orthant;
  private final Effort effort;
  private final Starts starts;
  private final List<SteadyState> found = new ArrayList<>();
  private Optional<Fate> fate = Optional.empty();
  private Optional<String> failure = Optional.empty();
  private boolean continuum;

  /** How hard to look. */
  public enum Effort {
    /** For an answer of its own. */
    THOROUGH(240, 40, 100_000, new double[] {0.3, 1e-4, 10}),
    /** For one of many searches that back each other up. */
    LIGHT(24, 6, 2_000, new double[] {0.3});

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
    return new SteadyStates(slice, new Orthant(List.of(slice)), Effort.THOROUGH, 1, progress);
  }

  public SteadyStates(Slice slice, Orthant orthant, Effort effort, long seed, Progress progress) {
    this.slice = slice;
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
    found.sort(
        Comparator.comparing(SteadyState::isInfected)
            .thenComparingDouble(SteadyState::period)
            .thenComparing(SteadyStates::burden, Arrays::compare));
  }

  /** Those free of infection first, then by the size of the first infected compartment. */
  public List<SteadyState> all() {
    return found;
  }

  /** Where the model's own start ends up; empty if that simulation fails. */
  public Optional<Fate> fate() {
    return fate;
  }

  /** Why the simulation of the model's own start failed. */
  public Optional<String> failure() {
    return failure;
  }

  /** Whether there are whole lines of steady states, of which only a few points are listed. */
  public boolean hasContinuum() {
    return continuum;
  }

  /** Whether the search stopped because it had found too many to list. */
  public boolean isCutShort() {
    return found.size() >= MOST_FOUND;
  }

  private static double[] burden(SteadyState steady) {
    return DoubleStream.concat(
            steady.slice().infected().stream().mapToDouble(i -> steady.state()[i]),
            Arrays.stream(steady.state()))
        .toArray();
  }

  private void simulate() {
    try {
      fate = Optional.of(Fate.of(slice, effort.steps));
      keep(fate.get());
    } catch (AnalysisException failed) {
      failure = Optional.of(failed.getMessage());
    }
    if (effort == Effort.THOROUGH && !slice.infected().isEmpty()) {
      addDiseaseFree();
    }
    for (double factor : effort.overruns) {
      try {
        Fate other = Fate.from(slice, starts.overrun(factor), effort.steps / 10);
        if (other.steady().filter(SteadyState::isDegenerate).isEmpty()) {
          keep(other);
        }
      } catch (AnalysisException outsideTheModel) {
        // Such a start may mean nothing to the model, as a share above 1 does.
        slice.regime().progress().checkCancelled();
      }
    }
  }

  private void keep(Fate reached) {
    reached.steady().ifPresent(this::add);
    if (reached.steady().isEmpty()) {
      // What keeps moving often circles an unstable steady state.
      tryFrom(Past.constant(reached.last()), true);
    }
  }

  /** On a line of disease-free states, this is the one that the thresholds are about. */
  private void addDiseaseFree() {
    try {
      DiseaseFreeState free =
          Threshold.of(slice.values(), slice.campaigns(), slice.regime().progress()).diseaseFree();
      if (free.isSteady()) {
        Past guess = Past.constant(slice.regime().model().select(free.state()));
        slice.spanning(free.period()).solve(guess).ifPresent(this::add);
      }
    } catch (AnalysisException none) {
      slice.regime().progress().checkCancelled();
    }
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
    SteadyProblem problem = slice.problem();
    try {
      double[] guess = problem.unknowns(start);
      if (slice.isPeriodic()) {
        // One period fills in the past, and shows which states a pulse empties.
        guess = Matrices.plus(guess, 1, problem.residual(guess));
      }
      boolean empty = Matrices.largest(guess) == 0;
      new PerCapitaNewton(problem, orthant, starts.sizes())
          .approach(guess, geometric)
          .map(problem::past)
          .filter(near -> found.stream().noneMatch(known -> known.isAt(near.now())))
          .flatMap(slice::solve)
          .flatMap(this::withoutTraces)
          .ifPresent(
              steady -> {
                if (empty || !steady.isDegenerate() || isAlone(steady)) {
                  add(steady);
                } else {
                  continuum = true;
                }
              });
    } catch (AnalysisException undefinedOnTheWay) {
      slice.regime().progress().checkCancelled();
    }
  }

  /** Newton's method only creeps towards a singular zero, at which the model may be undefined. */
  private Optional<SteadyState> withoutTraces(SteadyState steady) {
    double[] sizes = starts.sizes();
    double[] cleaned = steady.state().clone();
    Arrays.setAll(cleaned, i -> Math.abs(cleaned[i]) < 1e-10 * sizes[i] ? 0 : cleaned[i]);
    boolean creeping = steady.isDegenerate() || Matrices.largest(cleaned) == 0;
    return creeping && !Arrays.equals(cleaned, steady.state())
        ? slice.solve(Past.constant(cleaned))
        : Optional.of(steady);
  }

  /** A singular state at a bifurcation has no neighbours, unlike one on a line of them. */
  private boolean isAlone(SteadyState steady) {
    double[] nearby = Matrices.times(1.01, slice.problem().unknowns(steady.past()));
    return slice.solve(slice.problem().past(nearby)).filter(steady::isSameAs).isPresent();
  }

  private void add(SteadyState steady) {
    if (orthant.contains(steady.state()) && found.stream().noneMatch(steady::isSameAs)) {
      found.add(steady);
      starts.learn(steady.state());
    }
  }
}
