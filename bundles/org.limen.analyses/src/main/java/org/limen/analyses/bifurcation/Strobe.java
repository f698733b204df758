package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.Stroboscope;
import org.limen.dynamics.LongRun;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** {@code strobe}: what simulation settles on, over a range of one parameter. */
final class Strobe implements Analysis {
  private static final int REDRAWS = 10;

  private static final Setting<Variation> VARY =
      CommonSettings.parameterRange("vary", "Vary", "The parameter and its range, such as r=2.5:4.")
          .required();
  private static final Setting<OutputFormula> SHOW =
      CommonSettings.output(
              "show",
              "Show",
              "The state or formula of states to record, such as ln(I). By default the first infected state.")
          .suggesting(CommonSettings::courses);
  private static final Setting<Integer> GRID =
      Setting.integer("grid", "Grid", "How many values of the parameter to simulate.", 2, 5000)
          .orElse("200");
  private static final Setting<Integer> SETTLE =
      Setting.integer(
              "settle",
              "Settle",
              "About how many periods to allow for settling. A run that needs more gets up to 16 times as many.",
              0,
              100_000)
          .orElse("300")
          .advanced();
  private static final Setting<Integer> KEEP =
      Setting.integer("keep", "Keep", "The periods to record, where they do not repeat.", 1, 1000)
          .orElse("64")
          .advanced();

  @Override
  public String id() {
    return "strobe";
  }

  @Override
  public String title() {
    return "Stroboscopic diagram";
  }

  @Override
  public String help() {
    return """
        Simulates over a range of a parameter, and records a state once in each period, as CSV.

        It shows what lies past a flip or a torus point: doubled periods, and chaos. A model with no \
        period is recorded at its peaks and troughs, which shows the cycles past a Hopf point. Every \
        run begins at the model's own start, and goes on until it has settled. Chaos gets its Lyapunov \
        exponent.""";
  }

  @Override
  public List<String> examples() {
    return List.of("strobe pest.model --vary r=2.5:4 --plot strobe.png");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VARY, SHOW, GRID, SETTLE, KEEP, BranchFigure.LOG);
  }

  @Override
  public Question question() {
    return Question.LONG_RUN;
  }

  @Override
  public List<String> keywords() {
    return List.of("chaos", "Lyapunov exponent", "period doubling", "orbit diagram", "Poincaré");
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Variation varied = request.get(VARY);
    LongRun middle =
        LongRun.of(varied.factor().set(request.values(), varied.range().at(0.5)), progress);
    Shown shown =
        new Shown(request.model(), middle.regime().model(), request.find(SHOW).stream().toList());
    Stroboscope stroboscope =
        new Stroboscope(
            (run, time, state) -> shown.at(run.values().parameters(), time, state)[0],
            request.get(SETTLE),
            request.get(KEEP));
    StrobeReport report =
        new StrobeReport(varied, shown.name(0), new Wording(request.model()), sink);
    int grid = request.get(GRID);
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < grid; i++) {
      progress.checkCancelled();
      progress.report(i / (double) grid);
      double value = varied.range().at(i / (grid - 1.0));
      try {
        report.add(value, stroboscope.at(varied.factor().set(request.values(), value), progress));
      } catch (AnalysisException | InputException failed) {
        failures.add(
            "At " + varied.name() + " = " + Terms.number(value) + ": " + failed.getMessage());
      }
      if (sink.wantsFigures() && (i + 1) * REDRAWS / grid > i * REDRAWS / grid) {
        sink.figure(report.figure(Stroboscope.period(middle) > 0, request.get(BranchFigure.LOG)));
      }
    }
    if (failures.size() == grid) {
      throw new AnalysisException("Every run failed. " + failures.getFirst());
    }
    if (!failures.isEmpty()) {
      sink.warning(
          "runs-failed",
          failures.size()
              + " of "
              + grid
              + " runs failed, and are left out. "
              + failures.getFirst());
    }
    report.finish();
  }
}
