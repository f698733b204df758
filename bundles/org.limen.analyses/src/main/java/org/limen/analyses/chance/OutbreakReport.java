package org.limen.analyses.chance;

import java.math.RoundingMode;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.places.PlaceMap;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.branching.Arrival;
import org.limen.chance.branching.Introductions;
import org.limen.chance.branching.Surroundings;
import org.limen.chance.events.JumpModel;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.index.Group;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Timetable;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.solver.Grid;

/** Puts the chances of an outbreak into words, tables and figures. */
final class OutbreakReport {
  private static final int ARRIVALS = 183;
  private static final int MOST_KINDS = 6;
  private static final int MOST_BARS = 40;

  /** The start is another place than the settled one if a compartment differs by this share. */
  private static final double DIFFERENT = 0.2;

  private final JumpModel jumps;
  private final Values values;
  private final Introductions introductions;
  private final Surroundings surroundings;
  private final double[] arriving;
  private final Sink sink;
  private final Wording words;
  private final List<String> names;
  private Arrival asked;

  /**
   * @param arriving how many of each infected state the start has
   */
  OutbreakReport(
      JumpModel jumps, Values values, Introductions introductions, double[] arriving, Sink sink) {
    this.jumps = jumps;
    this.values = values;
    this.introductions = introductions;
    this.arriving = arriving;
    this.sink = sink;
    surroundings = introductions.surroundings();
    words = new Wording(values.model());
    names = jumps.infected().stream().mapToObj(values.model().stateNames()::get).toList();
  }

  void answer(Arrival arrival) {
    asked = arrival;
    double[] risks = arrival.risks();
    sink.value("at", arrival.time());
    sink.value(
        "extinction", Data.fields(names, DoubleStream.of(risks).map(risk -> 1 - risk).toArray()));
    sink.value("outbreak_chance", arrival.riskOf(arriving));
    if (surroundings.hopeless()) {
      sink.finding(
          Finding.headline(
                  Finding.Tone.GOOD,
                  "Every introduction dies out in the end, as R0 is not above 1 in the long run.")
              .about("outbreak"));
      sink.finding(
          Finding.caveat(
                  (surroundings.period() == 0
                          ? "It may still cause some cases first."
                          : "It may still spread for a while, and widely in a favourable spell.")
                      + " Stochastic runs show how far.")
              .about("minor-outbreaks"));
      return;
    }
    int kind = leadingKinds().getFirst();
    sink.finding(
        Finding.headline(
                Finding.Tone.MIXED,
                "One "
                    + names.get(kind)
                    + when(arrival)
                    + " "
                    + takesOff()
                    + " with a chance of "
                    + Chances.percent(risks[kind])
                    + ".")
            .about("outbreak"));
    double total = DoubleStream.of(arriving).sum();
    if (total > 1) {
      sink.finding(
          Finding.detail(
                  "The "
                      + Chances.count(total)
                      + (words.isInvasion() ? " invaders" : " infected")
                      + " of the start together do so with a chance of "
                      + Chances.percent(arrival.riskOf(arriving))
                      + ".")
              .about("outbreak-from-start"));
    }
    Sink.Rows rows =
        sink.table(
            new Table(
                "kinds",
                "One individual" + when(arrival),
                List.of("State", "Dies out", words.isInvasion() ? "Takes hold" : "Outbreak"),
                names.size() > MOST_BARS ? Table.Role.DETAIL : Table.Role.SUMMARY));
    IntStream.range(0, risks.length)
        .forEach(k -> rows.add(Data.of(names.get(k)), Data.of(1 - risks[k]), Data.of(risks[k])));
  }

  /** Says so where the answer is not about the place that the start values describe. */
  void compareWithStart() {
    double[] start = values.start();
    double[] settled = surroundings.start();
    BitSet read =
        Dependencies.states(
            jumps.infected().stream()
                .mapToObj(i -> values.model().states().get(i).rate())
                .toList());
    read.andNot(jumps.infected());
    BitSet pulsed = new BitSet();
    values
        .model()
        .pulses()
        .forEach(pulse -> pulse.assignments().forEach(each -> pulsed.set(each.state())));
    read.andNot(pulsed);
    List<String> moved =
        read.stream()
            .filter(
                i ->
                    settled[i] > 0
                        && Math.abs(start[i] - settled[i])
                            > DIFFERENT * Math.max(start[i], settled[i]))
            .mapToObj(
                i ->
                    values.model().stateNames().get(i)
                        + " = "
                        + Numbers.brief(settled[i])
                        + " (it starts at "
                        + Numbers.brief(start[i])
                        + ")")
            .toList();
    if (!moved.isEmpty() && !surroundings.hopeless()) {
      sink.finding(
          Finding.caveat(
                  "This is for a place that has settled without "
                      + words.threat()
                      + ", with "
                      + Wording.abridged(moved)
                      + ". For the place as it starts, use --into start.")
              .about("settled-background"));
    }
  }

