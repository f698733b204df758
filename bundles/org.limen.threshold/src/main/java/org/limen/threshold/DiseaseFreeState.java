package org.limen.threshold;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.solver.SolverException;
import org.limen.threshold.growth.EmptiedStart;
import org.limen.threshold.growth.InvasionModel;
import org.limen.threshold.infection.NewInfections;

/** The attractor that is reached from the start when the infected compartments are emptied. */
public final class DiseaseFreeState {
  private static final double UNBOUNDED = 1e6;
  private static final double SEED = 1e-6;
  private static final double ANY_TIME = 0.618;
  private static final int MOST_DESCRIBED = 8;

  private final Values values;
  private final Preparation prepared;
  private final InvasionModel invasion;
  private final EmptiedStart.Result start;
  private final Regime regime;
  private final Kind kind;
  private final Settling.Steady steady;
  private List<String> seeded = List.of();

  /** What the uninfected compartments do in the long run. */
  public enum Kind {
    EQUILIBRIUM,
    ORBIT,
    /** They follow pulses and seasons that share no period. */
    QUASI_PERIODIC,
    /** They keep moving by themselves: a limit cycle, or chaos. */
    RESTLESS
  }

  /** Where the uninfected compartments end. The regime serves for its sizes and totals only. */
  record Settled(Regime regime, Kind kind, Settling.Steady steady) {}

  DiseaseFreeState(Preparation prepared, Values values, Campaigns campaigns, Progress progress) {
    this.values = values;
    this.prepared = prepared;
    invasion = prepared.invasion();
    start = invasion.emptier().empty(values, campaigns);
    double[] healthy = invasion.diseaseFree().select(start.state());
    Rhythm rhythm = invasion.diseaseFree().rhythm(values, campaigns);
    Settled settled =
        prepared.lastSettled().orElse(rhythm, healthy, () -> settle(rhythm, healthy, progress));
    regime = settled.regime();
    kind = settled.kind();
    steady = settled.steady();
  }

  public Kind kind() {
    return kind;
  }

  /** Whether one state, at time 0 and after the pulses there, describes it. */
  public boolean isSteady() {
    return kind == Kind.EQUILIBRIUM || kind == Kind.ORBIT;
  }

  /** The period of the uninfected compartments; 0 unless they are on an orbit. */
  public double period() {
    return kind == Kind.ORBIT ? steady.period() : 0;
  }

  /** False where a compartment that could grow stays at its start value, usually zero. */
  public boolean isAttracting() {
    return steady.attracting();
  }

  /** Whether conserved totals allow a whole family of such states, of which the start picks one. */
  public boolean dependsOnStart() {
    return !regime.totals().all().isEmpty();
  }

  /** Every state of the model. One that feeds nothing back keeps its start value. */
  public double[] state() {
    double[] all = start.state().clone();
    int[] kept = invasion.diseaseFree().kept();
    for (int i = 0; i < kept.length; i++) {
      all[kept[i]] = steady.past().now()[i];
    }
    return all;
  }

  /** The compartments by name, without the states that only count. */
  public SequencedMap<String, Double> byName() {
    Model model = values.model();
    double[] state = state();
    BitSet shown = new BitSet();
    IntStream.of(invasion.whole().kept()).forEach(shown::set);
    invasion.split().infected().forEach(shown::set);
    Evaluator here = Evaluator.at(0, state, values.parameters());
    start.inTotals().stream()
        .filter(i -> here.value(model.states().get(i).rate()) == 0)
        .forEach(shown::set);
    SequencedMap<String, Double> named = new LinkedHashMap<>();
    shown.stream().forEach(i -> named.put(model.states().get(i).name(), state[i]));
    return named;
  }

  /** The compartments that are not empty, in a few words: {@code S = 9000, M = 51.3}. */
  public String describe() {
    List<String> filled =
        byName().entrySet().stream()
            .filter(each -> each.getValue() != 0)
            .map(each -> each.getKey() + " = " + Numbers.significant(each.getValue(), 4))
            .toList();
    String listed = String.join(", ", filled.subList(0, Math.min(filled.size(), MOST_DESCRIBED)));
    return filled.isEmpty()
        ? "every compartment empty"
        : listed + (filled.size() > MOST_DESCRIBED ? ", …" : "");
  }

  /** A sentence on an empty compartment that leaves some new infection with nobody to infect. */
  public Optional<String> missingHosts() {
    double[] state = state();
    invasion.split().infected().forEach(infected -> state[infected] = SEED);
    Evaluator here = Evaluator.at(ANY_TIME, state, values.parameters());
    for (NewInfections.Part part : invasion.split().parts()) {
      if (here.value(part.newInfection()) == 0) {
        for (int host : Submodel.statesRead(part.newInfection()).stream().toArray()) {
          double[] filled = state.clone();
          filled[host] = SEED;
          if (state[host] == 0
              && Evaluator.at(ANY_TIME, filled, values.parameters()).value(part.newInfection())
                  > 0) {
            return Optional.of(whyEmpty(host));
          }
        }
      }
    }
    return Optional.empty();
  }

