package org.limen.solver;

import java.util.Optional;
import org.limen.solver.method.DormandPrince;
import org.limen.solver.method.ErrorScale;
import org.limen.solver.method.Radau;
import org.limen.solver.method.Step;
import org.limen.solver.method.Stepper;

/**
 * Chooses between the explicit and the implicit method by their cost. The implicit one is tried
 * when steps stay near the explicit one's limit of stability while the solution hardly moves. It is
 * kept while its steps are long enough to pay, and a trial that does not pay makes the next wait.
 */
final class MethodChoice {
  /** The explicit method's limit of stability, as step size times fastest rate. */
  private static final double STABILITY_LIMIT = 6;

  /** A step is evidence of stiffness if its size times the fastest rate exceeds this. */
  static final double LEAST_STIFFNESS = 0.3;

  /** It must also be so many times the greatest relative change of a state. */
  static final double STILLNESS = 10;

  private static final double PATIENCE = 15;
  private static final int STEPS_WORTH_A_CHANGE = 100;
  private static final int POOR_STEPS = 8;

  private final Flow flow;
  private final DormandPrince explicit;
  private Radau implicit;
  private boolean stiff;
  private double evidence;
  private double patience;
  private double reach;
  private double costRatio;
  private double saving;
  private int poorSteps;

  MethodChoice(Flow flow, Step step) {
    this.flow = flow;
    explicit = new DormandPrince(flow, step);
  }

  void reset() {
    stiff = false;
    evidence = 0;
    patience = PATIENCE;
  }

  Stepper stepper() {
    return stiff ? implicit : explicit;
  }

  boolean isStiff() {
    return stiff;
  }

  /** Notes that the state or the equations have jumped. */
  void restart() {
    if (stiff) {
      implicit.restart();
    }
  }

  /** Weighs a step that has just been finished, before its dense output is made. */
  void weigh(Step step, ErrorScale scale) {
    if (stiff) {
      double gain = step.size() * implicit.fastestRate() / reach - costRatio;
      saving += gain;
      poorSteps = gain < 0 ? poorSteps + 1 : 0;
      return;
    }
    weighExplicit(explicit.stiffness(step, scale), movement(step, scale));
  }

  /**
   * Weighs an explicit step by its size times the fastest rate, and by how far it moved a state.
   */
  void weighExplicit(double stiffness, double movement) {
    if (stiffness > LEAST_STIFFNESS && stiffness > STILLNESS * movement) {
      reach = Math.min(stiffness, STABILITY_LIMIT);
      evidence += Math.min(1, stiffness);
    } else {
      evidence *= 0.9;
    }
  }

  /** Weighs so many explicit steps that were no evidence. */
  void weighQuietSteps(int count) {
    for (int k = 0; k < count && evidence > 0; k++) {
      weighExplicit(0, 0);
    }
  }

  /** Whether the evidence of stiffness is enough to think of a change. */
  boolean suspectsStiffness() {
    return evidence >= patience;
  }

  /** Whether so many steps are worth the trouble of a change. */
  static boolean isWorthAChange(double stepsLeft) {
    return stepsLeft > STEPS_WORTH_A_CHANGE;
  }

  /** Changes the method if that is due, with so many steps of the present size still to go. */
  void reconsider(Step step, double stepsLeft) {
    if (stiff && poorSteps >= POOR_STEPS) {
      stiff = false;
      evidence = 0;
      patience = saving > 0 ? PATIENCE : 2 * patience;
    } else if (!stiff && suspectsStiffness() && isWorthAChange(stepsLeft)) {
      Optional<JacobianCode> code = flow.program.jacobian.get();
      costRatio = code.isPresent() ? code.get().costRatio(flow.program) : Double.POSITIVE_INFINITY;
      if (evidence >= costRatio && stepsLeft > 20 * costRatio) {
        if (implicit == null) {
          implicit = new Radau(flow, new Jacobian(flow, code.get()), step);
        }
        implicit.restart();
        stiff = true;
        saving = 0;
        poorSteps = 0;
      }
    }
  }

  /** The greatest relative change of a state over a step. */
  private static double movement(Step step, ErrorScale scale) {
    double movement = 0;
    for (int i = 0; i < step.states; i++) {
      double allowed = scale.allowedWithNoise(i, step);
      movement = Math.max(movement, Math.abs(step.after[i] - step.before[i]) * (1 / allowed));
    }
    return movement * scale.relative;
  }
}
