package org.limen.scenario.run;

import java.util.List;
import java.util.Optional;
import org.limen.scenario.Result;
import org.limen.scenario.Warning;
import org.limen.scenario.file.Job;

/**
 * How one job went.
 *
 * @param result what it emitted, also before a failure
 */
public record Outcome(Job job, Result result, Optional<Failure> failure) {

  /** Its findings in their order of arrival, each with its conditions. */
  public List<Claim> claims(String title) {
    List<Warning> warnings = result.warningsWithIds();
    return result.findings().stream()
        .map(finding -> new Claim(finding, job.analysis(), title, job.variant(), warnings))
        .toList();
  }
}
