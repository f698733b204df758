package org.limen.analyses.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.surveillance.rt.Interval;

/** How an Rt that came through a model depends on the model's parameters. */
record RtSensitivity(Request request, Sink sink, ModelConversion conversion, Interval rate) {
  private static final double STEP = 1e-3;
  private static final double NO_EFFECT = 1e-6;
  private static final double SLIGHT_EFFECT = 1e-3;
  private static final int MOST_PARAMETERS = 60;

  /**
   * @param overDeclaredRanges whether to give a range even if no uncertain parameters are named
   */
  void report(boolean overDeclaredRanges, Progress progress) {
    Values values = conversion.values();
    double rt = conversion.reproductionNumber(rate.value());
    List<Parameter> parameters = values.model().parameters();
    List<Variation> declared = new ArrayList<>();
    if (rt > 0 && parameters.size() <= MOST_PARAMETERS) {
      Sink.Rows rows =
          sink.table(
              Table.summary(
                  "elasticities",
                  "Change in Rt, in percent, for 1% more of each, at this growth rate",
                  List.of("parameter", "elasticity")));
      double byRate =
          (conversion.reproductionNumber(rate.value() * (1 + STEP))
                  - conversion.reproductionNumber(rate.value() * (1 - STEP)))
              / (2 * STEP * rt);
      rows.add(Data.of("growth rate"), Data.of(byRate));
      Data.Fields elasticities = Data.fields();
      for (int i = 0; i < parameters.size(); i++) {
        progress.checkCancelled();
        Factor factor = new Factor(parameters.get(i).name(), false, i);
        double elasticity = elasticity(factor, rt);
        elasticities = elasticities.with(factor.name(), elasticity);
        if (elasticity != 0) {
          rows.add(Data.of(factor.name()), Data.of(elasticity));
        }
        if (Math.abs(elasticity) > SLIGHT_EFFECT) {
          parameters
              .get(i)
              .range()
              .ifPresent(
                  range -> declared.add(new Variation(factor, new Distribution.Uniform(range))));
        }
      }
      sink.value("elasticities", elasticities);
      sink.value("growth_rate_elasticity", byRate);
    }
    List<Variation> uncertain =
        request.has(RtSettings.VARY)
            ? request.all(RtSettings.VARY)
            : overDeclaredRanges ? declared : List.of();
    if (!uncertain.isEmpty()) {
      range(uncertain, progress);
    }
  }

  private double elasticity(Factor factor, double rt) {
    Values values = conversion.values();
    double value = factor.in(values);
    if (value == 0 || Double.isInfinite(value)) {
      return 0;
    }
    double change =
        at(factor.set(values, value * (1 + STEP)), rate.value())
            - at(factor.set(values, value * (1 - STEP)), rate.value());
    double elasticity = change / (2 * STEP * rt);
    return Math.abs(elasticity) < NO_EFFECT ? 0 : elasticity;
  }

  private void range(List<Variation> uncertain, Progress progress) {
    double low = extreme(uncertain, rate.low(), -1, progress);
    double high = extreme(uncertain, rate.high(), 1, progress);
    String over =
        uncertain.stream()
            .map(
                v ->
                    v.name()
                        + " "
                        + Numbers.brief(v.range().low())
                        + " to "
                        + Numbers.brief(v.range().high()))
            .collect(Collectors.joining(", "));
    if (Double.isNaN(low + high)) {
      sink.missing("rt_range", "The model gives no Rt at some ends of the ranges.");
      sink.warning(
          "no-rt-range",
          "There is no range of Rt: the model gives none at some ends of "
              + over
              + ". Narrow them with --vary.");
      return;
    }
    double susceptible = request.get(RtSettings.SUSCEPTIBLE);
    sink.value("rt_range", Data.numbers(low, high));
    sink.value("r_all_susceptible_range", Data.numbers(low / susceptible, high / susceptible));
    String all =
        susceptible < 1
            ? "; with all susceptible, "
                + Numbers.brief(low / susceptible)
                + " to "
                + Numbers.brief(high / susceptible)
            : "";
    sink.finding(
        Finding.detail(
            "Over the growth rate's interval and "
                + over
                + ", Rt spans "
                + Numbers.brief(low)
                + " to "
                + Numbers.brief(high)
                + all
                + "."));
  }

  /**
   * Moves each parameter in turn to its better end, twice over. Exact where Rt is monotonic in
   * each.
   */
  private double extreme(List<Variation> uncertain, double growth, int sign, Progress progress) {
    Values values = conversion.values();
    double extreme = Double.NaN;
    for (int pass = 0; pass < 2; pass++) {
      for (Variation variation : uncertain) {
        progress.checkCancelled();
        Values low = variation.factor().set(values, variation.range().low());
        Values high = variation.factor().set(values, variation.range().high());
        double atLow = sign * at(low, growth);
        double atHigh = sign * at(high, growth);
        extreme = sign * Math.max(atLow, atHigh);
        if (Double.isNaN(extreme)) {
          return extreme;
        }
        values = atLow > atHigh ? low : high;
      }
    }
    return extreme;
  }

  private double at(Values values, double growth) {
    return at(conversion, values, growth);
  }

  /** The Rt that other values give a growth rate, or NaN if they give none. */
  static double at(ModelConversion conversion, Values values, double growth) {
    try {
      return conversion.with(values).reproductionNumber(growth);
    } catch (AnalysisException | InputException e) {
      return Double.NaN;
    }
  }
}