  /**
   * @param usualSpan how far to look where nothing repeats
   */
  void byArrival(double usualSpan) {
    double period = surroundings.period();
    if (period == 0 || surroundings.hopeless()) {
      drawKinds();
      return;
    }
    double to =
        period > 0
            ? period
            : introductions.lastArrival(
                Math.max(usualSpan, Math.max(asked.time(), Timetable.of(values).regularFrom())));
    List<Arrival> arrivals = introductions.over(Grid.rows(ARRIVALS, 0, to).times());
    Sink.Rows rows =
        sink.table(
            Table.detail(
                "arrivals",
                "Chance of an outbreak, by the time of arrival",
                Stream.concat(Stream.of("t"), names.stream()).toList()));
    arrivals.stream()
        .filter(each -> !each.beforePulse())
        .forEach(
            each ->
                rows.add(
                    DoubleStream.concat(DoubleStream.of(each.time()), DoubleStream.of(each.risks()))
                        .toArray()));
    int kind = leadingKinds().getFirst();
    Comparator<Arrival> byRisk = Comparator.comparingDouble(each -> each.risks()[kind]);
    Arrival worst = Collections.max(arrivals, byRisk);
    Arrival best = Collections.min(arrivals, byRisk);
    sink.finding(
        Finding.detail(
                (period > 0 ? "Over each cycle of " : "Over the first ")
                    + words.duration(to)
                    + ", the chance for one "
                    + names.get(kind)
                    + " ranges from "
                    + Chances.percent(best.risks()[kind])
                    + near(best)
                    + " to "
                    + Chances.percent(worst.risks()[kind])
                    + near(worst)
                    + ".")
            .about("outbreak-by-arrival"));
    double[] times = arrivals.stream().mapToDouble(Arrival::time).toArray();
    Figure.Builder figure =
        Figure.builder(
                "arrival", "Chance that one individual " + takesOff() + ", by when it arrives")
            .panel(
                Axis.linear(CommonSettings.timeLabel(values.model())),
                Axis.linear("Chance").range(0, 1));
    for (int each : leadingKinds()) {
      figure.add(
          Layer.line(
              names.get(each),
              times,
              arrivals.stream().mapToDouble(one -> one.risks()[each]).toArray()));
    }
    sink.figure(figure.build());
    drawKinds();
  }

  /**
   * Maps the chance for the kind of individual that the headline names, or else the first that has
   * places.
   */
  void byPlace(PlaceMap map) {
    Stream.concat(leadingKinds().stream().map(names::get), names.stream())
        .flatMap(name -> values.model().groups().owner(name).stream())
        .filter(group -> group.shape().sets().contains(map.set()))
        .findFirst()
        .ifPresent(
            group -> {
              double[] highest = new double[map.set().members().size()];
              for (Group.Member member : group.members()) {
                int kind = names.indexOf(member.name());
                int place = member.positionIn(map.set());
                highest[place] = Math.max(highest[place], kind < 0 ? 0 : asked.risks()[kind]);
              }
              sink.figure(
                  map.figure(
                      "map",
                      "Chance that one " + group.name() + when(asked) + " " + takesOff(),
                      "Chance",
                      highest));
            });
  }

  private void drawKinds() {
    List<Integer> shown = byRisk().limit(MOST_BARS).sorted().toList();
    sink.figure(
        Figure.builder(
                "kinds",
                "Chance that one individual"
                    + when(asked)
                    + " "
                    + takesOff()
                    + (shown.size() < names.size() ? ": the " + MOST_BARS + " highest" : ""))
            .panel(
                Axis.linear("Chance").range(0, 1),
                Axis.categories("", shown.stream().map(names::get).toList()))
            .add(
                Layer.categoryBars(
                    "Chance",
                    Shape.Along.Y,
                    shown.stream().mapToDouble(k -> asked.risks()[k]).toArray()))
            .build());
  }

  /** Those of the start first, as they are what the user has in mind; then the hosts. */
  private List<Integer> leadingKinds() {
    BitSet hosts = jumps.hosts();
    int[] states = jumps.infected().stream().toArray();
    return byRisk()
        .sorted(
            Comparator.<Integer, Boolean>comparing(k -> arriving[k] == 0)
                .thenComparing(k -> !hosts.get(states[k])))
        .limit(MOST_KINDS)
        .toList();
  }

  private Stream<Integer> byRisk() {
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -asked.risks()[k]));
  }

  private String takesOff() {
    return words.isInvasion() ? "escapes early extinction" : "starts an outbreak";
  }

  private String when(Arrival arrival) {
    return surroundings.period() == 0
        ? ""
        : " that arrives at " + CommonSettings.moment(values.model(), arrival.time());
  }

  private String near(Arrival arrival) {
    return " ("
        + (arrival.beforePulse() ? "just before the pulse at" : "near")
        + " "
        + CommonSettings.moment(
            values.model(), Numbers.rounded(arrival.time(), 4, RoundingMode.HALF_EVEN))
        + ")";
  }
}
