package org.limen.analyses.planning;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.places.PlaceMap;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.TimeUnit;
import org.limen.model.data.Calendar;
import org.limen.model.index.Wholes;
import org.limen.planning.CheapestPlan;
import org.limen.planning.Goal;
import org.limen.planning.Uncertainty;
import org.limen.planning.Unknown;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.solver.Tolerance;

/** The settings of {@code plan}, and what they add up to. */
final class PlanSettings {
  static final int MOST_UNKNOWNS = 2000;

  static final Setting<OutputFormula> GOAL =
      CommonSettings.output(
              "goal",
              "Goal",
              "A condition to reach, such as \"r0() < 1\", \"peak(I) < 50\" or \"W < 0.01*initial(W)\".")
          .hint("CONDITION");
  static final Setting<Double> BY =
      time("by", "By", "The goal must be met at some time up to this time or date.");
  static final Setting<Double> AT =
      time("at", "At", "The goal must hold at this very time or date.");
  static final Setting<Boolean> LASTING =
      Setting.flag(
          "lasting",
          "Lasting",
          "The goal must hold, on average, on the attractor that is reached after the campaign stops.");
  static final Setting<Boolean> ALWAYS =
      Setting.flag(
          "always",
          "Always",
          "The goal must last, and hold all round the attractor: at every peak, and not just on average.");
  static final Setting<Variation> VARY =
      CommonSettings.range(
              "vary",
              "Choose",
              "An unknown and its range, such as dose=0:5. With none, the present plan is judged.")
          .repeatable();
  static final Setting<OutputFormula> COST =
      CommonSettings.output(
          "cost",
          "Cost",
          "The formula to make least, such as n*(10 + dose). Several unknowns need one, and it needs no goal.");
  static final Setting<String> WHOLE =
      Setting.text(
              "whole",
              "Whole numbers",
              "An unknown that must be a whole number. A count of pulses always is.")
          .repeatable()
          .hint("NAME")
          .advanced();
  static final Setting<Boolean> PART_DAYS =
      Setting.flag(
              "part-days",
              "Parts of days",
              "In a model with a start date, let pulses fall at any time, and not only on whole days.")
          .advanced();
  static final Setting<LocalDate> START_DATE =
      Setting.of(
              "start-date",
              "Start date",
              "The date of time 0, such as 2027-03-01. By default the model's start, or else today.",
              Setting.Kind.TEXT,
              (text, request) -> Calendar.parse(text))
          .hint("DATE");
  static final Setting<Variation> UNCERTAIN =
      CommonSettings.variation(
              "uncertain",
              "Uncertain",
              "A parameter that is not known exactly, with its range or distribution.")
          .repeatable();
  static final Setting<Boolean> ALL_UNCERTAIN =
      Setting.flag(
              "all-uncertain",
              "All uncertain",
              "Take every parameter that has a range, and is no control, as uncertain.")
          .advanced();
  static final Setting<Double> CHANCE =
      Setting.number("chance", "Chance", "The chance of success that the safer plan must have.")
          .check(share -> share > 0 && share <= 1, "a share above 0 and up to 1, such as 0.9")
          .orElse("0.9")
          .advanced();
  static final Setting<Integer> SAMPLES =
      Setting.integer(
              "n", "Samples", "How many sets of the uncertain parameters to try.", 10, 100_000)
          .orElse("200")
          .advanced();

  static final List<Setting<?>> ALL =
      List.of(
          GOAL,
          BY,
          AT,
          LASTING,
          ALWAYS,
          VARY,
          COST,
          WHOLE,
          PART_DAYS,
          PlaceMap.FILE,
          START_DATE,
          UNCERTAIN,
          ALL_UNCERTAIN,
          CHANCE,
          SAMPLES,
          CommonSettings.SEED,
          CommonSettings.THREADS);

  private PlanSettings() {}

  static Goal goal(Request request) {
    boolean lasting = request.get(LASTING) || request.get(ALWAYS);
    if (request.has(BY) && request.has(AT)) {
      throw new InputException("Give only one of --by and --at.");
    }
    Optional<Double> deadline = request.find(BY).or(() -> request.find(AT));
    Horizon horizon =
        deadline
            .map(Horizon::until)
            .orElseGet(() -> CommonSettings.horizon(request, Tolerance.DEFAULT));
    Goal.Timing timing =
        request.has(BY)
            ? Goal.Timing.BY
            : lasting && deadline.isEmpty() ? Goal.Timing.EVENTUALLY : Goal.Timing.AT;
    if (!request.has(GOAL)) {
      if (!request.has(COST) || !request.has(VARY) || lasting) {
        throw new InputException(
            "Give --goal CONDITION, such as \"r0() < 1\"; or --cost with --vary, for the cheapest plan with no goal.");
      }
      return Goal.none(horizon);
    }
    Goal goal = new Goal(request.get(GOAL), timing, lasting, request.get(ALWAYS), horizon);
    if (goal.followsState() && !lasting && deadline.isEmpty()) {
      throw new InputException(
          "Say when " + goal.condition().text() + " must hold: --by TIME, --at TIME or --lasting.");
    }
    return goal;
  }

