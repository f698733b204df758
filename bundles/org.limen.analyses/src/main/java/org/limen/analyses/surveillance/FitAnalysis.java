package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Variation;
import org.limen.fitting.ErrorModel;
import org.limen.fitting.Fit;
import org.limen.fitting.FitProblem;
import org.limen.fitting.Fitter;
import org.limen.fitting.Incidence;
import org.limen.fitting.Unknown;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Analysis;
import org.limen.scenario.Guess;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.threshold.Threshold;
import org.limen.threshold.infection.NewInfections;

/** A model's parameters and start values, estimated from case counts. */
final class FitAnalysis implements Analysis {
  private static final Setting<Variation> ESTIMATE =
      CommonSettings.range(
              "estimate",
              "Estimate",
              "A parameter or start value to estimate, with its bounds. A bare name takes the model's range.")
          .repeatable();

  private static final Setting<Expr> FLOW =
      Setting.of(
          "flow",
          "Counted flow",
          "New cases in a unit of time, in head counts, such as sigma*E. By default the model's new infections, if it has one such term.",
          Setting.Kind.FORMULA,
          (text, request) -> FormulaParser.of(request.model()).parse(text, "--flow"));

  private static final Setting<Range> REPORTING =
      Setting.of(
              "reporting",
              "Reporting share",
              "The share of the flow that is reported: a number, or bounds to estimate it within.",
              Setting.Kind.TEXT,
              FitAnalysis::share)
          .orElse("1")
          .hint("SHARE|LOW:HIGH");

  private static final Setting<ErrorModel> ERRORS =
      Setting.choice(
              "errors", "Errors", "How the counts scatter about the model.", ErrorModel.class)
          .orElse("negative-binomial");

  private static final Setting<Double> OFFSET =
      Setting.number(
              "offset",
              "Time of the first count",
              "The model's time at which the first period starts. The model itself starts at 0.")
          .check(time -> time >= 0, "0 or more")
          .orElse("0")
          .advanced();

  private static final Setting<Integer> STARTS =
      Setting.integer(
              "starts",
              "Starts",
              "From how many points to search. The first is the model's own values.",
              1,
              1000)
          .orElse("8")
          .advanced();

  @Override
  public String id() {
    return "fit";
  }

  @Override
  public String title() {
    return "Fit to counts";
  }

  @Override
  public List<String> keywords() {
    return List.of("calibration", "parameter estimation", "likelihood", "inference");
  }

  @Override
  public String help() {
    return """
        Estimates a model's parameters and start values from case counts.

        Each count is matched to the integral of a flow over its period, times a reporting share. \
        Gives profile-likelihood intervals, R0 with its interval, and a warning for what the counts cannot identify.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "fit sir.model counts.csv --estimate beta=0.1:2 --estimate I=1:500 --reporting 0.01:1",
        "fit dengue-delay counts.csv --flow \"5.4e6*bites\" --estimate m=0.1:20 --estimate iH=1e-7:1e-2 --window 2013-W01:2013-W26");
  }

  @Override
  public Input input() {
    return Input.MODEL_AND_CASES;
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(
        ESTIMATE, FLOW, REPORTING, CaseInput.WINDOW, ERRORS, OFFSET, STARTS, CommonSettings.SEED);
  }

  @Override
  public boolean makesOffer() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Range share = request.get(REPORTING);
    List<Unknown> unknowns = new ArrayList<>();
    request
        .all(ESTIMATE)
        .forEach(variation -> unknowns.add(Unknown.of(variation.factor(), variation.range())));
    if (share.width() > 0) {
      unknowns.add(Unknown.reportingShare(share));
    }
    if (unknowns.isEmpty()) {
      throw new InputException("Say what to estimate, as in --estimate NAME=LOW:HIGH.");
    }
    Model model = request.model();
    Expr flow = request.find(FLOW).orElseGet(() -> newInfections(model, sink));
    if (flow instanceof Expr.StateVar) {
      String name = ExprPrinter.text(flow);
      sink.warning(
          name
              + " is a state, and counts are flows. Give the rate at which cases arise, or "
              + name
              + "' if it adds them up.");
    }
    CaseSeries series = CaseInput.read(request, sink, progress.part(0, 0.02));
    Window window =
        request
            .find(CaseInput.WINDOW)
            .map(series.timeline()::window)
            .orElse(series.timeline().all());
    Incidence incidence =
        new Incidence(model, flow, request.get(OFFSET), series.timeline().part(window));
    FitProblem problem =
        new FitProblem(
            request.values(),
            incidence,
            CaseCharts.over(window, series::count),
            share.at(0.5),
            unknowns,
            request.get(ERRORS));
    Optional<ToDoubleFunction<Values>> r0 =
        model.invasion().map(infected -> values -> Threshold.of(values, progress.silent()).r0());
    Fit fit =
        new Fitter(problem, progress.part(0.02, 1))
            .fit(request.get(STARTS), request.get(CommonSettings.SEED), r0);
    new FitReport(fit, series, window, sink).report(progress);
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

  private static Range share(String text, Request request) {
    String[] ends = text.split(":", -1);
    double low = request.number(ends[0]);
    double high = request.number(ends[ends.length - 1]);
    if (ends.length > 2 || low < 0 || high <= 0 || low > high || high > 1) {
      throw new InputException(
          "Give a share above 0 and at most 1, or bounds such as 0.01:1. To scale by a population, multiply --flow.");
    }
    return new Range(low, high);
  }
}
