package org.limen.planning.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;
import org.limen.solver.derivative.LinearisedRun;
import org.limen.solver.derivative.Reading;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Trajectory;

/**
 * A moment at which a ceiling is enforced: a fixed time, or one side of a firing of a pulse.
 *
 * @param pulse the pulse's position, or -1 for a fixed time
 * @param firing how often that pulse has fired before
 */
record Checkpoint(int ceiling, double time, int pulse, int firing, boolean before) {
  private static final int FIRST_COUNT = 64;
  private static final int IN_A_STAGE = 4;

  /** The shares of a step at which it is searched. The ends are just inside it. */
  private static final double[] PROBES = {1e-7, 0.25, 0.5, 0.75, 1 - 1e-7};

  private static final int REFINEMENTS = 12;

  static List<Checkpoint> evenly(int ceiling, Horizon span) {
    return IntStream.rangeClosed(0, FIRST_COUNT)
        .mapToObj(k -> at(ceiling, span.from() + (span.to() - span.from()) * k / FIRST_COUNT))
        .toList();
  }

  /**
   * Several in each stage that comes near a height. With fewer than the controls have values, the
   * best controls would bulge between them.
   *
   * @param jumps whether the formula reads a control, and so may jump where a stage ends
   */
  static List<Checkpoint> near(
      double height, int ceiling, int query, boolean jumps, double[] stages, LinearisedRun run) {
    List<Checkpoint> found = new ArrayList<>();
    for (int stage = 0; stage < stages.length; stage++) {
      double from = stages[stage];
      double to = stage + 1 < stages.length ? stages[stage + 1] : run.trajectory().to();
      List<Checkpoint> own =
          IntStream.range(0, IN_A_STAGE)
              .mapToObj(k -> at(ceiling, from + (to - from) * k / IN_A_STAGE))
              .toList();
      if (own.stream().anyMatch(each -> run.value(Reading.at(query, each.time())) > height)) {
        found.addAll(own);
        if (jumps) {
          found.add(at(ceiling, from + PROBES[PROBES.length - 1] * (to - from)));
        }
      }
    }
    return found;
  }

  /** The tops of a formula that rise above a height, where more checkpoints are needed. */
  static List<Checkpoint> above(double height, int ceiling, int query, LinearisedRun run) {
    List<Checkpoint> found = new ArrayList<>();
    DoubleUnaryOperator formula = time -> run.value(Reading.at(query, time));
    double[] times =
        run.trajectory().pieces().stream()
            .flatMapToDouble(
                piece -> IntStream.range(0, PROBES.length).mapToDouble(k -> probe(piece, k)))
            .toArray();
    double[] values =
        IntStream.range(0, times.length)
            .mapToDouble(k -> formula.applyAsDouble(times[k]))
            .toArray();
    for (int k = 0; k < times.length; k++) {
      int earlier = Math.max(0, k - 1);
      int later = Math.min(times.length - 1, k + 1);
      if (values[k] >= values[earlier] && (values[k] > values[later] || k == later)) {
        double top = climb(formula, times[earlier], times[k], times[later]);
        if (formula.applyAsDouble(top) > height) {
          found.add(at(ceiling, top));
        }
      }
    }
    found.addAll(atPulses(height, ceiling, query, run));
    return found;
  }

  /** Empty if the pulse does not fire so often in this run. */
  Optional<Reading> reading(int query, Trajectory run) {
    if (pulse < 0) {
      return Optional.of(Reading.at(query, time));
    }
    return IntStream.range(0, run.jumps().size())
        .filter(k -> pulseOf(run.jumps().get(k)) == pulse)
        .skip(firing)
        .mapToObj(k -> new Reading(query, run.jumps().get(k).time(), k, before))
        .findFirst();
  }

  private static List<Checkpoint> atPulses(
      double height, int ceiling, int query, LinearisedRun run) {
    List<Checkpoint> found = new ArrayList<>();
    List<Jump> jumps = run.trajectory().jumps();
    int[] fired = new int[1 + jumps.stream().mapToInt(Checkpoint::pulseOf).max().orElse(-1)];
    for (int k = 0; k < jumps.size(); k++) {
      int pulse = pulseOf(jumps.get(k));
      if (pulse >= 0) {
        double before = run.value(new Reading(query, jumps.get(k).time(), k, true));
        double after = run.value(new Reading(query, jumps.get(k).time(), k, false));
        if (Math.max(before, after) > height) {
          found.add(new Checkpoint(ceiling, 0, pulse, fired[pulse], before > after));
        }
        fired[pulse]++;
      }
    }
    return found;
  }

  /** Narrows three times, of which the middle one is highest, onto the top between them. */
  private static double climb(DoubleUnaryOperator formula, double from, double top, double to) {
    double low = from;
    double best = top;
    double high = to;
    for (int round = 0; round < 2 * REFINEMENTS; round++) {
      double tried = 0.5 * (best + (best - low > high - best ? low : high));
      boolean higher = formula.applyAsDouble(tried) > formula.applyAsDouble(best);
      double edge = higher ? best : tried;
      best = higher ? tried : best;
      low = edge < best ? edge : low;
      high = edge > best ? edge : high;
    }
    return best;
  }

  private static double probe(Trajectory.Piece piece, int k) {
    return piece.start() + PROBES[k] * (piece.end() - piece.start());
  }

  private static int pulseOf(Jump jump) {
    return jump.cause() instanceof Jump.Firing firing ? firing.pulse() : -1;
  }

  private static Checkpoint at(int ceiling, double time) {
    return new Checkpoint(ceiling, time, -1, 0, false);
  }
}
