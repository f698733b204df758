package org.limen.solver;

import org.limen.solver.code.WideArray;
import org.limen.solver.event.Course;
import org.limen.solver.method.Bounds;
import org.limen.solver.method.Step;

/** The step that the integrator has just taken, as observers and switches read it. */
final class LastStep implements Segment, Course {
  private final Integrator integrator;
  private final Delays delays;
  private final Step step;

  LastStep(Integrator integrator, Delays delays) {
    this.integrator = integrator;
    this.delays = delays;
    step = integrator.step;
  }

  @Override
  public double start() {
    return step.start;
  }

  @Override
  public double end() {
    return step.end;
  }

  @Override
  public double value(int index, double t) {
    int state = stateOf(index);
    if (state < 0) {
      return delays.value(index - step.states, t);
    }
    return step.frame.value(state, t, stored(state, t));
  }

  @Override
  public boolean isWide() {
    return !step.frame.isPlain();
  }

  @Override
  public void value(int index, double t, WideArray out) {
    int state = stateOf(index);
    if (state < 0) {
      delays.value(index - step.states, t, out, index);
    } else {
      step.frame.widen(state, t, Accuracy.reported(stored(state, t)), out, index);
    }
  }

  private double stored(int state, double t) {
    if (t == step.start || t == step.end) {
      return t == step.end ? step.after[state] : step.before[state];
    }
    return integrator.polynomial().value(state, t);
  }

  @Override
  public double slope(int state, double t) {
    double slope = integrator.polynomial().slope(state, t);
    return step.frame.scales(state)
        ? step.frame.value(state, t, slope + step.frame.growth(state) * stored(state, t))
        : slope;
  }

  @Override
  public void read(double t, double[] out) {
    for (int i = 0; i < Math.min(out.length, step.before.length); i++) {
      double value = value(i, t);
      boolean scaled = i < step.states && step.frame.scales(i);
      out[i] = scaled && Math.abs(value) >= Double.MIN_NORMAL ? value : Accuracy.reported(value);
    }
  }

  @Override
  public void read(double t, WideState out) {
    Segment.super.read(t, out);
    int size = Math.min(out.size(), step.before.length);
    boolean wide = isWide();
    for (int i = step.states; i < size; i++) {
      wide |= out.value(i) == 0;
    }
    if (wide) {
      for (int i = 0; i < size; i++) {
        value(i, t, out.room());
      }
      out.takeRoom();
    }
  }

  @Override
  public void enclose(int input, double from, double to, Bounds bounds) {
    int state = stateOf(input);
    if (state < 0) {
      delays.enclose(input - step.states, from, to, bounds);
    } else {
      integrator.polynomial().enclose(state, state, from, to, bounds);
    }
  }

  private int stateOf(int index) {
    return index < step.states ? index : delays.undelayedState(index - step.states);
  }
}
