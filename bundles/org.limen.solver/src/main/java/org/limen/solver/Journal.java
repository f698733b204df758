package org.limen.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.solver.method.Polynomial;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Trajectory;

/** Writes down one run as it goes, to make a {@link Trajectory} of it. */
final class Journal {
  private static final long MOST_BYTES = 400L << 20;

  private final Flow flow;
  private final int[] everyState;
  private final List<Trajectory.Piece> pieces = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();
  private Jump.Point first;
  private Jump.Point present;

  Journal(Flow flow) {
    this.flow = flow;
    everyState = IntStream.range(0, flow.program.states).toArray();
  }

  /** Takes the state, parameters and modes as they now are. */
  void note(double[] x) {
    present = new Jump.Point(x.clone(), flow.parameters.clone(), flow.stage());
    first = first == null ? present : first;
  }

  void step(Polynomial polynomial, double end, boolean stiff) {
    long bytes = (long) Double.BYTES * Polynomial.TERMS * (everyState.length + 4);
    if (pieces.size() * bytes > MOST_BYTES) {
      throw Failures.tooLongToKeep(end);
    }
    Polynomial copy = new Polynomial(everyState.length);
    copy.copy(polynomial, everyState);
    pieces.add(
        new Trajectory.Piece(copy.start(), end, copy, present.parameters(), flow.stage(), stiff));
  }

  /** Takes the end of a stretch, once the reads and modes are those that follow it. */
  void arrive(double t, double origin, double[] x, boolean moved) {
    double[] earlier = x.clone();
    if (flow.delayed) {
      flow.delays.readBefore(t, earlier);
      flow.delays.readAfter(t, x.clone());
    }
    List<Jump.Echo> echoes = new ArrayList<>();
    for (int read = 0; read < flow.program.reads.size(); read++) {
      int at = everyState.length + read;
      double then = t - flow.parameters[flow.program.lagSlots[read]];
      double rounding = 4 * Times.rounding(t, Math.abs(origin) + Math.abs(then));
      int source = sourceOf(flow.program.reads.get(read).state().index(), then, rounding);
      Jump.Echo echo = new Jump.Echo(read, source);
      // Two stretches may end within rounding of one echo.
      if (earlier[at] != x[at]
          && (source >= 0 || then <= origin + rounding)
          && isNew(echo, t - rounding)) {
        echoes.add(echo);
      } else {
        earlier[at] = x[at];
      }
    }
    present = new Jump.Point(earlier, present.parameters(), flow.stage());
    int mover = moved || echoes.isEmpty() ? mover() : -1;
    for (Jump.Echo echo : echoes) {
      double[] next = present.x().clone();
      next[everyState.length + echo.read()] = x[everyState.length + echo.read()];
      add(t, echo, next, mover < 0 ? flow.parameters : present.parameters());
    }
    if (mover >= 0) {
      add(t, new Jump.Move(mover), x.clone(), flow.parameters);
    }
    note(x);
  }

  /** Takes a pulse, once the modes after it are settled. */
  void pulse(int pulse, double ordinal, double t, double[] input, double[] x) {
    add(t, new Jump.Firing(pulse, ordinal, input.clone()), x.clone(), flow.parameters);
  }

  Trajectory finish(double from, double to, int stages, double tolerance) {
    return new Trajectory(from, to, first, present, pieces, jumps, stages, tolerance);
  }

  private void add(double t, Jump.Cause cause, double[] x, double[] modes) {
    Jump.Point after = new Jump.Point(x, modes.clone(), flow.stage());
    jumps.add(new Jump(t, pieces.size(), cause, present, after));
    present = after;
  }

  /** A switch whose move makes formulas jump, or -1 where they only bend. */
  private int mover() {
    int found = -1;
    for (int k = 0; k < flow.program.switches.size(); k++) {
      var each = flow.program.switches.get(k);
      if (!each.continuous()
          && present.parameters()[each.slot()] != flow.parameters[each.slot()]
          && (found < 0 || each == flow.switchboard.mover())) {
        found = k;
      }
    }
    return found;
  }

  private boolean isNew(Jump.Echo echo, double since) {
    return jumps.reversed().stream()
        .takeWhile(jump -> jump.time() >= since)
        .noneMatch(jump -> jump.cause().equals(echo));
  }

  /** The last jump of a state at about this time, or -1. */
  private int sourceOf(int state, double time, double rounding) {
    for (int k = jumps.size() - 1; k >= 0 && jumps.get(k).time() >= time - rounding; k--) {
      Jump jump = jumps.get(k);
      if (jump.time() <= time + rounding && jump.before().x()[state] != jump.after().x()[state]) {
        return k;
      }
    }
    return -1;
  }
}
