package org.limen.chance.runs;

import java.util.stream.IntStream;

/**
 * Draws events one by one, exactly, by thinning. Candidates arrive at the upper bound of the rates,
 * and each is kept with the share of that bound which its rate has at that instant.
 *
 * <p>While the bounds hold, the candidates are a Poisson process. So their number is drawn once,
 * and a candidate's time only if something needs it. Most cost one random number and no formula.
 */
final class ExactEvents {
  /** The most candidates between two looks at whether the run is cancelled. */
  private static final double BATCH = 1e6;

  /** About a minute's work. */
  private static final double MOST_EVENTS = 1e10;

  /** Candidates are drawn in blocks, in which the processor can work on several at once. */
  private static final int BLOCK = 128;

  private static final int FIRST_BLOCK = 8;

  final RateBounds bounds;

  private final RunState run;
  private final Drift drift;
  private final Waiting waiting;
  private final RandomPulses pulses;
  private final Lottery lottery;

  /** The events whose time must be known before they happen. */
  private final boolean[] timed;

  /** The events whose time must be known before their rate can be. */
  private final boolean[] varying;

  private final SureEvents sureEvents;

  /** A block of candidates, how many it holds, and the first that is not used. */
  private final int[] events = new int[BLOCK];

  private final long[] tickets = new long[BLOCK];
  private int ready;
  private int next;

  /** The end of the present batch, its candidates after the run's time, and how many are used. */
  private double end;

  private long candidates;
  private long used;

  /** The last candidate's event, and its place among that event's tickets. */
  private int event;

  private long ticket;

  ExactEvents(
      RunState run,
      Watches watches,
      Drift drift,
      Waiting waiting,
      RandomPulses pulses,
      double from,
      double to) {
    this.run = run;
    this.drift = drift;
    this.waiting = waiting;
    this.pulses = pulses;
    StochasticModel code = run.code;
    timed = new boolean[code.events];
    varying = new boolean[code.events];
    for (int e = 0; e < code.events; e++) {
      timed[e] = waiting.isBegunBy(e) || IntStream.of(code.changed[e]).anyMatch(drift::reads);
    }
    bounds = new RateBounds(run, watches, drift, timed, from, to);
    bounds.eventsThatVary().forEach(e -> varying[e] = true);
    lottery = bounds.lottery;
    sureEvents =
        new SureEvents(
            run,
            bounds,
            IntStream.range(0, code.events).mapToDouble(e -> Math.abs(run.value(e))).toArray());
  }

  /** Goes on to a time that no scheduled pulse comes before. */
  void advance(double stop) {
    while (run.t < stop) {
      bounds.renew();
      double intensity = lottery.intensity();
      end =
          Math.min(
              Math.min(stop, run.t + BATCH / intensity), Math.min(bounds.until, waiting.next()));
      candidates = (long) run.draws.poisson(intensity * (end - run.t));
      used = 0;
      ready = 0;
      next = 0;
      if (!findExit()) {
        run.t = end;
        completeWaits();
        pulses.fireTriggered();
      }
      run.progress.checkCancelled();
      if (run.drawn > MOST_EVENTS) {
        throw run.failure(
            "ten billion events have been drawn one by one. Use smaller populations, a shorter run or --method auto.");
      }
    }
  }

  /** Uses up the candidates, unless one changes the bounds or the queue first. */
  private boolean findExit() {
    while (takeSureEvents()) {
      double direction = 1;
      if (ticket >= lottery.sure[event]) {
        direction = decide();
        if (direction == 0) {
          continue;
        }
        if (timed[event]) {
          placeInTime();
          drift.advance();
        }
        run.apply(event, direction);
        run.drawn++;
      }
      if (waiting.isBegunBy(event) || !isInside(event)) {
        placeInTime();
        settle(event, direction);
        return true;
      }
    }
    return false;
  }

  /**
   * Stops at a candidate that is not sure, or after one that leaves a box, and says whether it met
   * such a one.
   */
  private boolean takeSureEvents() {
    while (used < candidates) {
      if (next == ready) {
        // Few at first, since those that are left when the bounds change are thrown away.
        ready = (int) Math.min(Math.clamp(2L * ready, FIRST_BLOCK, BLOCK), candidates - used);
        next = 0;
        lottery.draw(run.draws, ready, events, tickets);
      }
      int stopped = sureEvents.take(events, tickets, next, ready);
      int taken = Math.min(stopped + 1, ready) - next;
      used += taken;
      run.drawn += taken;
      next += taken;
      if (stopped < ready) {
        event = events[stopped];
        ticket = tickets[stopped];
        run.drawn -= ticket < lottery.sure[event] ? 0 : 1;
        return true;
      }
    }
    return false;
  }

  private boolean isInside(int e) {
    for (int state : run.code.changed[e]) {
      if (run.x[state] < bounds.low[state] || run.x[state] > bounds.high[state]) {
        return false;
      }
    }
    return true;
  }

  /** 1 if the candidate happens, -1 if it does so backwards, and 0 if it does not. */
  private double decide() {
    if (varying[event]) {
      placeInTime();
      if (run.code.steering.length > 0) {
        drift.advance();
      }
    }
    double rate = run.value(event);
    return lottery.rate(ticket + run.draws.uniform()) < Math.abs(rate) ? Math.signum(rate) : 0;
  }

  /** Moves the run to the time of the last candidate. The others stay spread at random after it. */
  private void placeInTime() {
    if (used > 0) {
      run.t += (end - run.t) * run.draws.orderStatistic(used, candidates);
      candidates -= used;
      used = 0;
    }
  }

  private void completeWaits() {
    while (waiting.next() <= run.t) {
      drift.advance();
      int completed = waiting.take();
      run.apply(completed, 1);
      run.drawn++;
      settle(completed, 1);
    }
  }

  private void settle(int happened, double direction) {
    if (run.undoExcess(happened, direction) > 0) {
      run.blocked.set(happened);
      run.drawn--;
      return;
    }
    if (direction > 0) {
      waiting.begin(happened);
    }
    pulses.fireTriggered();
    for (int state : run.code.changed[happened]) {
      if (!run.unsettled) {
        bounds.follow(state);
      }
    }
  }
}
