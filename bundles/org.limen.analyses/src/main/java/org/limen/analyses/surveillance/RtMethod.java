package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.limen.model.Progress;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.Interval;
import org.limen.surveillance.rt.NoEstimate;

/** One way to estimate Rt over a window of a series. */
sealed interface RtMethod permits GrowthMethod, CumulativeMethod, RenewalMethod {
  /**
   * @param fit the curve behind it, for the methods that fit one
   * @param sd the posterior standard deviation, for the method that has one; else NaN
   */
  record Estimate(Window window, Interval rt, Optional<GrowthFit> fit, double sd) {}

  /**
   * @throws org.limen.surveillance.rt.NoEstimate if the counts do not support one
   */
  Estimate estimate(Window window);

  int defaultWidth();

  /** The window of the series that ends in a period, if there is room for one. */
  default Optional<Window> endingAt(int last, int width) {
    return last + 1 < width ? Optional.empty() : Optional.of(new Window(last + 1 - width, last));
  }

  /** The estimates that end within a span. Where there is none, the reason is passed on. */
  default List<Estimate> sliding(
      CaseSeries series, Window span, int width, Progress progress, Consumer<String> reasons) {
    List<Estimate> estimates = new ArrayList<>();
    for (int last : series.reported(span)) {
      progress.checkCancelled();
      progress.report((last - span.first()) / (double) span.length());
      try {
        endingAt(last, width).map(this::estimate).ifPresent(estimates::add);
      } catch (NoEstimate e) {
        reasons.accept(e.getMessage());
      }
    }
    return estimates;
  }

  /** What an estimate over this window does not claim. */
  List<String> caveats(Estimate estimate);
}
