package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.ensemble.output.Horizon;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.PulseTimes;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.planning.Campaign;
import org.limen.planning.Goal;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The pulses of a plan as a table, with their dates. */
record ScheduleReport(Sink sink, PlanWords words) {
  private static final int LONGEST_SUMMARY = 20;

  void emit(Values values, Progress progress) {
    Model model = words.model();
    List<Pulse> pulses = Campaign.controlled(values, words.unknowns());
    Horizon run = words.goal().horizon();
    boolean endless = Campaign.isEndless(pulses, values);
    double end =
        endless || words.goal().timing() != Goal.Timing.EVENTUALLY
            ? run.to()
            : PulseTimes.campaignEnd(values).orElse(run.to());
    List<Campaign.Visit> visits =
        Campaign.visits(
            pulses,
            values,
            new Horizon(run.from(), Math.max(end, run.from()), run.tolerance()),
            progress);
    if (visits.isEmpty()) {
      return;
    }
    List<Integer> changed =
        visits.stream()
            .flatMap(visit -> visit.changes().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    List<String> columns = new ArrayList<>(List.of("number", "t"));
    words.calendar().ifPresent(any -> columns.add("date"));
    if (pulses.size() > 1) {
      columns.add("pulse");
    }
    changed.forEach(state -> columns.add("change in " + model.states().get(state).name()));
    Sink.Rows rows =
        sink.table(
            new Table(
                "schedule",
                "Schedule",
                columns,
                visits.size() <= LONGEST_SUMMARY ? Table.Role.SUMMARY : Table.Role.DETAIL));
    List<Data> listed = new ArrayList<>();
    for (Campaign.Visit visit : visits) {
      double time = tidy(visit.time());
      Optional<Data> date = words.calendar().map(dates -> date(dates, time));
      List<Data> cells = new ArrayList<>(List.of(Data.of(listed.size() + 1), Data.of(time)));
      date.ifPresent(cells::add);
      if (pulses.size() > 1) {
        cells.add(Data.of(visit.pulse().label()));
      }
      changed.forEach(state -> cells.add(Data.of(tidy(visit.changes().getOrDefault(state, 0.0)))));
      rows.add(cells.toArray(Data[]::new));
      Data.Fields entry = Data.fields().with("t", time).with("pulse", visit.pulse().label());
      listed.add(date.map(day -> entry.with("date", day)).orElse(entry));
    }
    sink.value("schedule", Data.list(listed));
    sink.finding(
        Finding.detail(
            (visits.size() == 1
                    ? "There is one pulse, at "
                    : "There are "
                        + visits.size()
                        + " pulses from "
                        + words.timeAndDate(visits.getFirst().time())
                        + " to ")
                + words.timeAndDate(visits.getLast().time())
                + (endless || visits.size() == Campaign.MOST_VISITS ? ", and they go on." : ".")));
  }

  static Data date(Calendar calendar, double time) {
    return calendar
        .dateOf(time)
        .map(day -> Data.of(day.toString()))
        .orElse(Data.missing("It is too far off for a date."));
  }

  /**
   * Drops the last digits, which only show that 0.8 was added to something and taken away again.
   */
  private static double tidy(double value) {
    return Double.parseDouble(Numbers.significant(value, 10));
  }
}
