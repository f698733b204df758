package org.limen.chance.branching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chance.events.JumpModel;
import org.limen.chance.events.WaitOdds;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.model.data.Records;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Flow;
import org.limen.model.structure.LagReach;
import org.limen.model.structure.Timetable;

/**
 * The chance that an introduction starts an outbreak, by when it arrives. Every answer is worked
 * out on finer and finer steps until two agree. One thread may use an instance at a time.
 */
public final class Introductions {
  /** The finer of two answers that agree so well is some ten times nearer still. */
  private static final double AGREED = 2e-7;

  private static final double FIRST_FINENESS = 4;

  /** A first horizon, in the mean times between an individual's acts. */
  private static final double FIRST_HORIZON = 60;

  /** The steps that repeating one period may take in all: a few seconds' work. */
  private static final long MOST_REPEATED_STEPS = 3_000_000;

  /** One infected individual is not rare if it moves a rate by this share. */
  private static final double CROWDED = 0.05;

  private final Branching process;
  private final Values values;
  private final Surroundings surroundings;
  private final List<WaitOdds> odds;
  private final Progress progress;
  private final int[] infected;
  private final Background atStart;
  private final double recordEnd;

  /** The warnings of the answers so far, by their ids. */
  private final SequencedMap<String, String> met = new LinkedHashMap<>();

  private Introductions(
      Branching process, Values values, Surroundings.Basis basis, Progress progress) {
    this.process = process;
    this.values = values;
    this.progress = progress;
    infected = process.jumps.infected().stream().toArray();
    surroundings = Surroundings.of(values, basis, progress);
    odds = process.waits.stream().map(wait -> new WaitOdds(process.jumps, wait, values)).toList();
    odds.forEach(each -> each.chances(0));
    recordEnd = Records.of(values.model()).end(values.parameters(), 0);
    atStart = background(Math.ulp(1.0f));
  }

