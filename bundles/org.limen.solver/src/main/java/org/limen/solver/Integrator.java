package org.limen.solver;

import org.limen.solver.method.Frame;
import org.limen.solver.method.Polynomial;
import org.limen.solver.method.Step;
import org.limen.solver.method.Stepper;

/** Takes one accepted step at a time through a smooth stretch, and sizes the next. */
final class Integrator {
  /** A step may be this much longer than proposed, to end on a stop. */
  static final double STRETCH = 1.05;

  private static final int NOISE_REVIEW_INTERVAL = 32;
  private static final int MOST_OVERLAP_ROUNDS = 12;

  /** A step beyond the shortest lag must be iterated, which pays only if it is this much longer. */
  private static final double OVERLAP_PAYS = 5;

  private static final int NEAR_STOP = 20;
  private static final int MOST_CREEPS = 200;
  private static final double CREEP_SHARE = 1e-9;

  final Step step;
  final Accuracy accuracy;
  final MethodChoice method;
  final Underflow underflow;

  private final Flow flow;
  private final Poles poles;
  private final Polynomial polynomial;
  private final Polynomial guess;
  private final double[] earlierEnd;
  private boolean interpolated;
  private boolean crept;
  private boolean reframeDue;
  private double proposal;
  private double end;
  private double lag;
  private long attempts;
  private long unwatched;
  private int stretchAttempts;
  private int rejections;
  private int creeps;

  Integrator(Flow flow) {
    this.flow = flow;
    int states = flow.program.states;
    step = flow.step;
    accuracy = new Accuracy(flow);
    underflow = new Underflow(flow, accuracy);
    method = new MethodChoice(flow, step);
    poles = new Poles(flow);
    polynomial = new Polynomial(states);
    guess = new Polynomial(flow.program.reads.isEmpty() ? 0 : states);
    earlierEnd = new double[states];
  }

  void reset(Run run, WideState start) {
    step.start = run.from();
    step.frame = Frame.PLAIN;
    System.arraycopy(start.values(), 0, step.before, 0, step.states);
    underflow.reset();
    if (start.underflows()) {
      underflow.store(start.numbers());
    }
    accuracy.reset(run.tolerance());
    method.reset();
    end = run.to();
    lag = flow.delays.shortest();
    proposal = Double.NaN;
    attempts = 0;
    unwatched = Watchdog.unwatchedSteps(flow.rows.count(run.from(), run.to()));
    creeps = 0;
  }

  /** The size of the next step; NaN before the first. */
  double proposal() {
    return proposal;
  }

  void propose(double size) {
    proposal = size;
  }

  long attempts() {
    return attempts;
  }

  /** How many attempts the run may make before its pace is judged. */
  long unwatched() {
    return unwatched;
  }

  /** Whether the last step went over a singular point, after which the run must restart. */
  boolean crept() {
    return crept;
  }

  /** Begins a smooth stretch that lasts until {@code stop} at most. */
  void restart(double stop) {
    reframeDue = false;
    if (!step.frame.isPlain() || underflow.threatens(true)) {
      underflow.reframe(proposal < stop - step.start ? proposal : stop - step.start);
    }
    flow.rates(step.start, step.before, step.ratesBefore);
    int undefined = firstUndefined(step.ratesBefore);
    if (undefined >= 0) {
      throw Failures.undefinedRate(flow, undefined, step.start, step.before);
    }
    accuracy.restart(step, stop - step.start);
    method.restart();
    stretchAttempts = 0;
    rejections = 0;
    if (Double.isNaN(proposal)) {
      proposal = firstSize(step.before, step.ratesBefore, stop - step.start);
    }
  }

  /** A first step in which no state changes by much of itself. */
  private static double firstSize(double[] x, double[] rates, double length) {
    double fastest = 0;
    for (int i = 0; i < rates.length; i++) {
      fastest = x[i] == 0 ? fastest : Math.max(fastest, Math.abs(rates[i] / x[i]));
    }
    return fastest == 0 ? 0.01 * length : Math.clamp(0.2 / fastest, 1e-4 * length, length);
  }

  /** Takes a step that ends at {@code stop} or before. */
  void advance(double stop) {
    crept = false;
    if (reframeDue || !step.frame.isPlain()) {
      keepInRange(stop);
    }
    method.reconsider(step, stepsLeft(stop));
    Stepper stepper = method.stepper();
    double error;
    do {
      if (proposal < leastSize(step.start) && stop - step.start > proposal) {
        creep(Math.min(stop, step.start + 8 * leastSize(step.start)));
        return;
      }
      if (aim(stop)) {
        accuracy.reviewNoise(step, !method.isStiff());
        reframeDue |= step.frame.isPlain() ? underflow.threatens(false) : isPeriodicReview();
      }
      flow.delays.enter(step, guess);
      error = flow.delays.overlaps() ? attemptOverlapping(stepper) : attempt(stepper);
    } while (!judge(error, stepper.sizeFactor(error)));
    creeps = step.size() > 1e6 * leastSize(step.start) ? 0 : creeps;
  }

  private void keepInRange(double stop) {
    if (reframeDue || underflow.isStale()) {
      reframeDue = false;
      underflow.reframe(Math.min(proposal, stop - step.start));
      flow.rates(step.start, step.before, step.ratesBefore);
      method.restart();
    }
    proposal = Math.min(proposal, underflow.longestStep());
  }

  private boolean isPeriodicReview() {
    return stretchAttempts % NOISE_REVIEW_INTERVAL == 0;
  }

  /** Whether the next attempt is sure to be a plain explicit one. */
  boolean isRoutine(double stop) {
    return proposal >= leastSize(step.start)
        && attempts < unwatched - 1
        && !(method.suspectsStiffness() && MethodChoice.isWorthAChange(stepsLeft(stop)));
  }

