package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Pool;
import org.limen.ensemble.Variation;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputEvaluator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.TimeUnit;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Structure;
import org.limen.planning.Discounting;
import org.limen.scenario.Analysis;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.run.VariantComparison;
import org.limen.solver.Tolerance;
import org.limen.threshold.infection.NewInfections;

/**
 * {@code compare}: a scenario's variants by what they cost and avert.
 *
 * @param alternatives the scenario's own values first
 */
record Compare(List<VariantComparison.Alternative> alternatives) implements VariantComparison {
  private static final Setting<OutputFormula> COST =
      CommonSettings.output(
              "cost",
              "Cost",
              "What a strategy costs, such as integral(50*u) or a state that adds costs up.")
          .required();
  private static final Setting<OutputFormula> BURDEN =
      CommonSettings.output(
          "burden",
          "Burden",
          "What is to be averted, such as integral(I). By default the hosts' new infections.");
  private static final Setting<Double> DISCOUNT =
      Setting.number(
              "discount",
              "Discount rate",
              "A year's rate, such as 3%, for both cost and burden. In a model with no time line, that of one unit of time.")
          .check(rate -> rate >= 0, "0 or more")
          .orElse("0")
          .hint("RATE");
  private static final Setting<Variation> UNCERTAIN =
      CommonSettings.variation(
              "uncertain",
              "Uncertain",
              "A parameter or start value with its range or distribution, for acceptability curves.")
          .repeatable();
  private static final Setting<Integer> RUNS =
      Setting.integer("n", "Runs", "How many sets of the uncertain values to try.", 10, 100_000)
          .orElse("500")
          .advanced();

  private static final double DAYS_A_YEAR = TimeUnit.YEARS.days();

  @Override
  public Analysis of(List<Alternative> given) {
    return new Compare(given);
  }

  @Override
  public String id() {
    return "compare";
  }

  @Override
  public String title() {
    return "Cost-effectiveness";
  }

