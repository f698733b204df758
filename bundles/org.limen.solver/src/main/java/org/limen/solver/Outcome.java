package org.limen.solver;

import java.util.List;

/**
 * How a run ended.
 *
 * @param time the end time, unless the observer stopped the run
 * @param state the states at that time, in a fresh array
 * @param warnings sentences for the user
 * @param steps the number of accepted steps
 * @param stiffSteps how many of them the implicit method took
 */
public record Outcome(
    double time,
    double[] state,
    boolean stopped,
    List<String> warnings,
    long steps,
    long stiffSteps)
    implements Batch.Result {}
