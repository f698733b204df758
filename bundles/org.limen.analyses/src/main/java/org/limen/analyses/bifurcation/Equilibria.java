package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.limen.analyses.threshold.Wording;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.search.UnstableCycles;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Row;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** {@code equilibria}: every steady state that can be found, with its stability. */
final class Equilibria implements Analysis {
  private static final int MOST_SPECTRA_DRAWN = 8;

  @Override
  public String id() {
    return "equilibria";
  }

  @Override
  public String title() {
    return "Steady states";
  }

  @Override
  public Question question() {
    return Question.LONG_RUN;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "equilibria",
        "endemic equilibrium",
        "fixed points",
        "periodic orbits",
        "stability",
        "eigenvalues");
  }

  @Override
  public String help() {
    return """
        Finds the non-negative equilibria, or the periodic orbits of a pulsed or seasonal model, stable or not.

        An orbit is given at t = 0, after the pulses there. Each comes with its eigenvalues or \
        multipliers. Limit cycles, and the orbits that a when pulse keeps going, are listed too. \
        States that only count, such as total cases, are left out.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "equilibria roguing-continuous", "equilibria dengue-culling --set phi=0.2,T=10 --json");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Pulses.ENDLESS);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Slice slice = Slice.of(request.values(), Pulses.campaigns(request, sink), progress);
    SteadyStates search = SteadyStates.of(slice, progress);
    TriggeredReport triggered = new TriggeredReport(request.values(), sink, progress.silent());
    List<SteadyState> found = search.all().stream().filter(SteadyState::isNonNegative).toList();
    List<SteadyState> negative =
        search.all().stream().filter(steady -> !steady.isNonNegative()).toList();
    Optional<SteadyState> reached =
        search.reached().steadyState().filter(steady -> !Pulses.anyTriggered(request.model()));
    sink.value(
        "equilibria",
        Data.list(
            Stream.concat(data(found, reached).stream(), triggered.data().stream()).toList()));
    sink.value("negative_equilibria", Data.list(data(negative, reached)));
    long stable = found.stream().filter(SteadyState::isStable).count();
    sink.finding(
        Finding.detail(
            found.isEmpty()
                ? "No non-negative "
                    + (slice.isPeriodic() ? "periodic orbit" : "equilibrium")
                    + " was found."
                : "Found "
                    + Terms.count(found.size(), slice.isPeriodic())
                    + ": "
                    + stable
                    + " stable, "
                    + (found.size() - stable)
                    + " not."));
    if (!negative.isEmpty()) {
      sink.finding(
          Finding.detail(
              "Besides, "
                  + Terms.count(negative.size(), slice.isPeriodic())
                  + " with a negative state: "
                  + negative.stream().limit(3).map(Terms::levels).collect(Collectors.joining("; "))
                  + "."));
    }
    emitCycles(search, triggered, sink);
    tabulate(slice, found, reached, sink);
    if (!triggered.isEmpty() && !found.isEmpty()) {
      sink.finding(
          Finding.caveat(
              "A steady state beyond a trigger's level is reached only if the pulse fails to bring the state back."));
    }
    caveats(slice, search, sink);
    if (sink.wantsFigures() && !found.isEmpty()) {
      sink.figure(spectra(slice, found));
    }
  }

  private static void emitCycles(SteadyStates search, TriggeredReport triggered, Sink sink) {
    List<Data.Fields> entries = new ArrayList<>();
    for (SteadyState cycle :
        Stream.concat(search.cycles().stream(), UnstableCycles.of(search).stream()).toList()) {
      boolean reached = search.reached().steadyState().filter(cycle::isSameAs).isPresent();
      entries.add(data(cycle).with("reached_from_start", reached));
      String kind =
          cycle.isStable()
              ? "A stable limit cycle"
              : cycle.isNeutral() ? "One of a family of closed orbits" : "An unstable limit cycle";
      sink.finding(
          Finding.detail(
                  kind
                      + " takes "
                      + new Wording(cycle.slice().values().model()).duration(cycle.period())
                      + ", with "
                      + Terms.ranges(Attractor.of(cycle))
                      + (reached ? ". This start leads to it." : "."))
              .about("cycle"));
    }
    triggered.solved().forEach(cycle -> entries.add(data(cycle).with("triggered", true)));
    sink.value("cycles", Data.list(entries));
  }

  private static List<Data.Fields> data(List<SteadyState> states, Optional<SteadyState> reached) {
    return states.stream()
        .map(
            steady ->
                data(steady)
                    .with("reached_from_start", reached.filter(steady::isSameAs).isPresent()))
        .toList();
  }

  private static Data.Fields data(SteadyState steady) {
    Data spectrum = Terms.spectrum(steady.spectrum().values());
    Data.Fields fields =
        Data.fields().with("state", Terms.state(steady)).with("stable", steady.isStable());
    if (!steady.slice().infected().isEmpty()) {
      fields = fields.with("infected", steady.isInfected());
    }
    if (steady.period() == 0) {
      return fields
          .with("growth_rate", steady.spectrum().growthRate())
          .with("eigenvalues", spectrum);
    }
    Extent extent = Extent.of(steady);
    List<String> names = steady.slice().names();
    return fields
        .with("period", steady.period())
        .with("largest_multiplier", leading(steady))
        .with("multipliers", spectrum)
        .with("least", Data.fields(names, extent.least()))
        .with("greatest", Data.fields(names, extent.greatest()))
        .with("mean", Data.fields(names, extent.mean()));
  }

  /** The growth rate at an equilibrium, or the size of an orbit's largest multiplier. */
  private static double leading(SteadyState steady) {
    double rate = steady.spectrum().growthRate();
    return steady.period() == 0 ? rate : Math.exp(rate * steady.period());
  }

  /** One column for each steady state, since there are usually more compartments than those. */
  private static void tabulate(
      Slice slice, List<SteadyState> found, Optional<SteadyState> reached, Sink sink) {
    if (found.isEmpty()) {
      return;
    }
    List<String> columns = new ArrayList<>(List.of("State"));
    IntStream.range(0, found.size()).forEach(i -> columns.add(label(found, i)));
    String title =
        slice.isPeriodic() ? "Periodic orbits, at t = 0 and after any pulse there" : "Equilibria";
    Sink.Rows rows = sink.table(Table.summary("equilibria", title, columns));
    for (int i = 0; i < slice.size(); i++) {
      int state = i;
      rows.add(row(slice.names().get(i), found, steady -> Data.of(steady.state()[state])));
    }
    rows.add(
        row(
            "stability",
            found,
            steady ->
                Data.of(
                    steady.isStable() ? "stable" : steady.isNeutral() ? "neutral" : "unstable")));
    rows.add(
        row(
            slice.isPeriodic() ? "largest multiplier" : "growth rate",
            found,
            steady -> Data.of(leading(steady))));
    if (slice.isPeriodic()) {
      rows.add(row("period", found, steady -> Data.of(steady.period())));
    }
    reached.ifPresent(
        end ->
            rows.add(
                row("reached from the start", found, steady -> Data.of(steady.isSameAs(end)))));
  }

  private static Row row(String name, List<SteadyState> found, Function<SteadyState, Data> cell) {
    return Row.of(Stream.concat(Stream.of(Data.of(name)), found.stream().map(cell)).toList());
  }

  private static String label(List<SteadyState> found, int index) {
    SteadyState steady = found.get(index);
    String kind = new Terms(steady.slice().values().model()).kind(steady.isInfected());
    return kind.isEmpty() ? "No. " + (index + 1) : (index + 1) + ": " + kind;
  }

  private static void caveats(Slice slice, SteadyStates search, Sink sink) {
    if (search.reached().steadyState().isEmpty() && !Pulses.anyTriggered(slice.values().model())) {
      sink.finding(
          Finding.detail(
                  "From its own start the model reaches none of these: it "
                      + new Terms(slice.values().model()).longRun(search.reached())
                      + ".")
              .about("start-unsteady"));
    }
    if (search.hasContinuum()) {
      sink.finding(
          Finding.caveat(
              "The model has whole lines of steady states, as a closed epidemic does. Only a few of their points are listed."));
    }
    if (!slice.regime().totals().all().isEmpty()) {
      sink.finding(
          Finding.caveat(
              "The model conserves a total, which is taken from its start. Another total gives other steady states."));
    }
    if (search.isCutShort()) {
      sink.warning(
          "The search stopped at " + search.all().size() + " steady states. There may be more.");
    }
    if (search.reached() instanceof Attractor.Undecided end
        && end.failed()
        && !Pulses.anyTriggered(slice.values().model())) {
      sink.warning(
          "start-failed", "The simulation from the model's own start failed. " + end.reason());
    }
  }

  private static Figure spectra(Slice slice, List<SteadyState> found) {
    Figure.Builder figure =
        Figure.builder(
                "spectrum",
                slice.isPeriodic()
                    ? "Multipliers: stable inside the dashed unit circle"
                    : "Eigenvalues: stable left of the line")
            .panel(Axis.linear("Real part"), Axis.linear("Imaginary part"));
    double[] angles = IntStream.rangeClosed(0, 120).mapToDouble(i -> i * Math.PI / 60).toArray();
    figure.add(
        slice.isPeriodic()
            ? Layer.line(
                    "",
                    Arrays.stream(angles).map(Math::cos).toArray(),
                    Arrays.stream(angles).map(Math::sin).toArray())
                .neutral()
                .dashed()
            : Layer.marker("", 0));
    for (int i = 0; i < Math.min(found.size(), MOST_SPECTRA_DRAWN); i++) {
      List<Complex> values = found.get(i).spectrum().values();
      Layer points =
          Layer.points(
              label(found, i),
              values.stream().mapToDouble(Complex::getReal).toArray(),
              values.stream().mapToDouble(Complex::getImaginary).toArray());
      figure.add(found.get(i).isStable() ? points : points.dashed());
    }
    return figure.build();
  }
}
