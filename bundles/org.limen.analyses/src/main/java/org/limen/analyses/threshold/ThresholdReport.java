package org.limen.analyses.threshold;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.index.Groups;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.threshold.DiseaseFreeState;
import org.limen.threshold.NextGeneration;
import org.limen.threshold.Threshold;
import org.limen.threshold.growth.RareInfection;

/** Puts a threshold into words, named values and tables. */
final class ThresholdReport {
  /** R0 this near to 1 is on the threshold, as far as it was computed. */
  private static final double BORDERLINE = 1e-9;

  private static final int MOST_ROWS = 12;

  private final Threshold threshold;
  private final Sink sink;
  private final Wording words;
  private final double growth;
  private final Data r0;
  private final OptionalDouble hostToHost;

  ThresholdReport(Threshold threshold, Sink sink) {
    this.threshold = threshold;
    this.sink = sink;
    words = new Wording(threshold.values().model());
    growth = threshold.growthRate();
    r0 = r0Of(threshold);
    hostToHost = r0 instanceof Data.Real ? threshold.hostToHost() : OptionalDouble.empty();
  }

  void emit() {
    emitValues();
    emitFindings();
    sayHosts();
    emitDiseaseFree();
    NewTerms.emit(threshold.values().model(), sink);
    if (r0 instanceof Data.Real && threshold.isAutonomous()) {
      NextGeneration generation = threshold.nextGeneration();
      Matrices.emitFactors(generation, sink);
      Matrices.emitFormula(threshold, generation, sink);
    }
  }

  /** The numbers beside 1, for a model with no controls to draw them against. */
  Figure figure() {
    List<String> names = new ArrayList<>(List.of("R0"));
    List<Double> numbers = new ArrayList<>(List.of(r0.number()));
    if (hostToHost.isPresent() && !isDirect()) {
      add(names, numbers, "Host to host", hostToHost.getAsDouble());
    }
    threshold.multiplier().ifPresent(number -> add(names, numbers, "Multiplier", number));
    return Figure.builder("threshold", "The threshold numbers")
        .panel(Axis.linear("Growth factor of " + words.whenRare()), Axis.categories("", names))
        .add(
            Layer.categoryBars(
                "", Shape.Along.Y, numbers.stream().mapToDouble(Double::doubleValue).toArray()))
        .add(Layer.marker("threshold", 1))
        .build();
  }

  /**
   * Names the other states that the model can rest in. It is the slowest part, so it comes last.
   */
  void emitAlternatives() {
    List<Data> others = new ArrayList<>();
    for (Threshold other : threshold.alternatives()) {
      Data there = r0Of(other);
      others.add(
          Data.fields().with("state", fields(other.diseaseFree().byName())).with("r0", there));
      sink.finding(
          Finding.caveat(
                  "Other start values lead to another "
                      + words.free()
                      + " state: "
                      + other.diseaseFree().describe()
                      + (there instanceof Data.Real(double value)
                          ? ". There R0 is " + Numbers.apartFrom(value, 1) + "."
                          : "."))
              .about("other-disease-free"));
    }
    sink.value("other_disease_free", Data.list(others));
  }

  private static void add(List<String> names, List<Double> numbers, String name, double number) {
    names.add(name);
    numbers.add(number);
  }

  static Data r0Of(Threshold threshold) {
    try {
      return Data.of(threshold.r0());
    } catch (AnalysisException undefined) {
      return Data.missing(undefined.getMessage());
    }
  }

  private void emitValues() {
    String noPeriod =
        threshold.isAutonomous()
            ? "The model has no pulses or seasons, so there is no period."
            : "Nothing repeats exactly, so R0 comes from the long-run growth rate.";
    Sink.Rows rows =
        sink.table(Table.summary("numbers", "Threshold numbers", List.of("quantity", "value")));
    emit(rows, "r0", "R0, the growth per generation", r0);
    emitHostToHost(rows);
    emit(
        rows,
        "multiplier",
        "Multiplier, the growth over a period",
        orMissing(threshold.multiplier(), noPeriod));
    emit(rows, "period", "Period", orMissing(threshold.period(), noPeriod));
    emit(
        rows,
        "growth_rate",
        "Growth rate " + words.perTime(),
        Double.isFinite(growth)
            ? Data.of(growth)
            : Data.missing("A pulse removes them all, so the rate is minus infinity."));
  }

