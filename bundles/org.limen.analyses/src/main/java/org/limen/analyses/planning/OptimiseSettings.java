package org.limen.analyses.planning;

import java.util.List;
import java.util.OptionalDouble;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.planning.control.Condition;
import org.limen.planning.control.Control;
import org.limen.planning.control.ControlProblem;
import org.limen.planning.control.Subsets;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.solver.Tolerance;

/** The settings of {@code optimise}, and the problem that they pose. */
public final class OptimiseSettings {
  private static final int MOST_CONTROLS = 200;

  /** Tighter than a plain run, so that the cost is smooth to the digits that are asked for. */
  private static final Tolerance SMOOTH = Tolerance.of(1e-10);

  static final Setting<Variation> VARY =
      CommonSettings.parameterRange(
              "vary",
              "Controls",
              "A parameter and its bounds, such as u=0:0.9. In an equation it becomes a function of"
                  + " time; in a pulse it takes a value for each firing.")
          .repeatable()
          .required();
  static final Setting<OutputFormula> COST =
      CommonSettings.output(
              "cost", "Cost", "The formula to make least, such as integral(I + 5*u^2).")
          .check(cost -> !cost.isCondition(), "a number, not a comparison")
          .suggesting(OptimiseSettings::usualCosts)
          .required();
  static final Setting<OutputFormula> SUBJECT_TO =
      CommonSettings.output(
              "subject-to",
              "Subject to",
              "A budget such as \"integral(u) <= 20\", a limit all along such as \"peak(I) < 100\","
                  + " or a condition at the end such as \"I < 1\".")
          .check(each -> !Condition.in(each.expr()).isEmpty(), "a comparison")
          .repeatable()
          .hint("CONDITION");
  static final Setting<Double> HOLD =
      Setting.positive("hold", "Hold", "Keep each value for this long, such as 7 for weekly steps.")
          .hint("TIME");
  static final Setting<Boolean> SUBSETS =
      Setting.flag(
          "subsets",
          "Compare combinations",
          "Solve each combination of the controls, and rank them by cost-effectiveness.");
  static final Setting<OutputFormula> BURDEN =
      CommonSettings.output(
              "burden",
              "Burden",
              "What the combinations are to avert. By default, the cost without the controls' own terms.")
          .advanced();
  static final Setting<Double> STEP =
      Setting.positive("step", "Step", "The time between rows. It does not affect the result.")
          .hint("TIME")
          .advanced();
  static final Setting<Integer> STARTS =
      Setting.integer("starts", "Starts", "From how many different controls to search.", 1, 100)
          .orElse("5")
          .advanced();

  static final List<Setting<?>> ALL =
      List.of(
          VARY,
          COST,
          CommonSettings.TO,
          SUBJECT_TO,
          HOLD,
          SUBSETS,
          BURDEN,
          CommonSettings.FROM,
          PlanSettings.START_DATE,
          STEP,
          STARTS,
          CommonSettings.SEED);

  private OptimiseSettings() {}

  /** The problem that a request poses, or an {@link InputException}. */
  public static ControlProblem problem(Request request) {
    List<Variation> varied = request.all(VARY);
    Factor.requireDistinct(varied.stream().map(Variation::factor).toList());
    int most = request.get(SUBSETS) ? Subsets.MOST_CONTROLS : MOST_CONTROLS;
    if (varied.isEmpty() || varied.size() > most) {
      throw new InputException(
          (request.get(SUBSETS) ? "--subsets" : "--vary")
              + " takes from 1 to "
              + most
              + " controls.");
    }
    if (request.has(BURDEN) && !request.get(SUBSETS)) {
      throw new InputException("--burden is what --subsets compares by. Give both, or neither.");
    }
    Horizon horizon = CommonSettings.horizon(request, SMOOTH);
    if (!(horizon.to() > horizon.from())) {
      throw new InputException("The end time must come after the start.");
    }
    return new ControlProblem(
        request.values(),
        varied.stream()
            .map(each -> Control.of(request.values(), each.factor().index(), each.range()))
            .toList(),
        request.get(COST),
        request.all(SUBJECT_TO),
        horizon,
        request.find(HOLD).map(OptionalDouble::of).orElseGet(OptionalDouble::empty));
  }

  /**
   * The infected against the square of the first control, with a weight of 1 that is to be edited.
   */
  private static List<String> usualCosts(Model model) {
    return model.controls().stream()
        .limit(1)
        .map(model.parameterNames()::get)
        .flatMap(
            control ->
                CommonSettings.firstInfected(model)
                    .map(state -> "integral(" + state + " + 1*" + control + "^2)"))
        .toList();
  }
}
