package org.limen.dynamics.basins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.steady.Past;
import org.limen.solver.Batch;
import org.limen.solver.Outcome;

/**
 * Follows starts all the way to their attractors. Where earlier ones took many periods to settle,
 * the later ones run that long side by side in SIMD lanes first.
 */
final class Follower {
  /** Two threads then each fill the widest lanes twice. */
  private static final int TOGETHER = 16;

  /** Fewer periods cost less than the tries of Newton's method that follow them. */
  private static final int FEWEST_PERIODS = 100;

  private static final int STAGES = 8;

  /** A double below this may have lost digits. */
  private static final double DEEP = 1e-280;

  private final LongRun run;
  private final Batches batches;
  private double headStart;

  /** Notes how long a run took to settle. */
  private static final class Clock implements LongRun.Shortcut {
    private double time;

    @Override
    public Optional<Attractor> from(Past past) {
      return Optional.empty();
    }

    @Override
    public void cameTo(double reached) {
      time = reached;
    }
  }

  Follower(LongRun run, Batches batches) {
    this.run = run;
    this.batches = batches;
  }

  Attractor[] follow(List<double[]> starts) {
    Attractor[] ends = new Attractor[starts.size()];
    if (headStart > 0) {
      batches.forEach(
          Math.ceilDiv(ends.length, TOGETHER),
          k ->
              followTogether(
                  starts.subList(k * TOGETHER, Math.min(ends.length, (k + 1) * TOGETHER)),
                  ends,
                  k * TOGETHER));
      return ends;
    }
    double[] times = new double[ends.length];
    batches.forEach(
        ends.length,
        k -> {
          Clock clock = new Clock();
          ends[k] = run.from(starts.get(k), clock);
          times[k] = ends[k] instanceof Attractor.Orbit ? clock.time : 0;
        });
    Arrays.sort(times);
    double usual = times[times.length / 2];
    if (Trap.isMemoryless(run) && usual - run.regularFrom() > FEWEST_PERIODS * run.period()) {
      headStart = usual;
    }
    return ends;
  }

  /**
   * In stages, since a run leaves its lane for good in a deep trough, and those come early. A stage
   * that ends in such a trough is run again with the next.
   */
  private List<Batch.Result> toHeadStart(Batch batch, List<double[]> starts) {
    double[][] states = starts.toArray(double[][]::new);
    double[] times = new double[states.length];
    List<Batch.Result> results = List.of();
    for (int stage = 1; stage <= STAGES; stage++) {
      double periods = Math.rint((headStart - run.regularFrom()) / run.period() * stage / STAGES);
      double to = stage == STAGES ? headStart : run.regularFrom() + periods * run.period();
      results =
          batch.run(
              IntStream.range(0, states.length)
                  .mapToObj(k -> batches.run(states[k], times[k], to, times[k] == 0))
                  .toList());
      for (int k = 0; k < states.length; k++) {
        if (results.get(k) instanceof Outcome outcome
            && !batch.state(outcome).underflows()
            && Arrays.stream(outcome.state()).allMatch(x -> x == 0 || Math.abs(x) > DEEP)) {
          states[k] = outcome.state();
          times[k] = to;
        }
      }
    }
    return results;
  }

  private void followTogether(List<double[]> starts, Attractor[] ends, int offset) {
    int[] kept = run.regime().model().kept();
    batches.with(
        batch -> {
          List<Batch.Result> results = toHeadStart(batch, starts);
          for (int k = 0; k < starts.size(); k++) {
            ends[offset + k] =
                results.get(k) instanceof Outcome outcome
                    ? run.after(
                        Past.constant(batch.state(outcome).select(kept)), LongRun.NO_SHORTCUT)
                    : run.from(starts.get(k), LongRun.NO_SHORTCUT);
          }
        });
  }
}
