package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.solver.derivative.Chain;
import org.limen.solver.derivative.Gradient;
import org.limen.solver.derivative.NoDerivativeException;
import org.limen.solver.store.Stages;
import org.limen.threshold.sensitivity.R0Gradient;

/**
 * Output formulas with their gradients by some parameters and start values. They are exact for all
 * that {@link RunQueries} covers and for R0, and central differences for the other queries. For one
 * thread.
 */
public final class OutputGradients {
  /** The step of a difference, as a share of the unknown: about the cube root of a run's error. */
  private static final double STEP_SHARE = 1e-4;

  /** An unknown near zero is taken to be at least this share of its range. */
  private static final double LEAST_SIZE = 0.01;

  private static final int LONGEST_NAME = 60;

  private final Values base;
  private final List<Expr> unknowns;
  private final List<Range> ranges;
  private final Horizon horizon;
  private final Progress progress;
  private final Chain chain;
  private final Composition composition;
  private final List<Expr.Query> queries;
  private final int[] onRun;
  private final int[] others;
  private final RunQueries runQueries;

  /** The position of {@code r0()} among the queries, if its eigenvectors can give its slopes. */
  private final int threshold;

  private final R0Gradient r0Gradient;

  /** The unknowns are references to parameters, or to states for their start values. */
  public OutputGradients(
      Values base,
      List<Expr> unknowns,
      List<Range> ranges,
      List<Expr> formulas,
      Horizon horizon,
      Progress progress) {
    this.base = base;
    this.unknowns = List.copyOf(unknowns);
    this.ranges = List.copyOf(ranges);
    this.horizon = horizon;
    this.progress = progress.silent();
    chain = new Chain(base, unknowns);
    composition = new Composition(formulas, chain.moved());
    queries = composition.queries();
    onRun = IntStream.range(0, queries.size()).filter(this::isOnRun).toArray();
    int[] parameters =
        Exprs.find(unknowns, Expr.Param.class).stream().mapToInt(Expr.Param::index).toArray();
    threshold =
        parameters.length == unknowns.size() ? queries.indexOf(OutputFormula.r0().expr()) : -1;
    r0Gradient =
        threshold < 0
            ? null
            : new R0Gradient(
                valuesAt(ranges.stream().mapToDouble(range -> range.at(0.5)).toArray()),
                parameters);
    others =
        IntStream.range(0, queries.size()).filter(k -> !isOnRun(k) && k != threshold).toArray();
    runQueries =
        onRun.length == 0
            ? null
            : new RunQueries(
                base.model(), Arrays.stream(onRun).mapToObj(queries::get).toList(), chain.moved());
  }

  /**
   * The formulas with the unknowns at these numbers.
   *
   * @throws AnalysisException if a query has no answer there
   */
  public Point at(double[] numbers) {
    return new Point(numbers.clone());
  }

  /** The formulas at one point. */
  public final class Point {
    private final double[] numbers;
    private final Values values;
    private final double[] answers = new double[queries.size()];
    private final RunQueries.Answered answered;
    private final R0Gradient.Result r0;

    private Point(double[] numbers) {
      this.numbers = numbers;
      values = valuesAt(numbers);
      answered =
          runQueries == null
              ? null
              : runQueries.run(values.parameters(), values.start(), Stages.NONE, horizon, progress);
      for (int k = 0; k < onRun.length; k++) {
        answers[onRun[k]] = answered.answers()[k];
      }
      r0 = threshold < 0 ? null : r0Gradient.at(values, progress);
      if (r0 != null) {
        answers[threshold] = r0.r0();
      }
      double[] rest = evaluate(others, values);
      for (int k = 0; k < others.length; k++) {
        answers[others[k]] = rest[k];
      }
    }

    public double[] values() {
      return composition.values(answers, values.parameters());
    }

