package org.limen.analyses.planning;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.model.data.Calendar;
import org.limen.planning.Achievement;
import org.limen.planning.Goal;
import org.limen.planning.Unknown;
import org.limen.scenario.Data;
import org.limen.scenario.Offer;

/** The phrases and small pieces of data that every part of a plan's answer uses. */
record PlanWords(Model model, Goal goal, List<Unknown> unknowns, Optional<Calendar> calendar) {
  private static final int MOST_NAMED = 6;

  /** "FI > FU for good", "I < 1 by day 90", "peak(I) < 9 up to day 90" or "r0() < 1". */
  String aim() {
    return aim(goal.always());
  }

  /**
   * @param always whether a lasting goal holds all round the attractor, and not just on average
   */
  String aim(boolean always) {
    String condition = goal.condition().text();
    if (!goal.followsState()) {
      return goal.needsRun(model) ? condition + " up to " + time(goal.horizon().to()) : condition;
    }
    String lasting = always ? " for good" : " on average in the long run";
    String staying = goal.lasting() ? " and" + lasting : "";
    return switch (goal.timing()) {
      case BY -> condition + " by " + time(goal.horizon().to()) + staying;
      case AT -> condition + " at " + time(goal.horizon().to()) + staying;
      case EVENTUALLY -> condition + lasting;
    };
  }

  /** What a plan that meets a lasting goal only on average leaves. */
  String onlyOnAverage(Achievement achievement) {
    String worst =
        goal.comparison()
            .map(
                each ->
                    each.quantity().text()
                        + (each.above() ? " falls to " : " peaks at ")
                        + Numbers.significant(achievement.atWorst(each), 4))
            .orElse("at times the condition fails");
    return "That is only on average: "
        + worst
        + " in the long run. Add \"always\" for a plan that meets the goal at every moment.";
  }

  /** How the compared quantity comes to the value that counts: " is ", " peaks at " and so on. */
  String verb(Goal.Comparison comparison, Achievement achievement) {
    if (goal.timing() != Goal.Timing.EVENTUALLY || !goal.followsState()) {
      return goal.followsState() ? " comes to " : " is ";
    }
    if (achievement.atWorst(comparison) == achievement.inTheLongRun(comparison.quantity())) {
      return " settles at ";
    }
    return !goal.always() ? " averages " : comparison.above() ? " falls to " : " peaks at ";
  }

  /** "day 50.4", or "t = 50.4", with its date if the model has a start. */
  String time(double time) {
    return time(model, time) + CommonSettings.dateOf(model, time);
  }

  static String time(Model model, double time) {
    return model.timeUnit().map(unit -> unit.singular() + " ").orElse("t = ")
        + Numbers.significant(time, 4);
  }

  /** The time with its date, where there is a calendar. */
  String timeAndDate(double time) {
    return time(model, time)
        + calendar.flatMap(dates -> dates.dateOf(time)).map(date -> " (" + date + ")").orElse("");
  }

  /** "phi = 0.7291 and T = 4.944". */
  String values(double[] point) {
    IntFunction<String> setting =
        i -> name(i) + " = " + Numbers.significant(point[i], 12) + date(i, point[i]);
    if (point.length <= MOST_NAMED) {
      return Wording.joined(IntStream.range(0, point.length).mapToObj(setting).toList(), "and");
    }
    List<String> used =
        IntStream.range(0, point.length)
            .filter(i -> point[i] > unknowns.get(i).range().low())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -point[i]))
            .map(setting::apply)
            .toList();
    return "one that raises "
        + used.size()
        + " of the "
        + point.length
        + " unknowns above their least values"
        + (used.isEmpty()
            ? ""
            : ", most of all " + Wording.joined(used.stream().limit(3).toList(), "and"));
  }

  /** "theta1 from 0 to 5 and T from 5 to 15". */
  String ranges() {
    if (unknowns.size() > MOST_NAMED) {
      return "the " + unknowns.size() + " unknowns in their ranges";
    }
    return Wording.joined(IntStream.range(0, unknowns.size()).mapToObj(this::span).toList(), "and");
  }

  private String span(int unknown) {
    Range range = unknowns.get(unknown).range();
    return isDate(unknown)
        ? name(unknown)
            + " from "
            + Calendar.describe(range.low(), calendar)
            + " to "
            + Calendar.describe(range.high(), calendar)
        : Wording.span(name(unknown), range);
  }

  /** The date in brackets, if the unknown is a point in time and the model has a start. */
  String date(int unknown, double value) {
    return isDate(unknown) ? CommonSettings.dateOf(model, value) : "";
  }

  boolean isDate(int unknown) {
    return model.calendar().isPresent() && unknowns.get(unknown).isMoment(model);
  }

  String name(int unknown) {
    return unknowns.get(unknown).factor().label();
  }

  String axis(int unknown) {
    return unknowns.get(unknown).factor().isStart()
        ? name(unknown)
        : new Wording(model).axis(unknowns.get(unknown).factor().index());
  }

  Data.Fields fields(double[] point) {
    return Data.fields(unknowns.stream().map(each -> each.factor().name()).toList(), point);
  }

  Offer offer(String label, double[] point) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> start = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      (unknowns.get(i).factor().isStart() ? start : parameters)
          .put(unknowns.get(i).factor().name(), point[i]);
    }
    return new Offer(label, parameters, start);
  }
}
