package org.limen.analyses.surveillance;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.CountRegression;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.GrowthToR;

/** Rt from the trend of new cases. */
final class GrowthMethod implements RtMethod {
  private static final int SIX_WEEKS = 42;

  private final CaseSeries series;
  private final GrowthToR conversion;
  private final CountRegression regression;

  GrowthMethod(CaseSeries series, GrowthToR conversion) {
    this.series = series;
    this.conversion = conversion;
    regression = new CountRegression(series);
  }

  @Override
  public Estimate estimate(Window window) {
    GrowthFit fit = regression.fit(window);
    return new Estimate(
        window, fit.rate().map(conversion::reproductionNumber), Optional.of(fit), Double.NaN);
  }

  @Override
  public int defaultWidth() {
    return Math.min(
        series.size(), series.timeline().periodsIn(SIX_WEEKS, CountRegression.FEWEST + 1));
  }

  @Override
  public List<String> caveats(Estimate estimate) {
    GrowthFit fit = estimate.fit().orElseThrow();
    Window window = fit.window();
    double[] residuals =
        CaseCharts.of(
            series.reported(window),
            period -> {
              double mean = fit.cases(series.timeline(), period);
              return (series.count(period) - mean)
                  / Math.sqrt(mean * (1 + fit.dispersion() * mean));
            });
    int n = residuals.length;
    double lagged = IntStream.range(1, n).mapToDouble(i -> residuals[i] * residuals[i - 1]).sum();
    double squares = IntStream.range(0, n).mapToDouble(i -> residuals[i] * residuals[i]).sum();
    boolean inRuns = squares > 0.5 * n && lagged > squares * Math.max(0.3, 2 / Math.sqrt(n));
    return inRuns
        ? List.of(
            "Growth is not steady in this window: the counts stay above or below the curve for long runs. Rt is an average, and its interval is too narrow.")
        : List.of();
  }
}
