package org.limen.solver;

import java.util.Arrays;
import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.method.Frame;
import org.limen.solver.method.Step;

/**
 * Keeps states that near the end of the doubles' range in units of their own, by choosing the
 * {@link Frame} of the steps. A run with no such state pays for a look now and then, and no more.
 */
final class Underflow {
  /**
   * A state below this power of two, about 1e-200, is scaled. No 32 steps fall from it to 1e-290.
   */
  static final int TINY_EXPONENT = -664;

  static final double TINY = Math.scalb(1.0, TINY_EXPONENT);

  /** A scaled state is stored near this power of two, so that it still counts as tiny. */
  private static final int STORED_EXPONENT = -730;

  private static final double STORED = Math.scalb(1.0, STORED_EXPONENT);

  /** A state below this power of two, about 1e-5,000,000, is taken to be zero. */
  private static final int LEAST_EXPONENT = -(1 << 24);

  /** The doublings by which a state may rise past {@link #TINY} before its step ends. */
  private static final int OVERSHOOT = 32;

  /** The drifts are measured afresh when a stored value has changed by this factor. */
  private static final double STALE_CHANGE = 4;

  /** And when a unit has doubled or halved so often, which costs its last digits. */
  private static final double STALE_DOUBLINGS = 1024;

  /** Below this, a denominator can bring a product that has underflowed back into range. */
  private static final double SMALL_DENOMINATOR = 1e-30;

  /**
   * A state that swings through zero so often while it is tiny is no compartment, and is let go.
   */
  private static final int MOST_SIGN_CHANGES = 200;

  /** A state has no drift for so many frames after it changes sign, as it may be swinging. */
  private static final int SWING_FRAMES = 16;

  /** A state whose inflow would double it within this share of a step starts afresh. */
  private static final double INSTANT = 1e-9;

  /** More links of a chain of empty states than one step can fill. */
  private static final int MOST_LINKS = 16;

  private final Flow flow;
  private final Step step;
  private final Accuracy accuracy;
  private final int states;
  private final double[] anchors;
  private final int[] signChanges;
  private final int[] swinging;
  private final boolean[] unresolved;
  private final double[] denominators;

  Underflow(Flow flow, Accuracy accuracy) {
    this.flow = flow;
    this.accuracy = accuracy;
    step = flow.step;
    states = step.states;
    anchors = new double[states];
    signChanges = new int[states];
    swinging = new int[states];
    unresolved = new boolean[states];
    denominators = new double[flow.program.denominators.size()];
  }

  void reset() {
    Arrays.fill(signChanges, 0);
    Arrays.fill(swinging, 0);
  }

  /** Whether plain doubles may soon fail. After a jump, a state that is rising counts too. */
  boolean threatens(boolean afterJump) {
    boolean anySmall = false;
    for (int i = 0; i < states; i++) {
      double size = Math.abs(step.before[i]);
      if (size < SMALL_DENOMINATOR && size > 0 && isResolved(i)) {
        if (size < TINY && (afterJump || step.before[i] > 0 != step.ratesBefore[i] > 0)) {
          return true;
        }
        anySmall = true;
      }
    }
    return anySmall && hasSmallDenominator();
  }

  /** Whether the states have moved so far in their frame that it should be chosen again. */
  boolean isStale() {
    Frame frame = step.frame;
    for (int i = 0; i < states; i++) {
      double stored = step.before[i];
      if (frame.scales(i)) {
        double change = stored / anchors[i];
        if (!(change < STALE_CHANGE && change > 1 / STALE_CHANGE)
            || Math.abs(frame.drift(i) * (step.start - frame.origin())) > STALE_DOUBLINGS
            || headroom(i) < OVERSHOOT / 2) {
          return true;
        }
      } else if (stored != 0 && Math.abs(stored) < STORED && !unresolved[i] && isResolved(i)) {
        return true;
      }
    }
    return false;
  }

