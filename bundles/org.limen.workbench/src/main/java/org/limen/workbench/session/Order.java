package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import org.limen.scenario.Analysis;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.workbench.files.DiskStamp;

/**
 * All that the result of one analysis depends on. An order equal to the last needs no new run.
 *
 * @param files the stamps of the data files that the scenario names
 * @param pinned earlier outcomes, to draw beside the new ones
 */
record Order(
    Runner runner, List<DiskStamp> files, Step step, List<Job> jobs, List<Outcome> pinned) {
  Optional<Analysis> analysis() {
    return runner.analyses().find(step.analysis());
  }

  /** Whether a job gives the same outcome under both orders. */
  boolean sharesInputsWith(Order other) {
    return runner.model().equals(other.runner.model()) && files.equals(other.files);
  }
}
