package org.limen.scenario.run;

import java.util.Optional;
import org.limen.scenario.Result;
import org.limen.scenario.file.Job;

/**
 * How one job went.
 *
 * @param result what it emitted, also before a failure
 */
public record Outcome(Job job, Result result, Optional<Failure> failure) {}
