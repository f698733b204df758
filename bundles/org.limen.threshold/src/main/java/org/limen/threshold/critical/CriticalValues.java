package org.limen.threshold.critical;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.data.Records;

/**
 * The values of one parameter at which R0 is 1.
 *
 * @param crossings in ascending order; a rising one has R0 above 1 on its upper side
 * @param best the scanned value at which a rare infection grows most slowly
 * @param bestGrowth that growth rate
 * @param growth the growth rate at each scanned value; NaN where there is no threshold
 * @param undefined the scanned stretches in which there is no threshold
 * @param reason why not, for the first of them
 */
public record CriticalValues(
    List<Scan.Crossing> crossings,
    double best,
    double bestGrowth,
    SortedMap<Double, Double> growth,
    List<Range> undefined,
    Optional<String> reason) {
  private static final int INTERVALS = 24;
  private static final int MANY_STATES = 100;

  public static CriticalValues find(Values values, int parameter, Range range, Progress progress) {
    return find(values, parameter, range, Campaigns.REFUSE, progress);
  }

  /** Fails, with the reason, if there is no threshold anywhere in the range. */
  public static CriticalValues find(
      Values values, int parameter, Range range, Campaigns campaigns, Progress progress) {
    GrowthSurface growth = new GrowthSurface(campaigns, progress);
    int[] varied = {parameter};
    boolean costly =
        values.model().states().size() > MANY_STATES || !Records.of(values.model()).isEmpty();
    Scan scan =
        new Scan(
            x -> growth.at(values, varied, x),
            range,
            costly ? INTERVALS / 3 : INTERVALS,
            costly ? 1e-9 : 1e-11,
            progress);
    Map.Entry<Double, Double> best =
        scan.samples().entrySet().stream()
            .filter(sample -> !sample.getValue().isNaN())
            .min(Comparator.comparingDouble(Map.Entry::getValue))
            .orElseThrow(() -> growth.failure().orElseThrow());
    List<Range> undefined = new ArrayList<>();
    boolean open = false;
    for (Map.Entry<Double, Double> sample : scan.samples().entrySet()) {
      if (sample.getValue().isNaN()) {
        undefined.add(
            new Range(open ? undefined.removeLast().low() : sample.getKey(), sample.getKey()));
      }
      open = sample.getValue().isNaN();
    }
    return new CriticalValues(
        scan.crossings(),
        best.getKey(),
        best.getValue(),
        scan.samples(),
        undefined,
        growth.failure().map(Throwable::getMessage));
  }

  /** The values alone. */
  public List<Double> values() {
    return crossings.stream().map(Scan.Crossing::value).toList();
  }

  /** The crossing that is closest to a value. */
  public Optional<Scan.Crossing> nearest(double value) {
    return crossings.stream()
        .min(Comparator.comparingDouble(crossing -> Math.abs(crossing.value() - value)));
  }
}
