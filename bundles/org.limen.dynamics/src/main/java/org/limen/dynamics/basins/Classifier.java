package org.limen.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Batch;
import org.limen.solver.Outcome;

/**
 * Sorts starts by their attractors, and finds those as it goes. Starts run in SIMD batches until
 * they enter the trap of a known attractor; the few that do not are followed one by one. The result
 * does not depend on the number of threads.
 */
public final class Classifier {
  /** The class of a start whose run failed or did not settle. */
  public static final int UNDECIDED = -1;

  /** More than a map can show or a reader tell apart. */
  public static final int MOST_ATTRACTORS = 24;

  private static final int BATCH = 512;
  private static final int MOST_ROUNDS = 40;
  private static final int FOLLOWED_AT_ONCE = 32;
  private static final long MOST_STEPS_IN_A_ROUND = 3000;

  private final LongRun run;

  private final double[] sizes;

  private final List<Footprint> attractors = new ArrayList<>();
  private final List<Trap> traps = new ArrayList<>();
  private final Batches batches;
  private final Follower follower;
  private String firstFailure;
  private long classified;
  private long followed;

  /**
   * @param largest a start with each state as large as it will be asked for
   * @param plannedRuns about how many starts there will be
   */
  public Classifier(
      Values values, double[] largest, long plannedRuns, boolean parallel, Progress progress) {

    run = LongRun.of(values, progress);
    batches = new Batches(values, plannedRuns, parallel, progress);
    follower = new Follower(run, batches);
    sizes =
        Arrays.stream(run.regime().model().select(largest))
            .map(size -> size == 0 ? 1 : Math.abs(size))
            .toArray();
  }

  /**
   * Those found so far, in the order in which they were found. A class is a position in this list.
   */
  public List<Footprint> attractors() {
    return List.copyOf(attractors);
  }

  /** The positions in the model of the states that an attractor holds. */
  public int[] states() {
    return run.regime().model().kept();
  }

  /** Why the first run that failed did so. */
  public Optional<String> failure() {
    return Optional.ofNullable(firstFailure);
  }

  /** Whether many starts so far had to be followed one by one, which takes far longer. */
  boolean isSlow() {
    return 3 * followed > classified;
  }

  /** The class of each start, where a start has every state of the model. */
  public int[] classify(List<double[]> starts) {
    int[] classes = new int[starts.size()];
    Arrays.fill(classes, UNDECIDED);
    int[] open = trapAll(starts, IntStream.range(0, starts.size()).toArray(), classes);
    classified += classes.length;
    while (open.length > 0) {
      int known = traps.size();
      int[] few = Arrays.copyOf(open, Math.min(open.length, FOLLOWED_AT_ONCE));
      Attractor[] ends = follower.follow(Arrays.stream(few).mapToObj(starts::get).toList());
      for (int k = 0; k < few.length; k++) {
        classes[few[k]] = classOf(ends[k]);
      }
      followed += few.length;
      open = Arrays.copyOfRange(open, few.length, open.length);
      open = traps.size() > known ? trapAll(starts, open, classes) : open;
    }
    return classes;
  }

  /** The class of one start, followed all the way at tight tolerance. */
  public int classifyExactly(double[] start) {
    return classOf(run.from(start, LongRun.NO_SHORTCUT));
  }

  private int classOf(Attractor end) {
    if (firstFailure == null
        && end instanceof Attractor.Undecided undecided
        && undecided.failed()) {
      firstFailure = undecided.reason();
    }
    return Footprint.of(end).map(this::register).orElse(UNDECIDED);
  }

  private int register(Footprint found) {
    for (int known = 0; known < attractors.size(); known++) {
      if (attractors.get(known).isSameAs(found, sizes)) {
        return known;
      }
    }
    if (attractors.size() == MOST_ATTRACTORS) {
      return UNDECIDED;
    }
    attractors.add(found);
    if (found.isolated()) {
      traps.add(Trap.around(found, run, sizes));
    }
    return attractors.size() - 1;
  }

  /** Returns the starts that no trap caught. */
  private int[] trapAll(List<double[]> starts, int[] chosen, int[] classes) {
    if (!traps.isEmpty()) {
      batches.forEach(
          Math.ceilDiv(chosen.length, BATCH),
          k -> {
            int[] part =
                Arrays.copyOfRange(chosen, k * BATCH, Math.min(chosen.length, (k + 1) * BATCH));
            batches.with(batch -> trap(batch, starts, part, classes));
          });
    }
    return Arrays.stream(chosen).filter(start -> classes[start] == UNDECIDED).toArray();
  }

  /** A run that is under way. */
  private record Runner(int start, double[] state, Optional<Trap> lastSeenIn) {}

  private void trap(Batch batch, List<double[]> starts, int[] chosen, int[] classes) {
    List<Runner> runners =
        Arrays.stream(chosen)
            .mapToObj(start -> new Runner(start, starts.get(start), Optional.empty()))
            .toList();
    double from = 0;
    double span = run.period() > 0 ? run.period() : 1;
    for (int round = 0; round < MOST_ROUNDS && !runners.isEmpty(); round++) {
      double to = run.regularFrom() + span;
      // A run that remembers more than its state begins anew each time.
      boolean fresh = round == 0 || !Trap.isMemoryless(run);
      double begin = fresh ? 0 : from;
      List<Batch.Result> results =
          batch.run(
              runners.stream()
                  .map(
                      each ->
                          batches.run(
                              fresh ? starts.get(each.start()) : each.state(), begin, to, fresh))
                  .toList());
      runners = stillOpen(batch, runners, results, classes);
      long steps =
          results.stream()
              .mapToLong(result -> result instanceof Outcome outcome ? outcome.steps() : 0)
              .max()
              .orElse(0);
      from = to;
      // Very short runs cost more in setting up than in steps.
      span *= steps < 8 ? 8 : 2;
    }
  }

  private List<Runner> stillOpen(
      Batch batch, List<Runner> runners, List<Batch.Result> results, int[] classes) {
    List<Runner> open = new ArrayList<>();
    for (int k = 0; k < runners.size(); k++) {
      if (results.get(k) instanceof Outcome outcome) {
        Runner runner = runners.get(k);
        double[] state = run.regime().model().select(outcome.state());
        Optional<Trap> trap = traps.stream().filter(each -> each.contains(state)).findFirst();
        if (trap.isPresent() && (trap.get().sure() || trap.equals(runner.lastSeenIn()))) {
          classes[runner.start()] = attractors.indexOf(trap.get().attractor());
        } else if (outcome.steps() < MOST_STEPS_IN_A_ROUND && !batch.state(outcome).underflows()) {
          // One that has underflowed would go on as if absent, and is left to be followed.
          open.add(new Runner(runner.start(), outcome.state(), trap));
        }
      }
    }
    return open;
  }
}