  static List<Unknown> unknowns(Request request) {
    List<Variation> varied = request.all(VARY);
    List<String> names = varied.stream().map(Variation::name).toList();
    List<String> whole =
        request.all(WHOLE).stream()
            .map(name -> Factor.named(name, request.model()).name())
            .toList();
    if (names.stream().distinct().count() < names.size() || names.size() > MOST_UNKNOWNS) {
      throw new InputException("--vary takes up to " + MOST_UNKNOWNS + " different unknowns.");
    }
    if (names.size() > 1 && !request.has(COST)) {
      throw new InputException(
          "Several unknowns need a --cost formula, to say which plan is the cheapest.");
    }
    whole.stream()
        .filter(name -> !names.contains(name))
        .findAny()
        .ifPresent(
            name -> {
              throw new InputException(
                  "--whole " + name + ": it is not one of the unknowns of --vary.");
            });
    // In the model's order, so that no answer depends on the order of the options.
    List<Unknown> unknowns =
        varied.stream()
            .sorted(
                Comparator.comparing((Variation each) -> each.factor().isStart())
                    .thenComparingInt(each -> each.factor().index()))
            .map(
                each ->
                    Unknown.of(
                        request.model(), each.factor(), each.range(), whole.contains(each.name())))
            .map(each -> request.get(PART_DAYS) ? each : each.inWholeDays(request.model()))
            .toList();
    if (unknowns.size() > CheapestPlan.MOST_WITHOUT_SLOPES
        && unknowns.stream().anyMatch(Unknown::whole)) {
      throw new InputException(
          "With whole numbers among them, --vary takes up to "
              + CheapestPlan.MOST_WITHOUT_SLOPES
              + " unknowns.");
    }
    return unknowns;
  }

  static Optional<Uncertainty> uncertainty(Request request, Goal goal, List<Unknown> unknowns) {
    Model model = request.model();
    List<Variation> uncertain = new ArrayList<>(request.all(UNCERTAIN));
    List<Factor> taken = new ArrayList<>(unknowns.stream().map(Unknown::factor).toList());
    for (Variation each : uncertain) {
      if (taken.contains(each.factor())) {
        throw new InputException(
            "--uncertain " + each.name() + ": it is given twice, or is chosen by the plan.");
      }
      taken.add(each.factor());
    }
    if (request.get(ALL_UNCERTAIN)) {
      Wholes.of(model).independent(request.values()).stream()
          .filter(index -> !model.controls().contains(index))
          .mapToObj(index -> new Factor(model.parameters().get(index).name(), false, index))
          .filter(factor -> !taken.contains(factor))
          .forEach(
              factor ->
                  model
                      .parameters()
                      .get(factor.index())
                      .range()
                      .ifPresent(
                          range ->
                              uncertain.add(
                                  new Variation(factor, new Distribution.Uniform(range)))));
      if (uncertain.isEmpty()) {
        throw new InputException(
            "--all-uncertain: no parameter but the controls has a range. Give --uncertain NAME=LOW:HIGH.");
      }
    }
    if (!uncertain.isEmpty() && goal.isNone()) {
      throw new InputException(
          "--uncertain gives the chance of reaching a goal, so it needs --goal.");
    }
    return uncertain.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Uncertainty(
                goal,
                uncertain,
                request.get(SAMPLES),
                request.get(CommonSettings.SEED),
                CommonSettings.threads(request)));
  }

  /** Empty if the model names no unit of time and the user asked for no dates. */
  static Optional<Calendar> calendar(Request request) {
    return request.model().timeUnit().isPresent() || request.has(START_DATE)
        ? Optional.of(requireCalendar(request))
        : Optional.empty();
  }

  private static Calendar requireCalendar(Request request) {
    TimeUnit unit =
        request
            .model()
            .timeUnit()
            .orElseThrow(
                () ->
                    new InputException(
                        "Dates need the model's unit of time. Add a line such as \"time days\"."));
    return new Calendar(
        request
            .find(START_DATE)
            .or(() -> request.model().calendar().map(Calendar::start))
            .orElseGet(() -> LocalDate.now(ZoneId.systemDefault())),
        unit);
  }

  private static Setting<Double> time(String name, String label, String help) {
    Setting.Parser<Double> parser =
        (text, request) ->
            Calendar.looksLikeDate(text)
                ? requireCalendar(request).timeOf(Calendar.parse(text))
                : request.number(text);
    return Setting.of(name, label, help, Setting.Kind.TEXT, parser)
        .check(time -> time > 0, "a time after the start")
        .hint("TIME");
  }
}
