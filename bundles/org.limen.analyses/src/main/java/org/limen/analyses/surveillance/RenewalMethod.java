package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Request;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.reading.CaseReader;
import org.limen.surveillance.rt.EquivalentGrowth;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Interval;
import org.limen.surveillance.rt.Renewal;
import org.limen.surveillance.rt.SerialInterval;
import org.limen.tables.cell.Step;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.ReadingListener;

/**
 * Rt from the renewal equation.
 *
 * @param toModel carries an estimate over to the model, where the interval stands in for one
 * @param poisson whether the interval stays that of Poisson counts, however they scatter
 */
record RenewalMethod(
    CaseSeries series,
    SerialInterval interval,
    Renewal renewal,
    DoubleUnaryOperator toModel,
    boolean poisson)
    implements RtMethod {
  /** With fewer cases the posterior's coefficient of variation passes 0.3 (Cori et al. 2013). */
  private static final int FEWEST_CASES = 12;

  static final String START_UP =
      "The method assumes no cases before the file starts. If there were some, Rt is too high in the first two serial intervals.";

  /** The method for any series, with the work on a model done once. */
  static Function<CaseSeries, RtMethod> of(
      Request request, GrowthToR conversion, Progress progress) {
    SerialInterval interval =
        conversion instanceof SerialInterval given
            ? given
            : SerialInterval.Parametric.impliedBy(conversion);
    DoubleUnaryOperator toModel =
        interval == conversion ? r -> r : new EquivalentGrowth(interval, conversion)::carry;
    // Weights by period are EpiEstim's own form, and give its interval unless told otherwise.
    boolean poisson =
        request
            .find(RtSettings.ERRORS)
            .map("poisson"::equals)
            .orElse(request.has(RtSettings.SERIAL_WEIGHTS));
    return local -> {
      CaseSeries all =
          request
              .find(RtSettings.IMPORTED)
              .map(column -> withImported(request, column, local, progress))
              .orElse(local);
      return new RenewalMethod(
          local,
          interval,
          new Renewal(local, all, interval, request.get(RtSettings.PRIOR)),
          toModel,
          poisson);
    };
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
    Renewal.GammaBelief belief =
        poisson ? posterior : renewal.widened(window, posterior).orElse(posterior);
    Interval own = belief.interval();
    Interval rt = own.map(toModel);
    return new Estimate(
        window,
        rt,
        Optional.empty(),
        belief.sd() * ((rt.high() - rt.low()) / (own.high() - own.low())));
  }

  /** The cases that a period would have at the R of a window. */
  double[] expected(Window window) {
    double r = renewal.estimate(window).mean();
    return CaseCharts.over(window, i -> r * renewal.infectiousness(i));
  }

  /** What to say if the counts scatter more than Poisson ones. */
  Optional<String> overdispersion(Window window) {
    Renewal.GammaBelief posterior = renewal.estimate(window);
    return renewal
        .widened(window, posterior)
        .map(wide -> (poisson ? wide : posterior).interval().map(toModel))
        .map(
            other ->
                Numbers.apartFrom(other.low(), 1) + " to " + Numbers.apartFrom(other.high(), 1))
        .map(
            other ->
                poisson
                    ? "The counts scatter more than the Poisson counts that this interval assumes, so it is too narrow. With --errors negative-binomial it is "
                        + other
                        + "."
                    : "The counts scatter more than Poisson counts, and the interval allows for that. EpiEstim's, by --errors poisson, is "
                        + other
                        + ".");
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
        "The interval takes the serial interval as known, and R as constant within the window.");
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
      caveats.add(START_UP);
    }
    return caveats;
  }
}
