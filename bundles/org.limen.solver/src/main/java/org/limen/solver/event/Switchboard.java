package org.limen.solver.event;

import java.util.Arrays;
import java.util.List;
import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;
import org.limen.solver.method.Bounds;

/** Keeps the modes of a run's switches, and finds the first time at which one of them moves. */
public final class Switchboard {
  /** What {@link #firstMove} returns where nothing moves. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** The most halvings for one guard in one step. Only a guard that hugs its level uses them up. */
  private static final int STATE_BUDGET = 400;

  private static final int TIME_BUDGET = 20_000;

  /** With the budget spent, a step is still sampled at two to this power points. */
  private static final int LEAST_DEPTH = 5;

  private final Switch[] switches;
  private final boolean[] retired;
  private final double[] parameters;
  private final double[] inputs;
  private final double[] inputLow;
  private final double[] inputHigh;
  private final double[] scratch;
  private final IntervalTape intervals;
  private final Bounds bounds = new Bounds();
  private final WideTape[] wideGuards;
  private final WideArray wideInputs;
  private Course course;
  private double resolution;
  private int budget;
  private int mover;
  private int searched;

  /** For guards with so many inputs, whose modes are kept in {@code parameters}. */
  public Switchboard(List<Switch> switches, int width, double[] parameters) {
    this.switches = switches.toArray(Switch[]::new);
    this.parameters = parameters;
    retired = new boolean[switches.size()];
    inputs = new double[width];
    inputLow = new double[2 * width];
    inputHigh = new double[2 * width];
    int longest = switches.stream().mapToInt(each -> each.guardAndSlope().size()).max().orElse(0);
    scratch = new double[longest];
    intervals = new IntervalTape(longest);
    wideGuards = new WideTape[switches.size()];
    wideInputs = new WideArray(switches.isEmpty() ? 0 : width);
  }

  /** Begins a run. */
  public void reset() {
    Arrays.fill(retired, false);
  }

  /** The switch that the last search found. */
  public Switch mover() {
    return switches[mover];
  }

  /** Stops watching the switch that the last search found, which must be continuous. */
  public void retireMover() {
    retired[mover] = true;
    parameters[switches[mover].slot()] = Switch.RETIRED;
  }

  /**
   * Sets every mode from the state.
   *
   * @param moved whether the flow has just carried the {@link #mover} over a level
   */
  public void settle(double t, double[] x, boolean moved) {
    for (int k = 0; k < switches.length; k++) {
      setMode(k, switches[k].guard().value(t, x, parameters, scratch), moved);
    }
  }

  /** Sets the modes that a lag may read, before the delayed states that the others read. */
  public void settleTimed(double t) {
    for (int k = 0; k < switches.length; k++) {
      if (switches[k].inputs().length == 0 && switches[k].kind() != Switch.Kind.SIGN) {
        setMode(k, switches[k].guard().value(t, inputs, parameters, scratch), false);
      }
    }
  }

  /**
   * As {@link #settle(double, double[], boolean)}, for a state that may be too small for doubles.
   */
  public void settle(double t, WideArray x, boolean moved) {
    for (int k = 0; k < switches.length; k++) {
      setMode(k, wideGuard(k).value(t, x, parameters), moved);
    }
  }

  private void setMode(int k, double guard, boolean moved) {
    Switch each = switches[k];
    double mode = each.kind().mode(guard);
    // A guard that changes sign was zero on the way, though no double may show it.
    boolean passedZero =
        moved
            && k == mover
            && each.kind() == Switch.Kind.SIGN
            && mode * parameters[each.slot()] < 0;
    parameters[each.slot()] = retired[k] ? Switch.RETIRED : passedZero ? 0 : mode;
    for (int piece = 0; piece < each.pieces().size(); piece++) {
      each.pieces().get(piece).hold(Double.isNaN(mode) ? 0 : (long) mode - 1, parameters);
    }
  }

  private WideTape wideGuard(int k) {
    if (wideGuards[k] == null) {
      wideGuards[k] = new WideTape(switches[k].guard());
    }
    return wideGuards[k];
  }

