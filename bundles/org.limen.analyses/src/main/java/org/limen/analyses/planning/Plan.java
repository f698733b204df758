package org.limen.analyses.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.limen.analyses.DrawIntervals;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.Sink;

/** The least effort that reaches a goal. */
public final class Plan implements Analysis {
  @Override
  public String id() {
    return "plan";
  }

  @Override
  public String title() {
    return "Plan";
  }

  @Override
  public Question question() {
    return Question.CONTROL;
  }

  @Override
  public List<String> keywords() {
    return List.of("campaign", "schedule", "calendar", "cheapest", "cost", "goal", "releases");
  }

  @Override
  public String help() {
    return """
        Finds the least dose, the fewest pulses, the longest interval or the cheapest mix that reaches a goal.

        The plan is rounded to the safe side, and confirmed by a separate run at tight tolerance. A \
        goal that is out of reach is an answer too, and comes with the nearest result. The schedule \
        is the table "schedule".""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "plan dengue-culling --goal \"r0() < 0.9\" --vary T",
        "plan dengue-culling --goal \"r0() < 1\" --vary phi=0:0.99 --vary T=1:9 --cost \"(1 - 4*ln(1 - phi))/T\"",
        "plan fourteen-releases --goal \"FI > FU\" --lasting --vary releases=1:14 --table schedule",
        "plan dengue-culling --goal \"Ih < 1\" --by 120 --vary phi --uncertain mu_m --uncertain gamma_h");
  }

  @Override
  public List<SettingGroup> groups() {
    return List.of(
        SettingGroup.open(
            "The goal",
            PlanSettings.GOAL,
            PlanSettings.BY,
            PlanSettings.AT,
            PlanSettings.LASTING,
            PlanSettings.ALWAYS),
        SettingGroup.open("What may change", PlanSettings.VARY, PlanSettings.COST),
        SettingGroup.folded(
            "Under uncertainty",
            PlanSettings.UNCERTAIN,
            PlanSettings.ALL_UNCERTAIN,
            PlanSettings.CHANCE,
            PlanSettings.SAMPLES),
        SettingGroup.folded("Calendar", PlanSettings.START_DATE));
  }

  @Override
  public List<Setting<?>> settings() {
    return PlanSettings.ALL;
  }

  @Override
  public boolean makesOffer() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    new Planner(request, sink).run(progress);
  }

  @Override
  public void runWithDraws(Request request, List<Values> draws, Sink sink, Progress progress) {
    DrawIntervals.Reader needed =
        result -> {
          SequencedMap<String, Double> numbers = new LinkedHashMap<>();
          if (result.values().fields().get("limit") instanceof Data.Fields limit) {
            limit
                .fields()
                .forEach((name, value) -> numbers.put("the " + name + " needed", value.number()));
            if (numbers.isEmpty()) {
              numbers.put("the margin", DrawIntervals.number(result, "margin"));
            }
          }
          return numbers;
        };
    DrawIntervals.run(this, request, draws, needed, "the goal is not reached", sink, progress);
  }
}
