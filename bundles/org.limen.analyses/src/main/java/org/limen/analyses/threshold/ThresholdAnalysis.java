package org.limen.analyses.threshold;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.analyses.DrawIntervals;
import org.limen.analyses.places.PlaceMap;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.threshold.Threshold;

/** Whether a small introduction grows, and what would stop it. */
public final class ThresholdAnalysis implements InvasionAnalysis {
  private static final Setting<Boolean> NO_ADVICE =
      Setting.flag(
              "no-advice",
              "No advice",
              "Do not search the model's controls for the values that bring R0 to 1.")
          .advanced();

  @Override
  public String id() {
    return "threshold";
  }

  @Override
  public String title() {
    return "Threshold";
  }

  @Override
  public Question question() {
    return Question.THRESHOLD;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "R0", "basic reproduction number", "invasion", "Floquet multiplier", "disease-free state");
  }

  @Override
  public String help() {
    return """
        Says whether a small introduction grows, and what would stop it.

        R0 is the growth per generation, and the multiplier the growth over one period of the pulses \
        and seasons. They cross 1 together, and differ otherwise. The terms that were taken as new \
        infections are shown, so that you can check them.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "threshold dengue-culling", "threshold dengue-culling --set phi=0.85,T=5 --json");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NO_ADVICE, PlaceMap.FILE);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Values values = request.values();
    Optional<PlaceMap> map = PlaceMap.of(request, sink);
    Threshold threshold;
    try {
      threshold = Threshold.of(values, progress);
      threshold.growthRate();
    } catch (AnalysisException undefined) {
      NoThreshold.explain(values, undefined, sink, progress);
      throw undefined;
    }
    ThresholdReport report = new ThresholdReport(threshold, sink);
    SeasonReport season = new SeasonReport(threshold, sink);
    report.emit();
    season.sayRecord();
    sink.answered();
    PlacesReport places = new PlacesReport(threshold, map, sink);
    // A map that was asked for is the figure to lead with.
    if (map.isPresent()) {
      places.emit();
    }
    boolean ofData = season.isOfData();
    if (ofData) {
      season.emit(progress.part(0, 0.3));
    }
    boolean advising = !request.get(NO_ADVICE);
    boolean advised =
        advising && new ControlAdvice(threshold, sink).emit(progress.part(ofData ? 0.3 : 0, 0.9));
    if (!advised && sink.wantsFigures()) {
      sink.figure(report.figure());
    }
    if (!ofData && advising) {
      season.emit(progress.part(0.9, 1));
    }
    if (map.isEmpty()) {
      places.emit();
    }
    report.emitAlternatives();
  }

  @Override
  public void runWithDraws(Request request, List<Values> draws, Sink sink, Progress progress) {
    DrawIntervals.Reader r0 =
        result -> new LinkedHashMap<>(Map.of("R0", DrawIntervals.number(result, "r0")));
    Sample sample =
        DrawIntervals.run(this, request, draws, r0, "R0 is not defined", sink, progress).get("R0");
    if (sample.size() > 0 && sample.quantile(0.025) < 1 && sample.quantile(0.975) > 1) {
      sink.warning(
          "uncertain-side",
          "The fit does not settle whether R0 is below 1: it is in "
              + Numbers.significant(100 * sample.chanceBelow(1).value(), 2)
              + "% of the draws.");
    }
  }
}
