package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Request;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.reading.CaseReader;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Renewal;
import org.limen.surveillance.rt.SerialInterval;
import org.limen.tables.cell.Step;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.ReadingListener;

/** Rt from the renewal equation. */
record RenewalMethod(CaseSeries series, SerialInterval interval, Renewal renewal)
    implements RtMethod {
  /** With fewer cases the posterior's coefficient of variation passes 0.3 (Cori et al. 2013). */
  private static final int FEWEST_CASES = 12;

  static RenewalMethod of(
      Request request, CaseSeries local, GrowthToR conversion, Progress progress) {
    SerialInterval interval =
        conversion instanceof SerialInterval given
            ? given
            : SerialInterval.Parametric.impliedBy(conversion);
    CaseSeries all =
        request
            .find(RtSettings.IMPORTED)
            .map(column -> withImported(request, column, local, progress))
            .orElse(local);
    return new RenewalMethod(
        local, interval, new Renewal(local, all, interval, request.get(RtSettings.PRIOR)));
  }

  private static CaseSeries withImported(
      Request request, String column, CaseSeries local, Progress progress) {
    Choices choices = CaseInput.choices(request).with(Choice.COUNT, column);
    CaseSeries imported =
        new CaseReader(request.cases(), choices, ReadingListener.NONE)
            .read(progress.silent())
            .sound();
    Timeline timeline = local.timeline();
    if (!imported
        .timeline()
        .label(imported.timeline().all())
        .equals(timeline.label(timeline.all()))) {
      throw new InputException(
          "The imported and the local cases must cover the same periods. Write 0 where there were none.");
    }
    return new CaseSeries(
        timeline, CaseCharts.over(timeline.all(), i -> local.count(i) + imported.count(i)));
  }

  @Override
  public Estimate estimate(Window window) {
    Renewal.GammaBelief posterior = renewal.estimate(window);
    return new Estimate(window, posterior.interval(), Optional.empty(), posterior.sd());
  }

  @Override
  public int defaultWidth() {
    return Math.clamp(series.size() - 1, 1, series.timeline().step() == Step.DAY ? 7 : 3);
  }

  /** The first period has no infectors, so no window starts there. */
  @Override
  public Optional<Window> endingAt(int last, int width) {
    return RtMethod.super.endingAt(last, width).filter(window -> window.first() > 0);
  }

  @Override
  public List<String> caveats(Estimate estimate) {
    List<String> caveats = new ArrayList<>();
    Window window = estimate.window();
    caveats.add(
        "The interval assumes Poisson counts and a known serial interval, so it is usually too narrow.");
    int[] usable = renewal.usable(window);
    int unusable = series.reported(window).length - usable.length - (window.first() == 0 ? 1 : 0);
    if (unusable > 0) {
      caveats.add(
          "Rt for "
              + series.timeline().describe(window)
              + " leaves out "
              + series.timeline().periods(unusable)
              + " whose infectors fall in a gap.");
    }
    if (Arrays.stream(usable).mapToDouble(series::count).sum() < FEWEST_CASES) {
      caveats.add(
          "With fewer than "
              + FEWEST_CASES
              + " cases in "
              + series.timeline().describe(window)
              + ", that estimate leans on the prior.");
    }
    if (series.timeline().elapsed(window.first()) < 2 * interval.meanDays()) {
      caveats.add(
          "The method assumes no cases before the file starts. If there were some, Rt is too high in the first two serial intervals.");
    }
    return caveats;
  }
}
