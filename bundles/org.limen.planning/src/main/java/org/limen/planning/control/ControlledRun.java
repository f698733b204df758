package org.limen.planning.control;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.Progress;
import org.limen.solver.CompiledModel;
import org.limen.solver.Grid;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Sampler;
import org.limen.solver.Times;

/** The model's run under given profiles of its controls. */
public record ControlledRun(ControlSearch search, List<Profile> profiles, Progress progress) {

  /** The value that a control has in one firing of a pulse. */
  public record Dose(double time, Control control, double value) {}

  /** Hands on the states at each time of a grid. */
  public void sample(Grid grid, Sampler.Rows rows) {
    run(new Sampler(CompiledModel.of(search.staged().model()), grid, rows));
  }

  /** The firings that read a control which no equation reads, in order of time. */
  public List<Dose> doses() {
    List<Control> controls = search.problem().controls();
    List<Dose> doses = new ArrayList<>();
    run(
        new Observer() {
          @Override
          public boolean pulse(int pulse, double t, double[] before, double[] after) {
            for (int c = 0; c < controls.size(); c++) {
              Control control = controls.get(c);
              if (!control.inRates() && control.pulses().contains(pulse)) {
                doses.add(new Dose(t, control, profiles.get(c).at(t + Times.rounding(t, t))));
              }
            }
            return true;
          }
        });
    return doses.stream().distinct().toList();
  }

  private void run(Observer observer) {
    ControlProblem problem = search.problem();
    StagedModel staged = search.staged();
    Run run =
        Run.of(
                staged.parameters(),
                problem.values().start(),
                problem.horizon().from(),
                problem.horizon().to())
            .withProgress(progress.silent());
    CompiledModel.of(staged.model()).simulator().run(run, staged.stages(profiles), observer);
  }
}
