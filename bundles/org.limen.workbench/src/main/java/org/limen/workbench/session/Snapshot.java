package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import org.limen.chart.Figure;
import org.limen.scenario.file.Job;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;

/** What a run of one analysis has given so far, with its figures ready to draw. */
public final class Snapshot {
  private final Order order;
  private final StepResult result;
  private final List<Figure> figures;
  private final int finishedJobs;

  Snapshot(Order order, StepResult result, List<Figure> figures, int finishedJobs) {
    this.order = order;
    this.result = result;
    this.figures = figures;
    this.finishedJobs = finishedJobs;
  }

  /** The outcomes of the scenario's own values and of its variants. */
  public StepResult result() {
    return result;
  }

  /** The figures, with the variants and the pinned results overlaid. */
  public List<Figure> figures() {
    return figures;
  }

  boolean isComplete() {
    return finishedJobs == order.jobs().size();
  }

  Order order() {
    return order;
  }

  /** The finished outcome of a job, if it also holds under another order. */
  Optional<Outcome> reusable(Order other, Job job) {
    return result.outcomes().stream()
        .limit(finishedJobs)
        .filter(outcome -> order.sharesInputsWith(other) && outcome.job().equals(job))
        .findFirst();
  }
}
