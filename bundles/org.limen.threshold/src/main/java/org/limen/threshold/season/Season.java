package org.limen.threshold.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.threshold.critical.Scan;

/**
 * R0 by date, over one period or a whole record, and the times between which it is above 1.
 *
 * @param r0 at each time; NaN where there is none
 * @param spans in order. In a period, one that runs over the end goes on past it.
 * @param sampled whether the data have rows between the times, so that spells may be missed
 * @param gap why there is no R0 at some times, if so
 */
public record Season(
    double[] times, double[] r0, List<Range> spans, boolean sampled, Optional<String> gap) {
  /** Enough for a smooth curve, as formulas of the time give. */
  private static final int FEWEST_INTERVALS = 48;

  /**
   * States times dates. A model with pulses gets fewer, as each date then costs so many times more.
   */
  private static final int WORK = 150_000;

  private static final int WORK_OF_PULSES = 30;

  /**
   * More edges than this are the flicker of daily weather, and are not sought between the dates.
   */
  private static final int MOST_EXACT_EDGES = 8;

  private static final double ACCURACY = 1e-7;

  /**
   * @param repeats whether the end of the span is its start again
   */
  public static Season of(Values values, Range span, boolean repeats, Progress progress) {
    Standstill still = new Standstill(values, progress);
    double[] times = times(values.model(), span, still);
    boolean sampled = still.rows(span.low(), span.high()).distinct().count() > times.length;
    List<String> reasons = new ArrayList<>();
    DoubleUnaryOperator at =
        time -> {
          try {
            return still.r0(time);
          } catch (AnalysisException | InputException undefined) {
            reasons.add(undefined.getMessage());
            return Double.NaN;
          }
        };
    double[] r0 = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      progress.report(k / (double) times.length);
      r0[k] = at.applyAsDouble(times[k]);
    }
    List<Range> spans = spans(times, r0, at);
    if (repeats && spans.size() > 1 && r0[0] > 1 && r0[r0.length - 1] > 1) {
      spans.add(new Range(spans.removeLast().low(), spans.removeFirst().high() + span.width()));
    }
    return new Season(times, r0, List.copyOf(spans), sampled, reasons.stream().findFirst());
  }

  /** The share of the time in which R0 is above 1. */
  public double share() {
    return spans.stream().mapToDouble(Range::width).sum() / (times[times.length - 1] - times[0]);
  }

  /**
   * The parts of a year, counted from time 0, in which R0 is above 1 in most years. One that runs
   * over the end of the year goes on past it.
   *
   * @param year its length
   * @param parts into how many to divide it
   */
  public List<Range> usualSpans(double year, int parts) {
    double[] votes = new double[parts];
    for (int k = 0; k < times.length; k++) {
      votes[Math.floorMod((long) Math.floor(times[k] / year * parts), parts)] += r0[k] > 1 ? 1 : -1;
    }
    List<Range> usual = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      if (votes[part] > 0) {
        double from =
            part > 0 && votes[part - 1] > 0 ? usual.removeLast().low() : year * part / parts;
        usual.add(new Range(from, year * (part + 1) / parts));
      }
    }
    if (usual.size() > 1 && votes[0] > 0 && votes[parts - 1] > 0) {
      usual.add(new Range(usual.removeLast().low(), usual.removeFirst().high() + year));
    }
    return usual;
  }

  /** Every day where there are data, or every so many days. */
  private static double[] times(Model model, Range span, Standstill still) {
    double day = model.timeUnit().map(unit -> 1 / unit.days()).orElse(1.0);
    int most =
        Math.max(
            FEWEST_INTERVALS,
            WORK / model.states().size() / (model.pulses().isEmpty() ? 1 : WORK_OF_PULSES));
    double step =
        still.hasInputs() && span.width() > FEWEST_INTERVALS * day
            ? day * Math.ceil(span.width() / day / most)
            : span.width() / FEWEST_INTERVALS;
    return DoubleStream.concat(
            IntStream.range(0, (int) Math.ceil(span.width() / step - ACCURACY))
                .mapToDouble(k -> span.low() + k * step),
            DoubleStream.of(span.high()))
        .toArray();
  }

  private static List<Range> spans(double[] times, double[] r0, DoubleUnaryOperator at) {
    int[] changes =
        IntStream.range(1, times.length).filter(k -> r0[k - 1] > 1 != r0[k] > 1).toArray();
    List<Double> edges = new ArrayList<>(r0[0] > 1 ? List.of(times[0]) : List.of());
    for (int k : changes) {
      double share = (1 - r0[k - 1]) / (r0[k] - r0[k - 1]);
      double width = times[k] - times[k - 1];
      if (Double.isNaN(share)) {
        edges.add(times[r0[k] > 1 ? k : k - 1]);
      } else if (changes.length > MOST_EXACT_EDGES) {
        edges.add(times[k - 1] + share * width);
      } else {
        edges.add(
            times[k - 1]
                + Scan.root(
                    after -> at.applyAsDouble(after == width ? times[k] : times[k - 1] + after) - 1,
                    0,
                    width,
                    ACCURACY));
      }
    }
    edges.add(times[times.length - 1]);
    return IntStream.range(0, edges.size() / 2)
        .mapToObj(k -> new Range(edges.get(2 * k), edges.get(2 * k + 1)))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