  private void emitHostToHost(Sink.Rows rows) {
    String key = "r0_host_to_host";
    RareInfection infection = threshold.rareInfection();
    if (hostToHost.isEmpty()) {
      sink.value(
          key,
          r0 instanceof Data.Missing
              ? r0
              : Data.missing(infection.whyNoHostToHost().orElseThrow()));
    } else if (isDirect()) {
      sink.value(key, hostToHost.getAsDouble());
    } else {
      emit(rows, key, "R0 from host to host", orMissing(hostToHost, ""));
    }
  }

  /** Says who the hosts are, where the number is not simply R0 or its square. */
  private void sayHosts() {
    RareInfection infection = threshold.rareInfection();
    if (hostToHost.isPresent() && !isDirect() && infection.hostPower() != 2) {
      sink.finding(
          Finding.detail(
                  "From host to host the number is "
                      + Numbers.apartFrom(hostToHost.getAsDouble(), 1)
                      + ", counting the "
                      + words.offspring()
                      + " in "
                      + Wording.abridged(infection.hostNames())
                      + (threshold.values().model().hosts().isEmpty()
                          ? ". A \"hosts\" line can name others."
                          : "."))
              .about("host-to-host"));
    }
  }

  private boolean isDirect() {
    return threshold.rareInfection().hostPower() == 1;
  }

  private void emit(Sink.Rows rows, String key, String label, Data value) {
    sink.value(key, value);
    if (value instanceof Data.Real) {
      rows.add(Data.of(label), value);
    }
  }

  private static Data orMissing(OptionalDouble number, String reason) {
    if (number.isPresent() && Double.isInfinite(number.getAsDouble())) {
      return Data.missing("It is above 1e308. Go by the growth rate.");
    }
    return number.isPresent() ? Data.of(number.getAsDouble()) : Data.missing(reason);
  }

  private void emitFindings() {
    boolean borderline =
        r0 instanceof Data.Real(double value) ? Math.abs(value - 1) < BORDERLINE : growth == 0;
    String number =
        r0 instanceof Data.Real(double value) ? " R0 is " + Numbers.apartFrom(value, 1) + "." : "";
    String threat = Wording.capitalised(words.threat());
    Finding headline;
    if (borderline) {
      headline =
          Finding.headline(
              Finding.Tone.MIXED,
              threat + " is right on its threshold." + (number.isEmpty() ? "" : " R0 is 1."));
    } else if (growth > 0) {
      headline = Finding.headline(Finding.Tone.BAD, threat + " can take hold." + number);
    } else {
      headline =
          Finding.headline(
              Finding.Tone.GOOD, threat + " cannot take hold from a small start." + number);
    }
    sink.finding(Doubts.tempered(headline, threshold.values().model()).about(Finding.OUTCOME));
    if (!borderline) {
      sink.finding(Finding.detail(pace()).about("pace"));
    }
    if (r0 instanceof Data.Missing(String reason)) {
      sink.finding(Finding.caveat(reason).about("no-r0"));
    }
    if (growth < 0 && !borderline) {
      String established =
          words.isInvasion() ? "an established population" : "an established infection";
      sink.finding(
          Finding.caveat(
                  "R0 below 1 stops a small introduction. It does not show that "
                      + established
                      + " dies out.")
              .about(ControlAdvice.SMALL_START));
    }
    if (threshold.isLimit()) {
      sink.warning(
          "r0-is-limit",
          "The equations are 0/0 at the "
              + words.free()
              + " state, so R0 is their limit as the numbers fall to zero.");
    }
    if (threshold.roughness() > 0) {
      sink.warning(
          "rough-growth",
          "The long-run growth rate settled only to about "
              + Numbers.significant(100 * threshold.roughness(), 1)
              + "% of its swings, so the last digits of R0 are not sure.");
    }
  }

