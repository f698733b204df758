package org.limen.solver;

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
    if (t == step.start || t == step.end) {
      return t == step.end ? step.after[state] : step.before[state];
    }
    return integrator.polynomial().value(state, t);
  }

  @Override
  public double slope(int state, double t) {
    return integrator.polynomial().slope(state, t);
  }

  @Override
  public void read(double t, double[] out) {
    for (int i = 0; i < Math.min(out.length, step.before.length); i++) {
      out[i] = Accuracy.reported(value(i, t));
    }
  }

  @Override
  public void enclose(int input, double from, double to, Bounds bounds) {
    int state = stateOf(input);
    if (state < 0) {
      delays.enclose(input - step.states, from, to, bounds);
    } else {
      integrator.polynomial().enclose(state, from, to, bounds);
    }
  }

  private int stateOf(int index) {
    return index < step.states ? index : delays.undelayedState(index - step.states);
  }
}
