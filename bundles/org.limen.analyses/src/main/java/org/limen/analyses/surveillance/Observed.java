package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.limen.analyses.threshold.Wording;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.index.IndexSet;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Guess;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Cells;
import org.limen.tables.table.Choice;
import org.limen.threshold.infection.NewInfections;

/**
 * One series of a file, and the formula that it is fitted with.
 *
 * @param name its column or its place; empty if it is the only one
 * @param isLevel whether it is a level, such as a prevalence, and no count of new cases
 */
record Observed(String name, Expr formula, boolean isLevel, CaseSeries series, Window window) {
  static final Setting<String> FLOW =
      Setting.of(
              "flow",
              "Counted flow",
              "New cases in a unit of time, in head counts, such as sigma*E. By default the model's new infections, if it has one such term. For several columns, repeat it as EXPR=COLUMN.",
              Setting.Kind.FORMULA,
              (text, request) -> text)
          .repeatable();

  static final Setting<String> OBSERVE =
      Setting.text(
              "observe",
              "Observed level",
              "A level and the column that measures it, such as a prevalence: I/N=positive.")
          .check(text -> column(text).isPresent(), "of the form EXPR=COLUMN")
          .hint("EXPR=COLUMN")
          .repeatable()
          .advanced();

  /** What the case reader warns of, and is usual for a level. */
  private static final Set<String> USUAL_FOR_LEVELS = Set.of("fractional-counts", "gaps");

  /** Every series that the settings name. */
  static List<Observed> read(Request request, Sink sink, Progress progress) {
    List<Observed> all = new ArrayList<>();
    List<String> flows = request.all(FLOW);
    if (request.has(CaseInput.BY)) {
      all.addAll(places(request, flows, sink, progress));
    } else if (flows.isEmpty()
        && (!request.has(OBSERVE) || request.settings().containsKey(Choice.COUNT.key()))) {
      all.add(
          of(
              "",
              newInfections(request.model(), sink),
              false,
              CaseInput.read(request, sink, progress),
              request));
    } else {
      for (String text : flows) {
        if (flows.size() > 1 && column(text).isEmpty()) {
          throw new InputException(
              "Say which column each of several flows counts, as in --flow \""
                  + text
                  + "=COLUMN\".");
        }
        Request own =
            column(text).map(name -> request.with(Choice.COUNT.key(), name)).orElse(request);
        all.add(
            of(
                column(text).orElse(""),
                flow(text, request, sink),
                false,
                CaseInput.read(own, sink, progress),
                request));
      }
    }
    for (String text : request.all(OBSERVE)) {
      String name = column(text).orElseThrow();
      Result heard = new Result();
      CaseSeries levels =
          CaseInput.read(
              request
                  .with(Choice.COUNT.key(), name)
                  .with(Choice.CUMULATIVE.key(), "no")
                  .with(Choice.GAPS.key(), "missing"),
              heard,
              progress);
      heard.warningsWithIds().stream()
          .filter(each -> !USUAL_FOR_LEVELS.contains(each.id()))
          .forEach(each -> sink.warning(each.id(), each.text()));
      all.add(of(name, formula(text, "--observe", request), true, levels, request));
    }
    return all;
  }

  /** Its values within the window. */
  double[] values() {
    return CaseCharts.over(window, series::count);
  }

  /** When its window begins, in days: since 1970 if it has dates. */
  double firstDay() {
    Timeline timeline = series.timeline();
    return timeline.position(window.first()) * (timeline.isDated() ? 1 : timeline.days(0));
  }

  private static Observed of(
      String name, Expr formula, boolean isLevel, CaseSeries series, Request request) {
    return new Observed(
        name,
        formula,
        isLevel,
        series,
        request
            .find(CaseInput.WINDOW)
            .map(series.timeline()::window)
            .orElse(series.timeline().all()));
  }

  /** Each member of an indexed flow counts the cases of the place that it is named after. */
  private static List<Observed> places(
      Request request, List<String> flows, Sink sink, Progress progress) {
    Model model = request.model();
    List<String> members =
        flows.size() == 1 ? FormulaParser.of(model).members(flows.getFirst()) : List.of();
    Optional<IndexSet> set =
        model.groups().sets().stream()
            .filter(each -> each.members().size() == members.size())
            .filter(each -> members.getLast().contains(each.members().getLast()))
            .findFirst();
    if (set.isEmpty()) {
      throw new InputException(
          "With --by, give one flow that has the places' index, as in --flow \"infection[i]\".");
    }
    Map<String, CaseSeries> byPlace = new HashMap<>();
    CaseInput.readEach(request, sink, progress)
        .forEach(
            place ->
                place
                    .counts()
                    .ifPresent(counts -> byPlace.put(Cells.fold(place.name()), counts.sound())));
    List<Observed> all = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      String place = set.get().members().get(k);
      CaseSeries series = byPlace.remove(Cells.fold(place));
      if (series == null) {
        absent.add(place);
      } else {
        all.add(of(place, flow(members.get(k), request, sink), false, series, request));
      }
    }
    if (all.isEmpty()) {
      throw new InputException(
          "The file has none of the model's places: " + Wording.abridged(absent) + ".");
    }
    if (!absent.isEmpty() || !byPlace.isEmpty()) {
      sink.warning(
          "unmatched-places",
          ((absent.isEmpty() ? "" : "The file has no counts for " + Wording.abridged(absent) + ". ")
                  + (byPlace.isEmpty()
                      ? ""
                      : "The model has no place "
                          + Wording.abridged(List.copyOf(new TreeSet<>(byPlace.keySet())))
                          + "."))
              .strip());
    }
    return all;
  }

  /** What follows the last equals sign that is no comparison. */
  private static Optional<String> column(String text) {
    int equals = text.lastIndexOf('=');
    boolean parts = equals > 0 && "<>=!".indexOf(text.charAt(equals - 1)) < 0;
    return Optional.of(text.substring(equals + 1).strip()).filter(name -> parts && !name.isEmpty());
  }

  private static Expr formula(String text, String option, Request request) {
    return FormulaParser.of(request.model())
        .parse(column(text).isPresent() ? text.substring(0, text.lastIndexOf('=')) : text, option);
  }

  private static Expr flow(String text, Request request, Sink sink) {
    Expr flow = formula(text, "--flow", request);
    if (flow instanceof Expr.StateVar state) {
      sink.warning(
          "flow-is-state",
          state.name()
              + " is a state, and counts are flows. Give the rate at which cases arise, or "
              + state.name()
              + "' if it adds them up. To fit its level, use --observe.");
    }
    return flow;
  }

  private static Expr newInfections(Model model, Sink sink) {
    List<Expr> terms =
        model.invasion().isEmpty()
            ? List.of()
            : NewInfections.of(model).parts().stream()
                .filter(
                    part ->
                        part.pulse().isEmpty() && !(part.newInfection() instanceof Expr.Constant))
                .map(NewInfections.Part::newInfection)
                .toList();
    List<String> texts = terms.stream().map(ExprPrinter::text).toList();
    if (terms.size() != 1) {
      String known =
          texts.isEmpty()
              ? ""
              : " The model's new infections are " + String.join("; and ", texts) + ".";
      throw new InputException(
          "Say which flow the cases count, in head counts, with --flow EXPR." + known);
    }
    sink.understood(
        new Guess(
            FLOW.name(),
            texts.getFirst(),
            "It is the model's only term of new infections.",
            texts));
    return terms.getFirst();
  }
}
