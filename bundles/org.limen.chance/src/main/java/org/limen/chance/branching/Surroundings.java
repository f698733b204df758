package org.limen.chance.branching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Timetable;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.threshold.Threshold;

/**
 * What an introduction arrives into.
 *
 * @param start the state without infection at time 0, after any pulse there
 * @param period the time after which all repeats; 0 if nothing changes, and NaN if it never repeats
 * @param hopeless whether the long run leaves a rare infection no chance at all
 */
public record Surroundings(double[] start, double period, boolean hopeless) {

  /** Where the uninfected compartments are at time 0. */
  public enum Basis {
    /** On their equilibrium or orbit. */
    SETTLED,
    /** At the model's start values. */
    START
  }

  /** Throws an {@link AnalysisException} where there is no state without infection. */
  static Surroundings of(Values values, Basis basis, Progress progress) {
    Model model = values.model();
    Timetable timetable = Timetable.of(values);
    BitSet infected = new BitSet();
    model.invasion().orElseThrow().states().forEach(infected::set);
    if (!Records.of(model).isEmpty()) {
      // A record has no state on which to settle, and no long run.
      return new Surroundings(emptied(values, infected), Double.NaN, false);
    }
    Threshold longRun = Threshold.of(values, Campaigns.ENDED, progress);
    List<Pulse> lasting = new ArrayList<>();
    boolean repeats = longRun.diseaseFree().isSteady() && basis == Basis.SETTLED;
    boolean triggered = false;
    for (int k = 0; k < model.pulses().size(); k++) {
      Pulse pulse = model.pulses().get(k);
      if (timetable
          .train(k)
          .filter(train -> train.isEndless() && train.first() <= train.period())
          .isPresent()) {
        lasting.add(pulse);
      } else if (timetable.fires(k)
          && !Dependencies.states(pulse.schedule().formulas()).intersects(infected)) {
        repeats = false;
        triggered |= pulse.schedule() instanceof Schedule.When;
      }
    }
    double[] start =
        basis == Basis.START
            ? emptied(values, infected)
            : repeats ? longRun.diseaseFree().state() : before(values, lasting, progress);
    double period =
        !repeats ? Double.NaN : longRun.isAutonomous() ? 0 : longRun.period().orElse(Double.NaN);
    return new Surroundings(start, period, !triggered && longRun.growthRate() <= 0);
  }

  /** The state in which campaigns and late trains find the place. */
  private static double[] before(Values values, List<Pulse> lasting, Progress progress) {
    Values same = values.inModel(values.model().toBuilder().pulses(lasting).build());
    double[] settled = Threshold.of(same, Campaigns.ENDED, progress).diseaseFree().state();
    List<Pulse> others =
        values.model().pulses().stream().filter(pulse -> !lasting.contains(pulse)).toList();
    return afterPulsesAtStart(values.model().toBuilder().pulses(others).build(), values, settled);
  }

  private static double[] emptied(Values values, BitSet infected) {
    double[] start = values.start();
    infected.stream().forEach(state -> start[state] = 0);
    return afterPulsesAtStart(values.model(), values, start);
  }

  private static double[] afterPulsesAtStart(Model model, Values values, double[] state) {
    return CompiledModel.of(model)
        .simulator()
        .run(Run.of(values.parameters(), state, 0, 0))
        .state();
  }
}
