package org.limen.workbench.session;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.limen.scenario.Analysis;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;

/**
 * All that the result of one analysis depends on. An order equal to the last needs no new run.
 *
 * @param sources a digest of the program, the model's text and the data files
 * @param pinned earlier outcomes, to draw beside the new ones
 */
record Order(Runner runner, String sources, Step step, List<Job> jobs, List<Outcome> pinned) {

  Optional<Analysis> analysis() {
    return runner.analyses().find(step.analysis());
  }

  /** Whether a job gives the same outcome under both orders. */
  boolean sharesInputsWith(Order other) {
    return runner.model().equals(other.runner.model()) && sources.equals(other.sources);
  }

  /** Names a job's result in any tab and after a restart, whatever its variant is called. */
  String key(Job job) {
    // A calendar that is given no first day starts today.
    boolean dated =
        analysis().flatMap(each -> each.setting(Overrides.START_DATE)).isPresent()
            && !job.settings().containsKey(Overrides.START_DATE);
    return ResultStore.digest(
        List.of(
                sources,
                job.analysis(),
                dated ? LocalDate.now(ZoneId.systemDefault()) : "",
                new TreeMap<>(job.settings()),
                job.overrides(),
                job.cases().isPresent(),
                new TreeMap<>(job.reading()))
            .toString());
  }
}