  /** The longest step in which no unit drifts into the range of ordinary values. */
  double longestStep() {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < states; i++) {
      if (step.frame.drift(i) > 0) {
        longest = Math.min(longest, headroom(i) / step.frame.drift(i));
      }
    }
    return longest;
  }

  /** Makes these true values the state at the start of the step. */
  void store(WideArray x) {
    int[] sizes = new int[states];
    Arrays.setAll(sizes, x::exponent);
    Arrays.fill(unresolved, false);
    adopt(x, sizes, drifts());
  }

  /** Chooses the frame for steps of about this size. The rates at the start are then stale. */
  void reframe(double size) {
    flow.delays.readAfter(step.start, step.before);
    WideState now = flow.widen(step.start, step.before).copy();
    double[] noise = accuracy.noiseAt(now.values());
    double[] drifts = drifts();
    WideArray x = now.numbers();
    int[] sizes = new int[states];
    for (int i = 0; i < states; i++) {
      sizes[i] = x.exponent(i);
      signChanges[i] = sizes[i] < TINY_EXPONENT ? signChanges[i] : 0;
      unresolved[i] = noise[i] > Frame.CEILING || !isResolved(i) && x.signum(i) != 0;
      unresolved[i] |= accuracy.hasAbsoluteTolerance(i) || signChanges[i] > MOST_SIGN_CHANGES;
    }
    boolean[] filling = sizeByInflow(now.copy().numbers(), size, sizes);
    for (int i = 0; i < states; i++) {
      drifts[i] = filling[i] ? 0 : drifts[i];
    }
    Frame earlier = step.frame;
    adopt(x, sizes, drifts);
    for (int i = 0; i < states; i++) {
      if (step.frame.scales(i)) {
        accuracy.resolveFrom(i, filling[i] ? STORED : 0);
      } else if (earlier.scales(i)) {
        accuracy.resolveFrom(i, filling[i] ? Math.scalb(1.0, sizes[i]) : 0);
      }
    }
  }

  /** Sizes each state that is as good as empty by what a step will bring it, and marks those. */
  private boolean[] sizeByInflow(WideArray trial, double size, int[] sizes) {
    boolean[] filling = new boolean[states];
    double instant = Math.max(INSTANT * size, 8 * Integrator.leastSize(step.start));
    boolean found = true;
    for (int link = 0; found && link < MOST_LINKS; link++) {
      found = false;
      // A moment on, since an inflow such as max(0, t - 100) starts from zero.
      WideArray nodes = flow.wideRates(step.start + instant, trial);
      for (int i = 0; i < states; i++) {
        int rate = flow.program.rateTape.output(i);
        int inflow = nodes.exponent(rate) + Math.getExponent(size);
        if (sizes[i] < TINY_EXPONENT
            && !filling[i]
            && nodes.signum(rate) * trial.signum(i) >= 0
            && nodes.exponent(rate) + Math.getExponent(instant) > sizes[i]
            && inflow > LEAST_EXPONENT) {
          sizes[i] = inflow;
          trial.set(i, nodes.signum(rate), inflow, 0);
          filling[i] = true;
          found = true;
        }
      }
    }
    return filling;
  }

  private void adopt(WideArray x, int[] sizes, double[] drifts) {
    int[] exponents = new int[states];
    boolean anyScaled = false;
    for (int i = 0; i < states; i++) {
      boolean scaled = sizes[i] < TINY_EXPONENT && sizes[i] > LEAST_EXPONENT && !unresolved[i];
      exponents[i] = scaled ? sizes[i] - STORED_EXPONENT : 0;
      drifts[i] = scaled ? drifts[i] : 0;
      // An exponent of 0 would mark the state as unscaled.
      exponents[i] += scaled && exponents[i] == 0 ? 1 : 0;
      anyScaled |= scaled;
    }
    step.frame = new Frame(step.start, exponents, drifts);
    for (int i = 0; i < states; i++) {
      step.before[i] = step.frame.narrow(i, step.start, x, i) + 0.0;
      anchors[i] = step.before[i];
    }
    if (!anyScaled && !hasSmallDenominator()) {
      step.frame = Frame.PLAIN;
    }
  }

  /** The doublings of each scaled state in a unit of time, since the frame was chosen. */
  private double[] drifts() {
    double[] drifts = new double[states];
    double elapsed = step.start - step.frame.origin();
    for (int i = 0; i < states; i++) {
      if (step.frame.scales(i)) {
        double change = step.before[i] / anchors[i];
        boolean turned = change < 0 && anchors[i] != 0;
        signChanges[i] += turned ? 1 : 0;
        swinging[i] = turned ? SWING_FRAMES : Math.max(0, swinging[i] - 1);
        boolean measured = elapsed > Integrator.leastSize(step.start);
        double drift =
            step.frame.drift(i) + (measured ? Math.log(change) / Math.log(2) / elapsed : 0);
        drifts[i] = Double.isFinite(drift) && swinging[i] == 0 ? drift : 0;
      }
    }
    return drifts;
  }

  /** The doublings that a scaled state has left before it must be stored as it is. */
  private double headroom(int state) {
    return TINY_EXPONENT + OVERSHOOT - STORED_EXPONENT - step.frame.level(state, step.start);
  }

  /** Whether a state's error is relative all the way down, as it is not while it leaves zero. */
  private boolean isResolved(int state) {
    return step.frame.scales(state)
        || accuracy.scale.floor[state] == Accuracy.UNDERFLOW
            && signChanges[state] <= MOST_SIGN_CHANGES;
  }

  private boolean hasSmallDenominator() {
    Tape tape = flow.program.denominators;
    tape.run(step.start, step.before, flow.parameters, denominators);
    for (int k = 0; k < tape.outputs(); k++) {
      double size = Math.abs(denominators[tape.output(k)]);
      if (size > 0 && size < SMALL_DENOMINATOR) {
        return true;
      }
    }
    return false;
  }
}
