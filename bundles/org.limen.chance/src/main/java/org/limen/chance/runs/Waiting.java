package org.limen.chance.runs;

import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.limen.chance.events.JumpModel;
import org.limen.chance.events.WaitOdds;

/** The individuals who are part of the way through a fixed delay, and when each will be through. */
final class Waiting {
  /** Each takes 40 bytes. */
  private static final int MOST = 3_000_000;

  private record Due(double time, int event) {}

  private final RunState run;
  private final WaitOdds[] begunBy;
  private final Backlog backlog;
  private final PriorityQueue<Due> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Due::time));
  private final boolean[] infects;
  private int infectedWaiting;

  Waiting(RunState run, double from) {
    this.run = run;
    JumpModel jumps = run.code.jumps;
    begunBy = new WaitOdds[run.code.events];
    jumps.waits().forEach(wait -> begunBy[wait.start()] = new WaitOdds(jumps, wait, run.values));
    backlog =
        new Backlog(jumps, Stream.of(begunBy).filter(Objects::nonNull).toList(), run.values, from);
    infects = new boolean[run.code.events];
    for (int e = 0; e < infects.length; e++) {
      infects[e] = jumps.events().get(e).change(run.code.infected) > 0;
    }
  }

  Backlog backlog() {
    return backlog;
  }

  /** Begins a run with those whom the model's past has left waiting. */
  void reset() {
    queue.clear();
    infectedWaiting = 0;
    backlog.draw(run, this::schedule);
  }

  boolean isBegunBy(int event) {
    return begunBy[event] != null;
  }

  /** Whether somebody who is in no infected state now is bound to enter one. */
  boolean holdsInfected() {
    return infectedWaiting > 0;
  }

  double next() {
    return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.peek().time();
  }

  /** Takes the next event off the queue. */
  int take() {
    int event = queue.remove().event();
    infectedWaiting -= infects[event] ? 1 : 0;
    return event;
  }

  /** Schedules what follows from an event that has just happened, if anything does. */
  void begin(int event) {
    WaitOdds odds = begunBy[event];
    if (odds != null) {
      double[] chances = odds.chances(run.t);
      int exit = run.draws.choice(chances, odds.source().stage().isPresent() ? sum(chances) : 1);
      if (exit >= 0) {
        schedule(odds, exit, odds.lag(exit));
      }
    }
  }

  private void schedule(WaitOdds odds, int exit, double left) {
    double lost = odds.hazard() > 0 ? run.draws.exponential() / odds.hazard() : left;
    int event =
        lost < left
            ? odds.source()
                .stage()
                .orElseThrow()
                .losses()
                .get(Math.max(0, run.draws.choice(odds.hazards(), odds.hazard())))
            : odds.source().exits().get(exit).event();
    if (queue.size() == MOST) {
      throw run.failure(
          "over 3 million individuals are waiting out a fixed delay, which is more than a run can follow.");
    }
    queue.add(new Due(run.t + Math.min(lost, left), event));
    infectedWaiting += infects[event] ? 1 : 0;
  }

  private static double sum(double[] chances) {
    double sum = 0;
    for (double chance : chances) {
      sum += chance;
    }
    return sum;
  }
}