  /**
   * Sets the end of the next attempt, dividing what is left before the stop into equal steps. Says
   * whether rounding noise is due to be measured first.
   */
  boolean aim(double stop) {
    boolean withinLag = proposal * STRETCH > lag && proposal < OVERLAP_PAYS * lag;
    double size = withinLag ? lag * (1 + 1e-14) : proposal * STRETCH;
    double left = stop - step.start;
    double steps = Math.ceil(left / size);
    step.end = steps <= 1 ? stop : step.start + left / steps;
    attempts++;
    stretchAttempts++;
    return accuracy.isNoisy() || rejections == 3 || isPeriodicReview();
  }

  /** How many uneventful steps may follow the attempt in hand before anything more is due. */
  int quota() {
    if (rejections > 0 || method.suspectsStiffness()) {
      return 0;
    }
    int untilReview = NOISE_REVIEW_INTERVAL - 1 - stretchAttempts % NOISE_REVIEW_INTERVAL;
    return (int) Math.min(untilReview, unwatched - 1 - attempts);
  }

  /** Notes so many uneventful steps that were taken elsewhere, each with the next one aimed. */
  void skip(int count) {
    attempts += count;
    stretchAttempts += count;
    method.weighQuietSteps(count);
  }

  /** The shortest step that the doubles near a time can hold. */
  static double leastSize(double t) {
    return 4e-15 * Math.abs(t) + 1e-100;
  }

  /** Sizes the next attempt from the last one, and says whether that one stands. */
  boolean judge(double error, double factor) {
    if (error <= 1) {
      resize(rejections > 0 ? Math.min(factor, 1) : factor);
      rejections = 0;
      return true;
    }
    proposal = Math.min(proposal, step.size()) * Math.min(factor, 0.9);
    rejections++;
    return false;
  }

  /** The dense output of the last step, made on first use. */
  Polynomial polynomial() {
    if (!interpolated) {
      method.stepper().interpolate(step, polynomial);
      interpolated = true;
    }
    return polynomial;
  }

  /** Ends the last step early. The rates at its end are then stale, so the run must restart. */
  void cutAt(double t) {
    if (t < step.end) {
      for (int i = 0; i < step.states; i++) {
        step.after[i] = polynomial().value(i, t);
      }
      proposal = Math.min(proposal, Math.max(step.size(), 0.125 * proposal));
      step.end = t;
    }
  }

  /** The steps to the end of the run; none if the stop is too near for long steps to be of use. */
  private double stepsLeft(double stop) {
    return stop - step.start > NEAR_STOP * proposal ? (end - step.start) / proposal : 0;
  }

  private void resize(double factor) {
    double size = step.size();
    // A step that a stop or a lag kept short says nothing against the longer one proposed.
    boolean curtailed = size < 0.3 * proposal && factor > 1;
    double kept = factor > 4 && size >= 0.5 * lag ? 1.05 * proposal : proposal;
    proposal = curtailed ? Math.max(kept, size * factor) : size * factor;
  }

  private double attempt(Stepper stepper) {
    interpolated = false;
    double error = stepper.attempt(step, accuracy.scale);
    if (!(error <= 1)) {
      return error;
    }
    stepper.finish(step);
    if (!endsWell()) {
      return Double.NaN;
    }
    method.weigh(step, accuracy.scale);
    return error;
  }

  private boolean endsWell() {
    return firstUndefined(step.ratesAfter) < 0 && !poles.crossedBy(step);
  }

  /** A step that reads its own inside: repeated, each time with the last try's dense output. */
  private double attemptOverlapping(Stepper stepper) {
    interpolated = false;
    guess.setTangent(step);
    for (int round = 0; round < MOST_OVERLAP_ROUNDS; round++) {
      double error = stepper.attempt(step, accuracy.scale);
      if (!Double.isFinite(error)) {
        return error;
      }
      stepper.finish(step);
      double change = 0;
      for (int i = 0; i < step.states; i++) {
        double allowed = accuracy.scale.allowed(i, step.before[i], step.after[i]);
        change = Math.max(change, Math.abs(step.after[i] - earlierEnd[i]) / allowed);
        earlierEnd[i] = step.after[i];
      }
      if (round > 0 && change < 0.1 * Math.max(1, error) && endsWell()) {
        if (error <= 1) {
          method.weigh(step, accuracy.scale);
        }
        return error;
      }
      stepper.interpolate(step, guess);
      attempts++;
    }
    return Double.NaN;
  }

  /**
   * Steps along the tangent, over a point that no step can resolve: the edge of a formula's domain,
   * or a root that brings a state to zero in finite time. That is sound only if nothing moves much.
   */
  private void creep(double to) {
    step.end = to;
    flow.delays.enter(step, guess);
    int fastest = 0;
    for (int i = 0; i < step.states; i++) {
      step.after[i] = step.before[i] + step.size() * step.ratesBefore[i];
      fastest = Math.abs(step.ratesBefore[i]) > Math.abs(step.ratesBefore[fastest]) ? i : fastest;
    }
    double rate = step.ratesBefore[fastest];
    creeps++;
    if (creeps > MOST_CREEPS
        || Math.abs(step.size() * rate) > CREEP_SHARE * accuracy.overallPeak()) {
      double value = step.before[fastest];
      throw Failures.blowUp(flow.program.stateName(fastest), value, value * rate > 0, step.start);
    }
    for (int i = 0; i < step.states; i++) {
      if (Math.signum(step.before[i]) * Math.signum(step.after[i]) < 0) {
        step.after[i] = 0;
      }
    }
    polynomial.setTangent(step);
    interpolated = true;
    crept = true;
    proposal = step.size();
  }

  private static int firstUndefined(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }
}
