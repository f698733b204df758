package org.limen.analyses.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.places.PlaceMap;
import org.limen.chart.Figure;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.Sink;
import org.limen.solver.Tolerance;

/** {@code simulate}: one run as a table, a time series and a phase plane. */
final class Simulate implements Analysis {
  private static final int MOST_IN_SENTENCE = 6;

  private static final Setting<Double> STEP =
      Setting.positive("step", "Step", "The time between rows. It does not affect the accuracy.")
          .orElse("1")
          .hint("TIME")
          .advanced();
  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
          "output",
          "Show",
          "A formula to show in place of the states, such as I/N, I' or integral(I).");
  private static final Setting<Double> TRANSIENT =
      Setting.number(
              "transient",
              "Leave out the first",
              "How long a start to leave out of the rows and the charts.")
          .check(length -> length >= 0, "0 or more")
          .orElse("0")
          .hint("TIME");
  private static final Setting<List<OutputFormula>> PHASE =
      CommonSettings.outputs("phase", "Phase plane", "The two axes of the phase plane.")
          .hint("X,Y")
          .advanced();
  private static final Setting<Double> MAP_AT =
      Setting.number(
              "map-at",
              "Map at",
              "The time that the map shows first, and in print. By default, the peak.")
          .hint("TIME");
  private static final Setting<Boolean> LOG =
      Setting.flag("log", "Log scale", "Draw the time series on a logarithmic axis.").advanced();

  @Override
  public String id() {
    return "simulate";
  }

  @Override
  public String title() {
    return "Time series";
  }

  @Override
  public Question question() {
    return Question.COURSE;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "simulate",
        "trajectory",
        "epidemic curve",
        "phase plane",
        "phase portrait",
        "family of curves",
        "transient",
        "burn-in",
        "map",
        "districts");
  }

  @Override
  public String help() {
    return """
        Simulates the model, and shows its states over time.

        The command prints CSV. A row at a pulse time shows the state after the pulse, and the last
        row is at the end time. If the run fails, the rows before the failure are kept. The figures
        are series and phase. With --family, the rows of each value follow those of the one before, and
        the figures are family and phase. A model with an index is drawn as totals, with a panel for each
        member in the figure members. With --map, the first figure is map: of the infected hosts, or of the
        first output that has an index.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "simulate sir.model --to 100 --step 0.5",
        "simulate sir.model --to 365 --set beta=0.4 --output I/N --plot share.png",
        "simulate sir.model --to 2000 --transient 1500 --family p=0:0.9 --plot family.pdf");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        CommonSettings.TO,
        CommonSettings.FROM,
        STEP,
        OUTPUT,
        TRANSIENT,
        CurveFamily.FAMILY,
        CurveFamily.CURVES,
        PlaceMap.FILE,
        MAP_AT,
        PHASE,
        LOG,
        CommonSettings.RTOL);
  }

  @Override
  public List<SettingGroup> groups() {
    return List.of(
        SettingGroup.open("", CommonSettings.TO, OUTPUT, TRANSIENT),
        SettingGroup.folded("Family of curves", CurveFamily.FAMILY, CurveFamily.CURVES),
        SettingGroup.folded("Map", PlaceMap.FILE, MAP_AT));
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public Figure arrange(Figure figure) {
    return TraceFigures.SERIES.equals(figure.id()) ? figure.stackedByScale() : figure;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Model model = request.model();
    Horizon horizon = CommonSettings.horizon(request, Tolerance.DEFAULT);
    List<OutputFormula> asked = CommonSettings.formulas(request, OUTPUT);
    List<OutputFormula> shown = asked.isEmpty() ? OutputFormula.states(model) : asked;
    TraceFigures figures =
        new TraceFigures(model, shown, CommonSettings.formulas(request, PHASE), request.get(LOG));
    Runs runs =
        new Runs(
            model,
            shown,
            figures,
            byMember(request, sink),
            horizon,
            afterTransient(request, horizon),
            request.get(STEP),
            sink);
    Optional<CurveFamily> family = request.find(CurveFamily.FAMILY);
    if (family.isPresent()) {
      List<double[]> ends = runs.each(family.get(), request.values(), progress);
      sink.value("time", horizon.to());
      List<Data> members = new ArrayList<>();
      for (double value : family.get().values()) {
        double[] last = ends.get(members.size());
        members.add(
            Data.fields().with("value", value).with("final", Data.fields(runs.names(), last)));
        String ending = ending(model, asked.isEmpty(), runs.names(), last, horizon.to());
        sink.finding(
            Finding.detail("With " + family.get().name(value) + ", at " + ending)
                .about("family-end"));
      }
      sink.value("family", Data.list(members));
      return;
    }
    double[] last = runs.one(request.values(), progress);
    sink.value("time", horizon.to());
    sink.value("final", Data.fields(runs.names(), last));
    if (asked.isEmpty() && Totals.apply(model)) {
      Totals totals = Totals.of(model);
      sink.value("totals", Data.fields(totals.names(), totals.at(last)));
    }
    sink.finding(
        Finding.detail("At " + ending(model, asked.isEmpty(), runs.names(), last, horizon.to()))
            .about("end"));
    // A command that only prints the rows has no use for a second run.
    if (sink.wantsFigures() || !sink.wants(runs.table())) {
      CaseCount.emit(request.values(), horizon, sink, progress.silent());
    }
  }

  private static Optional<ByMember> byMember(Request request, Sink sink) {
    Optional<PlaceMap> map = PlaceMap.of(request, sink);
    if (request.has(CurveFamily.FAMILY) && map.isPresent()) {
      throw new InputException("A map shows one run. Give --map or --family, not both.");
    }
    List<String> outputs =
        request.settings().getOrDefault(OUTPUT.name(), List.of()).stream()
            .flatMap(list -> CommonSettings.outputTexts(list, request.model()).stream())
            .toList();
    return sink.wantsFigures() && !request.has(CurveFamily.FAMILY)
        ? ByMember.of(
            request.model(),
            outputs,
            map,
            request.find(MAP_AT).map(OptionalDouble::of).orElse(OptionalDouble.empty()))
        : Optional.empty();
  }

  private static Horizon afterTransient(Request request, Horizon horizon) {
    double from = horizon.from() + request.get(TRANSIENT);
    if (request.get(TRANSIENT) > 0 && from >= horizon.to()) {
      throw new InputException(
          "--transient leaves nothing of a run that ends at t = "
              + Numbers.exact(horizon.to())
              + ". Raise --to.");
    }
    return new Horizon(from, horizon.to(), horizon.tolerance());
  }

  private static String ending(
      Model model, boolean states, List<String> columns, double[] ends, double time) {
    Totals totals = Totals.of(model);
    List<String> names =
        states
            ? totals.names().stream()
                .map(name -> model.groups().group(name).isPresent() ? "the total of " + name : name)
                .toList()
            : columns;
    double[] last = states ? totals.at(ends) : ends;
    List<Integer> told =
        states && !totals.infected().isEmpty()
            ? totals.infected()
            : IntStream.range(0, names.size()).boxed().toList();
    String values =
        told.stream()
            .limit(MOST_IN_SENTENCE)
            .map(
                i ->
                    names.get(i)
                        + " is "
                        + (Double.isNaN(last[i]) ? "undefined" : Numbers.brief(last[i])))
            .collect(Collectors.joining(", "));
    String unit =
        model
            .timeUnit()
            .map(each -> " " + (time == 1 ? each.singular() : each.plural()))
            .orElse("");
    return "t = "
        + Numbers.significant(time, 6)
        + unit
        + CommonSettings.dateOf(model, time)
        + ", "
        + values
        + ".";
  }
}