  /** The first time in a span at which a switch on time alone moves, or {@link #NEVER}. */
  public double firstTimedMove(double from, double to) {
    return firstMove(true, from, to);
  }

  /** The first time in a step at which a switch on the state moves, or {@link #NEVER}. */
  public double firstMove(Course over, double from, double to) {
    course = over;
    return firstMove(false, from, to);
  }

  private double firstMove(boolean timed, double from, double to) {
    resolution = Math.ulp(to - from) * (timed ? 1e-6 : 1);
    double first = NEVER;
    for (int k = 0; k < switches.length; k++) {
      if (!retired[k] && timed == (switches[k].inputs().length == 0)) {
        searched = k;
        double move = firstMove(switches[k], from, Math.min(to, first));
        if (move < first) {
          first = move;
          mover = k;
        }
      }
    }
    return first;
  }

  private double firstMove(Switch each, double from, double to) {
    if (!holds(each, guard(each, from))) {
      return Math.min(to, Math.max(Math.nextUp(from), from + resolution));
    }
    budget = each.inputs().length == 0 ? TIME_BUDGET : STATE_BUDGET;
    return search(each, from, to, 0);
  }

  private double search(Switch each, double from, double to, int depth) {
    Tape tape = each.guardAndSlope();
    enclose(each, from, to);
    double low = intervals.low(tape.output(0));
    double high = intervals.high(tape.output(0));
    boolean bounded = Double.isFinite(high - low);
    if (low == high && holds(each, low) || bounded && holds(each, low) && holds(each, high)) {
      return NEVER;
    }
    double slopeLow = intervals.low(tape.output(1));
    double slopeHigh = intervals.high(tape.output(1));
    double middle = 0.5 * (from + to);
    boolean monotone = bounded && (slopeLow >= 0 || slopeHigh <= 0);
    if (monotone || !splits(from, middle, to) || budget <= 0 && depth >= LEAST_DEPTH) {
      return holds(each, guard(each, to)) ? NEVER : bisect(each, from, to);
    }
    // The mean value form is far tighter than the plain one near a turning point.
    double centre = guard(each, middle);
    double reach = 0.5 * (to - from) * Math.max(-slopeLow, slopeHigh);
    if (Double.isFinite(reach) && holds(each, centre - reach) && holds(each, centre + reach)) {
      return NEVER;
    }
    // An undefined guard, as in the unused branch of an if, has no enclosure to refine.
    budget = Double.isNaN(centre) ? 0 : budget - 1;
    double early = search(each, from, middle, depth + 1);
    return early < NEVER ? early : search(each, middle, to, depth + 1);
  }

  private double bisect(Switch each, double from, double to) {
    double inside = from;
    double outside = to;
    for (double middle = 0.5 * (from + to);
        splits(inside, middle, outside);
        middle = 0.5 * (inside + outside)) {
      if (holds(each, guard(each, middle))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }

  private boolean splits(double from, double middle, double to) {
    return from < middle && middle < to && to - from > 0.25 * resolution;
  }

  private boolean holds(Switch each, double guard) {
    return Double.compare(each.kind().mode(guard), parameters[each.slot()]) == 0;
  }

  private double guard(Switch each, double t) {
    if (each.inputs().length > 0 && course.isWide()) {
      for (int input : each.inputs()) {
        course.value(input, t, wideInputs);
      }
      return wideGuard(searched).value(t, wideInputs, parameters);
    }
    for (int input : each.inputs()) {
      inputs[input] = course.value(input, t);
    }
    return each.guard().value(t, inputs, parameters, scratch);
  }

  private void enclose(Switch each, double from, double to) {
    for (int input : each.inputs()) {
      bounds.clear();
      course.enclose(input, from, to, bounds);
      inputLow[input] = bounds.low;
      inputHigh[input] = bounds.high;
      inputLow[inputs.length + input] = bounds.slopeLow;
      inputHigh[inputs.length + input] = bounds.slopeHigh;
    }
    intervals.run(each.guardAndSlope(), from, to, inputLow, inputHigh, parameters);
  }
}
