package org.limen.analyses.surveillance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.fitting.ErrorModel;
import org.limen.fitting.FitProblem;
import org.limen.fitting.FittedCurve;
import org.limen.fitting.Misfit;
import org.limen.fitting.Predictions;
import org.limen.fitting.RandomWalk;
import org.limen.fitting.ReportingDelay;
import org.limen.fitting.Series;
import org.limen.fitting.Unknown;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Offer;
import org.limen.scenario.Request;
import org.limen.scenario.Row;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.scenario.file.Provenance;

/**
 * What a fit's settings come to.
 *
 * @param plain the model's values, with nothing drifting
 * @param drift the parameter that does, if any
 */
record FitSetup(
    Values plain, List<Observed> observed, FitProblem problem, Optional<Drifting> drift) {
  static final Setting<Variation> ESTIMATE =
      CommonSettings.variation(
              "estimate",
              "Estimate",
              "A parameter or start value to estimate, with its bounds or, for a Bayesian fit, its prior. A bare name takes the model's range.")
          .repeatable();

  static final Setting<Distribution> REPORTING =
      Setting.of(
              "reporting",
              "Reporting share",
              "The share of the flow that is reported: a number, bounds to estimate it within, or a prior.",
              Setting.Kind.TEXT,
              FitSetup::spread)
          .check(
              share ->
                  share.range().low() >= 0 && share.range().high() > 0 && share.range().high() <= 1,
              "a share above 0 and at most 1, or bounds such as 0.01:1. To scale by a population, multiply --flow")
          .orElse("1")
          .hint("SHARE|LOW:HIGH|DIST");

  static final Setting<ErrorModel> ERRORS =
      Setting.choice(
              "errors", "Errors", "How the counts scatter about the model.", ErrorModel.class)
          .orElse("negative-binomial");

  static final Setting<Double> OFFSET =
      Setting.number(
              "offset",
              "Time of the first count",
              "The model's time at which the first period starts. By default 0, or what the model's start date makes it.")
          .check(time -> time >= 0, "0 or more")
          .advanced();

  static final Setting<Expr> DELAY =
      Setting.of(
              "delay",
              "Reporting delay",
              "The mean time from a case to its report, in the model's unit: a number, or a parameter that may be estimated.",
              Setting.Kind.TEXT,
              (text, request) -> {
                if (!(request.number(text) > 0)) {
                  throw new InputException("A delay must be above 0.");
                }
                return FormulaParser.of(request.model()).parseFixed(text, text);
              })
          .hint("TIME")
          .advanced();

  static final Setting<Double> DELAY_SPREAD =
      Setting.positive(
              "delay-spread",
              "Spread of the delay",
              "Its standard deviation as a share of its mean, from 0.2 to 1.")
          .check(share -> share >= 0.2 && share <= 1, "from 0.2 to 1")
          .orElse("0.5")
          .advanced();

  static final Setting<String> DRIFT =
      Setting.parameter(
              "drift",
              "Drifting parameter",
              "A parameter that changes over time, as a random walk of its logarithm. Its estimate is its value at the end.")
          .advanced();

  static final Setting<Double> DRIFT_SD =
      Setting.positive(
              "drift-sd",
              "Size of the drift",
              "The standard deviation of that logarithm's change in 30 days.")
          .orElse("0.2")
          .advanced();

  private static final double DRIFT_DAYS = 30;

  /** A drifting parameter takes a step in so many periods at most. */
  private static final int PERIODS_PER_STEP = 4;

  /** A parameter that drifts, from one time to another. */
  record Drifting(String name, RandomWalk walk, double from, double to) {}

  static FitSetup of(Request request, Sink sink, Progress progress) {
    Distribution share = request.get(REPORTING);
    List<Unknown> unknowns = new ArrayList<>();
    request
        .all(ESTIMATE)
        .forEach(each -> unknowns.add(Unknown.of(Optional.of(each.factor()), each.distribution())));
    if (!share.isConstant()) {
      unknowns.add(Unknown.of(Optional.empty(), share));
    }
    if (unknowns.isEmpty()) {
      throw new InputException("Say what to estimate, as in --estimate NAME=LOW:HIGH.");
    }
    Model model = request.model();
    double daysPerUnit = Predictions.daysPerUnit(model);
    List<Observed> observed = Observed.read(request, sink, progress);
    double firstDay = observed.stream().mapToDouble(Observed::firstDay).min().orElseThrow();
    double offset =
        request.find(OFFSET).orElseGet(() -> byCalendar(model, observed.getFirst(), firstDay));
    List<Series> series =
        observed.stream()
            .map(
                each ->
                    Series.of(
                        model,
                        each.formula(),
                        each.isLevel(),
                        offset + (each.firstDay() - firstDay) / daysPerUnit,
                        each.series().timeline().part(each.window())))
            .toList();
    Optional<Drifting> drift =
        request.find(DRIFT).map(name -> drifting(request, name, series, offset, daysPerUnit));
    Values values = drift.map(each -> each.walk().values()).orElse(request.values());
    drift.ifPresent(each -> unknowns.addAll(each.walk().steps()));
    UnaryOperator<Expr> rewrite =
        drift.map(each -> each.walk().rewrite()).orElse(UnaryOperator.identity());
    Predictions predictions =
        new Predictions(
            values.model(),
            series.stream()
                .map(
                    each -> new Series(rewrite.apply(each.formula()), each.isLevel(), each.times()))
                .toList(),
            request
                .find(DELAY)
                .map(mean -> ReportingDelay.of(mean, request.get(DELAY_SPREAD)))
                .orElse(ReportingDelay.NONE));
    double[] counts =
        observed.stream().flatMapToDouble(each -> DoubleStream.of(each.values())).toArray();
    return new FitSetup(
        request.values(),
        observed,
        new FitProblem(
            values, predictions, counts, share.quantile(0.5), unknowns, request.get(ERRORS)),
        drift);
  }

  /** A number, or a distribution. */
  static Distribution spread(String text, Request request) {
    try {
      double number = request.number(text);
      return new Distribution.Uniform(new Range(number, number));
    } catch (InputException notANumber) {
      return Distribution.parse(text, request::number);
    }
  }

  /** The values of today, with the unknowns at these numbers. */
  Values today(double[] numbers) {
    return problem.plainWith(plain, numbers);
  }

  /** The same for values of the model that was fitted. */
  Values withoutDrift(Values fitted) {
    return drift.isEmpty()
        ? fitted
        : today(
            problem.unknowns().stream()
                .mapToDouble(each -> each.factor().map(factor -> factor.in(fitted)).orElse(0.0))
                .toArray());
  }

  /** How a headline begins. */
  String fitted() {
    Observed first = observed.getFirst();
    return "Fitted to "
        + (observed.size() > 1 ? observed.size() + " series over " : "")
        + first.series().timeline().describe(first.window());
  }

  /** What a headline calls R0. */
  String r0() {
    return drift.isPresent() ? "R0 at the end" : "R0";
  }

  /** The unknowns that are values of the model, with their positions among all. */
  SequencedMap<Integer, Factor> factors() {
    SequencedMap<Integer, Factor> factors = new LinkedHashMap<>();
    for (int j = 0; j < problem.unknowns().size(); j++) {
      if (!problem.unknowns().get(j).isStep() && problem.unknowns().get(j).factor().isPresent()) {
        factors.put(j, problem.unknowns().get(j).factor().get());
      }
    }
    return factors;
  }

  Offer offer(double[] numbers) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> start = new LinkedHashMap<>();
    factors()
        .forEach(
            (j, factor) -> (factor.isStart() ? start : parameters).put(factor.name(), numbers[j]));
    return new Offer("Make these fitted values a scenario", parameters, start);
  }

  /** Warns of what the residuals show, and says whether they show anything. */
  boolean warn(Misfit misfit, Sink sink) {
    misfit.warnings().forEach(sink::warning);
    sink.value("misses", Data.of(misfit.misses()));
    if (misfit.misses()) {
      sink.warning(
          Provenance.MISFIT,
          "The fit misses the data, so its values describe no real place and support no advice.");
    }
    drift.ifPresent(
        each ->
            sink.finding(
                Finding.caveat(
                        each.name()
                            + " drifted during the fit. A scenario made from it holds "
                            + each.name()
                            + " at its last value from the start, so it describes today and does not retrace the counts.")
                    .about("drift")));
    return !misfit.warnings().isEmpty();
  }

  /** The table of observations beside a curve. */
  void tabulate(FittedCurve curve, Sink sink) {
    boolean several = observed.size() > 1;
    List<String> columns = new ArrayList<>(List.of("date", "cases", "fitted", "residual"));
    if (several) {
      columns.add("series");
    }
    Sink.Rows rows = sink.table(Table.detail("fitted", "Counts and fitted values", columns));
    double[] residuals = curve.residuals();
    int i = 0;
    for (Observed each : observed) {
      for (int period = each.window().first(); period <= each.window().last(); period++, i++) {
        List<Data> cells =
            List.of(
                Data.of(each.series().timeline().start(period)),
                Data.of(each.series().count(period)),
                Data.of(curve.expected()[i]),
                Data.of(residuals[i]),
                Data.of(each.name()));
        rows.add(Row.of(cells.subList(0, columns.size())));
      }
    }
  }

  private static double byCalendar(Model model, Observed first, double firstDay) {
    if (model.calendar().isEmpty() || !first.series().timeline().isDated()) {
      return 0;
    }
    LocalDate date = LocalDate.ofEpochDay((long) firstDay);
    double time = model.calendar().get().timeOf(date);
    if (time < 0) {
      throw new InputException(
          "The counts begin on "
              + date
              + ", before the model's start. Give a later --window, or an earlier --start-date.");
    }
    return time;
  }

  private static Drifting drifting(
      Request request, String name, List<Series> series, double from, double daysPerUnit) {
    double to =
        series.stream()
            .mapToDouble(each -> each.times()[each.times().length - 1])
            .max()
            .orElseThrow();
    int periods = series.stream().mapToInt(Series::size).max().orElseThrow();
    double days = (to - from) * daysPerUnit;
    int steps =
        Math.clamp(
            Math.min(periods / PERIODS_PER_STEP, Math.round(2 * days / DRIFT_DAYS)),
            1,
            RandomWalk.MOST);
    double deviation = request.get(DRIFT_SD) * Math.sqrt(days / steps / DRIFT_DAYS);
    return new Drifting(
        name,
        RandomWalk.of(
            request.values(), request.model().parameterIndex(name), from, to, steps, deviation),
        from,
        to);
  }
}
