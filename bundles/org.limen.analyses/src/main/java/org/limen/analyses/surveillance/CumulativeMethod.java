package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.Numbers;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.CountRegression;
import org.limen.surveillance.rt.CumulativeCurve;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Interval;
import org.limen.surveillance.rt.NoEstimate;

/** Rt from the trend of the running total. */
record CumulativeMethod(CaseSeries series, GrowthToR conversion) implements RtMethod {
  static final String BLIND_SPOT =
      "The cumulative method cannot see a decline: a running total always rises, so flat or falling counts also give"
          + " an Rt above 1, and the interval is too narrow. Use it only on a rising outbreak.";

  private static final int TEN_WEEKS = 70;

  CumulativeCurve curve() {
    return new CumulativeCurve(series);
  }

  @Override
  public Estimate estimate(Window window) {
    GrowthFit fit = curve().fit(window);
    return new Estimate(
        window, fit.rate().map(conversion::reproductionNumber), Optional.of(fit), Double.NaN);
  }

  @Override
  public int defaultWidth() {
    return Math.min(
        series.size(), series.timeline().periodsIn(TEN_WEEKS, CountRegression.FEWEST + 1));
  }

  /** The windows grow from the start of each year. */
  @Override
  public Optional<Window> endingAt(int last, int width) {
    return Optional.of(new Window(series.timeline().firstOfYear(last), last))
        .filter(window -> window.length() >= width);
  }

  @Override
  public List<String> caveats(Estimate estimate) {
    List<String> caveats = new ArrayList<>();
    Timeline timeline = series.timeline();
    int origin = timeline.firstOfYear(estimate.window().first());
    if (!timeline.opensYear(origin)) {
      caveats.add(
          "The running total starts with the file, in "
              + timeline.label(origin)
              + ", and not with the year.");
    }
    try {
      Interval rt = new GrowthMethod(series, conversion).estimate(estimate.window()).rt();
      if (rt.low() <= 1) {
        caveats.add(
            "New cases in this window are "
                + (rt.high() < 1 ? "falling" : "not clearly rising")
                + ": their own trend gives Rt "
                + Numbers.apartFrom(rt.value(), 1)
                + ".");
      }
    } catch (NoEstimate e) {
      caveats.add("New cases in this window show no trend of their own: " + e.getMessage() + ".");
    }
    return caveats;
  }
}