    /** The derivative by each unknown of the sum of the formulas times these weights. */
    public double[] gradient(double... weights) {
      Composition.Slopes slopes = composition.pull(answers, values.parameters(), weights);
      double[] byParameter = slopes.byParameter();
      double[] byStart = new double[values.model().states().size()];
      IntStream inexact = Arrays.stream(others);
      try {
        addRun(slopes.byAnswer(), byParameter, byStart);
      } catch (NoDerivativeException differencesWillDo) {
        inexact = IntStream.concat(inexact, Arrays.stream(onRun));
      }
      double[] gradient = chain.pull(values, byParameter, byStart);
      for (int j = 0; r0 != null && slopes.byAnswer()[threshold] != 0 && j < gradient.length; j++) {
        gradient[j] += slopes.byAnswer()[threshold] * r0.slopes()[j];
      }
      int[] left = inexact.filter(k -> slopes.byAnswer()[k] != 0).toArray();
      for (int j = 0; left.length > 0 && j < gradient.length; j++) {
        gradient[j] += difference(j, left, slopes.byAnswer());
      }
      return gradient;
    }

    private void addRun(double[] byAnswer, double[] byParameter, double[] byStart) {
      double[] weights = Arrays.stream(onRun).mapToDouble(k -> byAnswer[k]).toArray();
      if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
        Gradient pulled = answered.run().pull(answered.readings(), weights, progress);
        Arrays.setAll(byParameter, k -> byParameter[k] + pulled.parameters()[0][k]);
        Arrays.setAll(byStart, i -> pulled.start()[i]);
      }
    }

    private double difference(int unknown, int[] which, double[] weights) {
      Range range = ranges.get(unknown);
      double step = STEP_SHARE * Math.max(Math.abs(numbers[unknown]), LEAST_SIZE * range.width());
      double low = Math.max(numbers[unknown] - step, range.low());
      double high = Math.min(numbers[unknown] + step, range.high());
      double[] moved = numbers.clone();
      moved[unknown] = low;
      double[] below = evaluate(which, valuesAt(moved));
      moved[unknown] = high;
      double[] above = evaluate(which, valuesAt(moved));
      double sum = 0;
      for (int k = 0; k < which.length; k++) {
        sum += weights[which[k]] * (above[k] - below[k]);
      }
      return high > low ? sum / (high - low) : 0;
    }
  }

  private boolean isOnRun(int query) {
    return RunQueries.covers(queries.get(query));
  }

  private double[] evaluate(int[] which, Values values) {
    if (which.length == 0) {
      return new double[0];
    }
    List<OutputFormula> formulas = new ArrayList<>();
    for (int k : which) {
      formulas.add(
          new OutputFormula(ExprPrinter.brief(queries.get(k), LONGEST_NAME), queries.get(k)));
    }
    Evaluation result =
        Outputs.of(base.model(), formulas).evaluator(horizon).evaluate(values, progress);
    return IntStream.range(0, which.length).mapToDouble(result::require).toArray();
  }

  private Values valuesAt(double[] numbers) {
    int[] all = IntStream.range(0, numbers.length).toArray();
    int[] starts = Arrays.stream(all).filter(k -> Exprs.stateRead(unknowns.get(k)) >= 0).toArray();
    int[] rest = Arrays.stream(all).filter(k -> Exprs.stateRead(unknowns.get(k)) < 0).toArray();
    try {
      return base.withNumbers(
          Arrays.stream(rest).map(k -> ((Expr.Param) unknowns.get(k)).index()).toArray(),
          Arrays.stream(rest).mapToDouble(k -> numbers[k]).toArray(),
          Arrays.stream(starts).map(k -> Exprs.stateRead(unknowns.get(k))).toArray(),
          Arrays.stream(starts).mapToDouble(k -> numbers[k]).toArray());
    } catch (InputException impossibleValues) {
      throw new AnalysisException(impossibleValues.getMessage(), impossibleValues);
    }
  }
}