  private String whyEmpty(int state) {
    String name = values.model().stateNames().get(state);
    return start.state()[state] != 0
        ? name + " dies out even without the " + invasion.words().subject() + "."
        : name
            + " starts at 0 and stays there. If it should not, add a line such as \""
            + name
            + "(0) = 1\".";
  }

  /** The uninfected compartments at time 0, with their past. */
  Past past() {
    return steady.past();
  }

  /** The compartments that started at zero, which was unstable, and were given a small start. */
  public List<String> seeded() {
    return seeded;
  }

  /** The attractor that a little of each empty compartment leads to, if there is one. */
  Optional<DiseaseFreeState> afterSeeding(Campaigns campaigns, Progress progress) {
    double[] given = state();
    double[] small = scaledStart(SEED);
    int[] empty = IntStream.range(0, given.length).filter(i -> given[i] == 0).toArray();
    IntStream.of(empty).forEach(i -> given[i] = small[i]);
    DiseaseFreeState other =
        new DiseaseFreeState(prepared, values.withStart(given), campaigns, progress);
    double[] reached = other.state();
    other.seeded =
        IntStream.of(empty)
            .filter(i -> reached[i] != 0)
            .mapToObj(values.model().stateNames()::get)
            .toList();
    return Optional.of(other).filter(found -> found.isAttracting() && !found.seeded.isEmpty());
  }

  /** The start with its free compartments multiplied, and none of them left at zero. */
  double[] scaledStart(double factor) {
    double[] scaled = start.state().clone();
    int[] kept = invasion.diseaseFree().kept();
    double[] typical = regime.typical(steady.past().now());
    for (int i = 0; i < kept.length; i++) {
      int state = i;
      if (regime.totals().all().stream().allMatch(total -> total.weights()[state] == 0)) {
        scaled[kept[i]] = factor * typical[i];
      }
    }
    return scaled;
  }

  /** Whether the two are the same state, to within a millionth of each compartment's usual size. */
  boolean isSameAs(DiseaseFreeState other) {
    double[] own = steady.past().now();
    double[] typical = regime.typical(own);
    // Two points of one long orbit differ too, so long orbits are told apart by their periods only.
    boolean longOrbit = period() > regime.rhythm().period();
    return period() == other.period()
        && (longOrbit
            || IntStream.range(0, own.length)
                .allMatch(i -> Math.abs(own[i] - other.past().now()[i]) <= 1e-6 * typical[i]));
  }

  private Settled settle(Rhythm rhythm, double[] healthy, Progress progress) {
    boolean quasiPeriodic = rhythm.kind() == Rhythm.Kind.QUASI_PERIODIC;
    // A nearby periodic rhythm brings the slow compartments home, which simulation alone would not.
    Regime near =
        invasion
            .diseaseFree()
            .regime(quasiPeriodic ? rhythm.nearestPeriodic() : rhythm, healthy, progress);
    Settling settling = new Settling(near, Past.constant(healthy));
    Optional<Settling.Steady> found =
        healthy.length == 0
            ? Optional.of(new Settling.Steady(settling.current(), 0, true))
            : find(settling);
    Settling.Steady end =
        found.orElseGet(() -> new Settling.Steady(bounded(near, settling.current()), 0, true));
    if (found.isEmpty() || quasiPeriodic) {
      return new Settled(near, quasiPeriodic ? Kind.QUASI_PERIODIC : Kind.RESTLESS, end);
    }
    return new Settled(near, end.period() > 0 ? Kind.ORBIT : Kind.EQUILIBRIUM, end);
  }

  private Optional<Settling.Steady> find(Settling settling) {
    try {
      return settling.find();
    } catch (SolverException failure) {
      throw failure.reason() == SolverException.Reason.BLOW_UP
          ? unbounded(failure.subject())
          : new AnalysisException(
              "No "
                  + invasion.words().free()
                  + " state was found. With the "
                  + invasion.words().subject()
                  + " removed: "
                  + failure.getMessage(),
              failure);
    }
  }

  private Past bounded(Regime near, Past last) {
    double[] typical = near.typical(near.reference());
    for (int i = 0; i < typical.length; i++) {
      if (Math.abs(last.now()[i]) > UNBOUNDED * Math.max(1, typical[i])
          && keepsGrowing(near, last, i)) {
        throw unbounded(invasion.diseaseFree().form().states().get(i).name());
      }
    }
    return last;
  }

  private static boolean keepsGrowing(Regime near, Past last, int state) {
    return near.rhythm().kind() != Rhythm.Kind.CONSTANT
        || near.model().rates(0, last.now(), near.rhythm().parameters())[state] * last.now()[state]
            > 0;
  }

  private DriftException unbounded(String state) {
    return new DriftException(
        "There is no "
            + invasion.words().free()
            + " state: with the "
            + invasion.words().subject()
            + " removed, "
            + state
            + " grows without bound. If the population is meant to grow, write the model in shares of it.");
  }
}