  @Override
  public Question question() {
    return Question.CONTROL;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "compare",
        "ICER",
        "dominance",
        "efficiency frontier",
        "acceptability curve",
        "cases averted",
        "discounting");
  }

  @Override
  public String help() {
    return """
        Ranks a scenario's variants by their cost and the burden that they avert.

        Averted is counted from the scenario's own values. Each ICER is against the next cheaper
        strategy on the efficiency frontier. With --uncertain, or the draws of a Bayesian fit, it
        also gives intervals and acceptability curves.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "compare options.scenario --cost \"integral(50*u)\" --burden \"integral(I)\" --to 365 --discount 3%",
        "compare options.scenario --cost spent --uncertain beta=0.2:0.4 --figure acceptability --plot curves.png");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        COST,
        BURDEN,
        CommonSettings.TO,
        DISCOUNT,
        UNCERTAIN,
        RUNS,
        CommonSettings.FROM,
        CommonSettings.SEED,
        CommonSettings.THREADS);
  }

  @Override
  public void runWithDraws(Request request, List<Values> draws, Sink sink, Progress progress) {
    run(request, sink, progress);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    if (alternatives.size() < 2) {
      throw new InputException(
          "There is nothing to compare. Give a scenario that has at least one [[variant]] switched on.");
    }
    Horizon horizon = CommonSettings.horizon(request, Tolerance.DEFAULT);
    Optional<TimeUnit> unit = request.model().timeUnit();
    double rate = request.get(DISCOUNT);
    Discounting discounting =
        new Discounting(
            Math.log1p(rate) * unit.map(own -> own.days() / DAYS_A_YEAR).orElse(1.0),
            horizon.from());
    List<Outputs> outputs =
        alternatives.stream()
            .map(each -> outputs(request.withValues(each.values()), discounting))
            .toList();
    double[][] numbers = new double[alternatives.size()][];
    for (int k = 0; k < numbers.length; k++) {
      Evaluation result =
          outputs
              .get(k)
              .evaluator(horizon)
              .evaluate(alternatives.get(k).values(), progress.part(0, 0.05));
      String name = alternatives.get(k).name();
      for (int output : new int[] {CompareReport.COST, CompareReport.BURDEN}) {
        result
            .gap(output)
            .ifPresent(
                gap -> {
                  throw new AnalysisException(name + ": " + gap.reason());
                });
      }
      result.warnings().forEach(text -> sink.warning("strategy", name + ": " + text));
      numbers[k] =
          IntStream.range(0, outputs.get(k).formulas().size()).mapToDouble(result::value).toArray();
    }
    List<String> names = alternatives.stream().map(Alternative::name).toList();
    CompareReport report = new CompareReport(names, numbers, sink);
    report.emit();
    sink.finding(
        Finding.detail(
                "The burden is "
                    + request
                        .find(BURDEN)
                        .map(OutputFormula::text)
                        .orElse("the hosts' new infections")
                    + " up to "
                    + CommonSettings.moment(request.model(), horizon.to())
                    + ", and is averted from that of "
                    + names.getFirst()
                    + "."
                    + (rate == 0
                        ? ""
                        : " Cost and burden are divided by "
                            + Numbers.significant(1 + rate, 6)
                            + " for each "
                            + (unit.isPresent() ? "year" : "unit of time")
                            + "; cases and peaks are not."))
            .about("compare-basis"));
    sink.answered();
    if (request.has(UNCERTAIN) || !alternatives.getFirst().draws().isEmpty()) {
      report.uncertain(sample(request, outputs, horizon, progress.part(0.05, 1)));
    }
  }

  /** In the order that {@link CompareReport} names. */
  private static Outputs outputs(Request request, Discounting discounting) {
    Model model = request.model();
    List<Expr> epidemic =
        model.invasion().isEmpty()
            ? List.of()
            : List.of(
                new Expr.Query("integral", List.of(NewInfections.of(model).amongHosts())),
                new Expr.Query(
                    "peak",
                    List.of(
                        Algebra.sum(
                            Structure.of(model).hosts().stream()
                                .<Expr>mapToObj(model::stateReference)
                                .toList()))));
    Expr burden =
        request
            .find(BURDEN)
            .map(OutputFormula::expr)
            .or(() -> epidemic.stream().findFirst())
            .orElseThrow(
                () ->
                    new InputException(
                        "Say what is to be averted, as in --burden \"integral(I)\"."));
    List<OutputFormula> formulas = new ArrayList<>();
    formulas.add(new OutputFormula("The cost", discounting.apply(request.get(COST).expr())));
    formulas.add(new OutputFormula("The burden", discounting.apply(burden)));
    epidemic.forEach(each -> formulas.add(new OutputFormula("The epidemic", each)));
    return Outputs.of(model, formulas);
  }

  /**
   * For each set of uncertain values, each strategy's outputs. All strategies meet the same sets.
   */
  private List<double[][]> sample(
      Request request, List<Outputs> outputs, Horizon horizon, Progress progress) {
    List<Values> draws = alternatives.getFirst().draws();
    int size = draws.isEmpty() ? request.get(RUNS) : Math.min(request.get(RUNS), draws.size());
    List<Variation> uncertain = request.all(UNCERTAIN);
    Design.Points design =
        new LatinHypercube(uncertain, size, request.get(CommonSettings.SEED)).from(0);
    double[][] points = new double[size][uncertain.size()];
    Stream.of(points).forEach(design::next);
    List<double[][]> all = new ArrayList<>();
    Pool.<List<OutputEvaluator>, double[][]>ofPieces(
            CommonSettings.threads(request),
            alternatives.size(),
            () -> outputs.stream().map(each -> each.evaluator(horizon)).toList(),
            (evaluators, run, inner) ->
                IntStream.range(0, alternatives.size())
                    .mapToObj(
                        k ->
                            evaluators
                                .get(k)
                                .evaluate(
                                    valuesAt(
                                        alternatives.get(k),
                                        (int) run,
                                        uncertain,
                                        points[(int) run]),
                                    inner))
                    .map(
                        result ->
                            new double[] {
                              result.value(CompareReport.COST), result.value(CompareReport.BURDEN)
                            })
                    .toArray(double[][]::new))
        .run(0, size, (numbers, run) -> all.add(numbers), progress);
    return all;
  }

  /** A value that a variant sets is its decision, and is not uncertain there. */
  private Values valuesAt(
      Alternative alternative, int run, List<Variation> uncertain, double[] point) {
    Values values =
        alternative.draws().isEmpty() ? alternative.values() : alternative.draws().get(run);
    for (int j = 0; j < point.length; j++) {
      Factor factor = uncertain.get(j).factor();
      Factor own = Factor.named(factor.label(), values.model());
      values =
          own.in(alternative.values()) == factor.in(alternatives.getFirst().values())
              ? own.set(values, point[j])
              : values;
    }
    return values;
  }
}