  private String pace() {
    String subject = Wording.capitalised(words.whenRare());
    if (!Double.isFinite(growth)) {
      return subject + " is wiped out by the first pulse.";
    }
    String pace =
        subject
            + (growth > 0 ? " doubles" : " halves")
            + " in "
            + words.duration(
                Numbers.rounded(Math.log(2) / Math.abs(growth), 3, RoundingMode.HALF_UP));
    double multiplier = threshold.multiplier().orElse(Double.NaN);
    if (!(multiplier > 1e-6 && multiplier < 1e6)) {
      return pace + (threshold.isAutonomous() ? "." : " in the long run.");
    }
    return pace
        + ": it is multiplied by "
        + Numbers.apartFrom(multiplier, 1)
        + " "
        + words.every(threshold.period().orElseThrow())
        + ".";
  }

  private void emitDiseaseFree() {
    DiseaseFreeState state = threshold.diseaseFree();
    if (!state.isSteady()) {
      String reason =
          state.kind() == DiseaseFreeState.Kind.QUASI_PERIODIC
              ? "The pulses and seasons share no period, so the "
                  + words.free()
                  + " state never repeats exactly."
              : "The "
                  + words.free()
                  + " compartments keep moving by themselves, and reach no equilibrium or fixed period.";
      sink.missing("disease_free", reason);
      sink.finding(
          Finding.detail(reason + " R0 comes from the growth in the long run.").about("long-run"));
      return;
    }
    sink.value("disease_free", fields(state.byName()));
    String title =
        Wording.capitalised(words.free())
            + (threshold.rareInfection().invasion().record().isPresent()
                ? " state at time 0"
                : state.period() > 0
                    ? " orbit, at time 0 and after any pulse there"
                    : " equilibrium");
    tabulate(title, state.byName());
    if (state.dependsOnStart()) {
      sink.finding(
          Finding.detail(
                  "There is a whole family of "
                      + words.free()
                      + " states. The start values pick this one: "
                      + state.describe()
                      + ".")
              .about("family"));
    }
    if (!state.seeded().isEmpty()) {
      sink.warning(
          "seeded",
          "From 0, "
              + Wording.joined(state.seeded(), "and")
              + " would stay at 0, which is not stable. R0 is for the "
              + words.free()
              + " state that a small start leads to: "
              + state.describe()
              + ".");
    }
    if (r0.number() == 0) {
      state
          .missingHosts()
          .ifPresent(
              why ->
                  sink.warning("missing-hosts", "R0 is 0 because a compartment is empty: " + why));
    }
    if (!state.isAttracting()) {
      sink.warning(
          "unstable-disease-free",
          "The "
              + words.free()
              + " state ("
              + state.describe()
              + ") is reached from the start values, but is not stable. Check that every population has a start value.");
    }
  }

  /**
   * An indexed model's summary has a row for each group, and its members have a table of their own.
   */
  private void tabulate(String title, Map<String, Double> state) {
    List<String> columns = List.of("state", "value");
    Groups groups = threshold.values().model().groups();
    boolean grouped = !groups.isEmpty() && state.size() > MOST_ROWS;
    Sink.Rows rows =
        sink.table(
            new Table(
                "disease-free", title, columns, grouped ? Table.Role.DETAIL : Table.Role.SUMMARY));
    state.forEach((name, value) -> rows.add(Data.of(name), Data.of(value)));
    if (grouped) {
      Map<String, Double> totals = new LinkedHashMap<>();
      state.forEach(
          (name, value) ->
              totals.merge(
                  groups.owner(name).map(group -> "all " + group.name()).orElse(name),
                  value,
                  Double::sum));
      Sink.Rows summary = sink.table(Table.summary("disease-free-totals", title, columns));
      totals.forEach((name, value) -> summary.add(Data.of(name), Data.of(value)));
    }
  }

  private static Data fields(Map<String, Double> state) {
    return Data.fields(
        List.copyOf(state.keySet()),
        state.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
