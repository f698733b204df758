package org.limen.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.ensemble.output.Horizon;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.PulseTimes;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.structure.Structure;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;

/** The pulses of a plan: when they come, what they do, and the model without them. */
public final class Campaign {
  /** More visits than a table is any use for. */
  public static final int MOST_VISITS = 10_000;

  private Campaign() {}

  /**
   * One pulse as it fires in the planned run.
   *
   * @param changes what it adds to each state that it assigns, by the state's position
   */
  public record Visit(double time, Pulse pulse, Map<Integer, Double> changes) {}

  /** The pulses that the unknowns or the model's controls bear on. The others belong to nature. */
  public static List<Pulse> controlled(Values values, List<Unknown> unknowns) {
    Model model = values.model();
    BitSet levers = new BitSet();
    model.controls().forEach(levers::set);
    unknowns.stream()
        .filter(each -> !each.factor().isStart())
        .forEach(each -> levers.set(each.factor().index()));
    return levers.isEmpty()
        ? model.pulses()
        : Structure.of(model).dependencies().pulsesMovedBy(levers, values).stream()
            .mapToObj(model.pulses()::get)
            .toList();
  }

  /** Whether any of these pulses goes on for ever. */
  public static boolean isEndless(List<Pulse> pulses, Values values) {
    return pulses.stream()
        .anyMatch(
            pulse ->
                pulse.schedule() instanceof Schedule.When
                    || pulse.schedule() instanceof Schedule.Every every
                        && PulseTimes.isEndless(every, values));
  }

  /** The same values in the model without these pulses. */
  public static Values without(List<Pulse> pulses, Values values) {
    Model model = values.model();
    Model bare =
        model.toBuilder()
            .pulses(model.pulses().stream().filter(pulse -> !pulses.contains(pulse)).toList())
            .build();
    int[] all = IntStream.range(0, model.parameters().size()).toArray();
    return Values.of(bare)
        .withNumbers(all, values.parameters(), new int[0], new double[0])
        .withStart(values.start());
  }

  /** The first {@link #MOST_VISITS} firings of these pulses in a run. */
  public static List<Visit> visits(
      List<Pulse> pulses, Values values, Horizon horizon, Progress progress) {
    List<Visit> visits = new ArrayList<>();
    Observer diary =
        new Observer() {
          @Override
          public boolean pulse(int index, double t, double[] before, double[] after) {
            Pulse pulse = values.model().pulses().get(index);
            if (pulses.contains(pulse)) {
              Map<Integer, Double> changes = new TreeMap<>();
              pulse
                  .assignments()
                  .forEach(
                      each ->
                          changes.put(each.state(), after[each.state()] - before[each.state()]));
              visits.add(new Visit(t, pulse, changes));
            }
            return visits.size() < MOST_VISITS;
          }
        };
    Run run =
        Run.of(values, horizon.from(), horizon.to())
            .withTolerance(Confirmation.TIGHT)
            .withProgress(progress.silent());
    CompiledModel.of(values.model()).simulator().run(run, diary);
    return visits;
  }

  static OptionalDouble shortestPeriod(Values values) {
    return trains(values)
        .mapToDouble(every -> values.evaluate(every.period()))
        .filter(Double::isFinite)
        .min();
  }

  private static Stream<Schedule.Every> trains(Values values) {
    return values.model().pulses().stream()
        .map(Pulse::schedule)
        .filter(Schedule.Every.class::isInstance)
        .map(Schedule.Every.class::cast);
  }
}