  public static Introductions of(
      JumpModel jumps, Values values, Surroundings.Basis basis, Progress progress) {
    Branching kept = jumps.model().companion(Branching.class, model -> new Branching(jumps));
    return new Introductions(
        kept.jumps == jumps ? kept : new Branching(jumps), values, basis, progress);
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  /** The mean time between the acts of the busiest kind of individual, at the start. */
  private double timeScale() {
    double pace = Mesh.pace(process, atStart.rates(0));
    return Math.max(pace > 0 ? 1 / pace : 1, Survival.lags(odds).max().orElse(0) / FIRST_FINENESS);
  }

  /** An arrival at one time, just after any pulse there. */
  public Arrival at(double time) {
    return over(new double[] {time}).getLast();
  }

  /** Arrivals at these ascending times, and on both sides of each pulse between them. */
  public List<Arrival> over(double[] times) {
    if (surroundings.hopeless()) {
      return DoubleStream.of(times)
          .mapToObj(t -> new Arrival(t, false, new double[infected.length]))
          .toList();
    }
    double period = surroundings.period();
    if (period == 0) {
      double[] risks =
          refined(
                  fineness ->
                      odds.isEmpty()
                          ? atRest()
                          : repeating(timeScale(), new double[] {0}, fineness))
              .getFirst()
              .risks();
      return DoubleStream.of(times).mapToObj(t -> new Arrival(t, false, risks)).toList();
    }
    if (Double.isNaN(period)) {
      if (times[0] < 0) {
        throw new InputException(
            "This model does not repeat itself, so an arrival must be at time 0 or later.");
      }
      return refined(fineness -> lookingAhead(times, fineness));
    }
    double turns = Math.floor(times[0] / period + Mesh.rounding(1)) * period;
    double[] within = DoubleStream.of(times).map(t -> Math.clamp(t - turns, 0, period)).toArray();
    return refined(fineness -> repeating(period, within, fineness)).stream()
        .map(each -> new Arrival(each.time() + turns, each.beforePulse(), each.risks()))
        .toList();
  }

  /** The latest arrival up to this time that the inputs let it follow for a while. */
  public double lastArrival(double wanted) {
    return Math.min(wanted, Math.max(recordEnd / 2, recordEnd - FIRST_HORIZON * timeScale()));
  }

  /**
   * Sentences on what the branching process leaves out of this model and of the answers so far, by
   * their ids.
   */
  public SequencedMap<String, String> reservations() {
    SequencedMap<String, String> all = new LinkedHashMap<>(met);
    if (!surroundings.hopeless()) {
      crowding().ifPresent(text -> all.put("not-rare", text));
    }
    for (Pulse pulse : values.model().pulses()) {
      List<Expr> conditions =
          Stream.concat(pulse.schedule().formulas().stream(), pulse.condition().stream()).toList();
      if (Dependencies.states(conditions).intersects(process.jumps.infected())) {
        all.putIfAbsent(
            "response-left-out",
            "The pulse "
                + pulse.describe()
                + " responds to the number of cases. The branching process has it act as if there were none. Stochastic runs include the response.");
      }
    }
    return all;
  }

  /**
   * A sentence on an event whose rate for the first infected individual is not that of the limit.
   */
  private Optional<String> crowding() {
    double[] rates = atStart.rates(0);
    for (int k = 0; k < rates.length; k++) {
      Branching.Act act = process.acts.get(k);
      double[] one = atStart.counts(0);
      one[process.states[act.kind()]] = 1;
      double share = Evaluator.at(0, one, values.parameters()).value(act.event().rate()) / rates[k];
      if (Math.abs(share - 1) > CROWDED
          && act.event().flow().origin() != Flow.Origin.BALANCE
          && Double.isFinite(share)) {
        return Optional.of(
            "With a single "
                + values.model().states().get(process.states[act.kind()]).name()
                + ", the event "
                + act.event().describe(values.model())
                + " already runs at "
                + Numbers.significant(100 * share, 2)
                + "% of the rate that the branching process takes, which is that of a vanishing infection."
                + " Stochastic runs allow for this.");
      }
    }
    return Optional.empty();
  }

  private List<Arrival> refined(DoubleFunction<List<Arrival>> solve) {
    List<Arrival> coarse = solve.apply(FIRST_FINENESS);
    for (double fineness = 2 * FIRST_FINENESS; ; fineness *= 2) {
      List<Arrival> fine = solve.apply(fineness);
      if (distance(coarse, fine) <= AGREED) {
        return fine;
      }
      coarse = fine;
    }
  }

  private List<Arrival> atRest() {
    double[] rates = atStart.rates(0);
    double[] chances =
        new FixedChances(guess -> new Survival(process, odds, guess).slopes(rates))
            .below(certain())
            // A kind that nothing ever happens to makes the equations singular.
            .orElse(null);
    return chances == null
        ? repeating(timeScale(), new double[] {0}, FIRST_FINENESS)
        : List.of(arrival(0, false, chances));
  }

  /** On a background that repeats, so that the chances do too. */
  private List<Arrival> repeating(double period, double[] times, double fineness) {
    // A delay among the uninfected needs a past on the orbit, which a run of some lags leaves.
    double lags =
        values.model().delayedReads().stream()
            .mapToDouble(read -> LagReach.longest(read, values.model(), values.parameters()))
            .max()
            .orElse(0);
    double from =
        surroundings.period() == 0 ? 0 : period * Math.ceil(FIRST_HORIZON * lags / period);
    Background background = background(from + period);
    double[] marks = DoubleStream.of(times).map(t -> t + from).toArray();
    double[] echoes = echoes(background).map(t -> from + Op.MOD.apply(t, period)).toArray();
    Mesh mesh = mesh(background, from, from + period, marks, echoes, fineness);
    Survival.Listener deaf = (t, before, chances) -> {};
    double[] start =
        odds.isEmpty()
            ? new FixedChances(
                    guess ->
                        Matrices.plus(
                            new Survival(process, odds, guess).sweep(mesh, deaf), -1, guess))
                .below(new Survival(process, odds, certain()).sweep(mesh, deaf))
                .orElse(certain())
            : certain();
    Survival survival = new Survival(process, odds, start);
    // Repeating the period finishes what Newton's method could not, and checks what it found.
    int span = (int) Math.ceil(Math.max(lags, timeScale()) / period);
    double[] last = start;
    double change = Double.NaN;
    for (long steps = 0; steps < MOST_REPEATED_STEPS; steps += (long) span * mesh.times.length) {
      progress.checkCancelled();
      double[] next = last;
      for (int k = 0; k < span; k++) {
        next = survival.sweep(mesh, deaf);
      }
      double before = change;
      change = Matrices.largest(Matrices.plus(next, -1, last));
      last = next;
      double left = change < before ? change / (1 - change / before) : Double.POSITIVE_INFINITY;
      if (steps > 0 && (change <= FixedChances.NEGLIGIBLE || left <= AGREED / 100)) {
        return record(survival, mesh, marks, from);
      }
    }
    throw new AnalysisException(
        "The chance did not converge: the infection is too near its threshold.");
  }

  /**
   * Counts a line as surviving if it lasts to a horizon, which is moved out until that is the same.
   */
  private List<Arrival> lookingAhead(double[] times, double fineness) {
    double last =
        Math.max(times[times.length - 1], Math.min(recordEnd, Timetable.of(values).regularFrom()));
    List<Arrival> nearer = null;
    for (double ahead = FIRST_HORIZON * timeScale(); ; ahead *= 2) {
      double horizon =
          Math.min(last + ahead, Math.max(recordEnd, Math.nextUp(times[times.length - 1])));
      Background background = background(horizon);
      background.warnings.stream().findFirst().ifPresent(text -> met.put("background", text));
      Mesh mesh =
          mesh(background, times[0], horizon, times, echoes(background).toArray(), fineness);
      List<Arrival> further = record(new Survival(process, odds, certain()), mesh, times, 0);
      if (nearer != null && distance(nearer, further) <= AGREED / 10) {
        return further;
      }
      if (horizon < last + ahead) {
        met.put(
            "record-ends",
            "The inputs end at "
                + Calendar.describe(horizon, values.model().calendar())
                + ". A chain of infections that is still there then counts as an outbreak, so the chances are upper bounds.");
        return further;
      }
      nearer = further;
    }
  }

  private List<Arrival> record(Survival survival, Mesh mesh, double[] times, double offset) {
    double rounding = 2 * Mesh.rounding(mesh.times[mesh.times.length - 1]);
    Set<Double> pulses =
        mesh.background.firings.stream().map(Background.Firing::time).collect(Collectors.toSet());
    List<Arrival> found = new ArrayList<>();
    survival.sweep(
        mesh,
        (t, before, chances) -> {
          int place = Arrays.binarySearch(times, t - rounding);
          int next = place < 0 ? -place - 1 : place;
          boolean asked = next < times.length && times[next] <= t + rounding;
          boolean between = next > 0 && next < times.length;
          if (before ? between : asked || between && pulses.contains(t)) {
            found.add(arrival((asked ? times[next] : t) - offset, before, chances.get()));
          }
        });
    return found.reversed();
  }

  private Mesh mesh(
      Background background,
      double from,
      double to,
      double[] asked,
      double[] echoes,
      double fineness) {
    progress.checkCancelled();
    double[] marks = DoubleStream.concat(DoubleStream.of(asked), DoubleStream.of(echoes)).toArray();
    double shortest =
        Survival.lags(odds).filter(lag -> lag > 0).min().orElse(Double.POSITIVE_INFINITY);
    return new Mesh(process, background, from, to, marks, fineness, shortest);
  }

  /** The times at which a wait that ends at a pulse begins. */
  private DoubleStream echoes(Background background) {
    return Survival.lags(odds)
        .distinct()
        .flatMap(lag -> background.firings.stream().mapToDouble(firing -> firing.time() - lag));
  }

  private Background background(double to) {
    return new Background(process, values, surroundings.start(), to, progress.silent());
  }

  private Arrival arrival(double time, boolean beforePulse, double[] chances) {
    double[] risks =
        IntStream.of(infected)
            .mapToDouble(state -> Math.clamp(chances[process.kindOf(state)], 0, 1))
            .toArray();
    return new Arrival(time, beforePulse, risks);
  }

  private double[] certain() {
    return DoubleStream.generate(() -> 1).limit(process.kinds()).toArray();
  }

  private static double distance(List<Arrival> some, List<Arrival> others) {
    return IntStream.range(0, some.size())
        .mapToDouble(
            k -> Matrices.largest(Matrices.plus(some.get(k).risks(), -1, others.get(k).risks())))
        .max()
        .orElse(0);
  }
}
