package org.limen.solver;

import org.limen.solver.method.DormandPrinceTableau;

/** The rows of the array in which a batch keeps its lanes. */
final class LaneRows {
  // The step in hand, and what is needed to plan the next.
  static final int START = 0;
  static final int END = 1;
  static final int STOP = 2;
  static final int PROPOSAL = 3;
  static final int LEAST_SIZE = 4;
  static final int RELATIVE = 5;

  /** How many steps have been taken and followed up with no call on the lane, and how many may. */
  static final int QUIET_STEPS = 6;

  static final int QUOTA = 7;

  /** The size and the next proposal of the first of those steps. */
  static final int FIRST_SIZE = 8;

  static final int FIRST_PROPOSAL = 9;

  /** Not zero where the last step was a quiet one. */
  static final int QUIET = 10;

  // What a step shows.
  static final int ERROR = 11;
  static final int SIZE_FACTOR = 12;
  static final int STIFFNESS = 13;

  // Extremes over the states, which are cleared before each step.
  static final int MOVEMENT = 14;
  static final int LOWEST = 15;
  static final int FIFTH = 16;
  static final int THIRD = 17;
  static final int RATE_GAP = 18;
  static final int STATE_GAP = 19;
  static final int UNDEFINED = 20;

  static final int SIZE = 21;
  static final int TIME = 22;

  // The rows of each state, counted from its first.
  static final int BEFORE = 0;
  static final int FLOOR = 1;
  static final int BASE_FLOOR = 2;

  /** The state at the stage in hand, and in the end the result. */
  static final int STAGE = 3;

  static final int LAST_STAGE = 4;
  static final int SLOPES = 5;
  static final int STATE_ROWS = SLOPES + DormandPrinceTableau.STAGES + 1;

  private LaneRows() {}

  /** The first row of a state. The parameters follow the last state. */
  static int ofState(int state) {
    return TIME + 1 + state * STATE_ROWS;
  }
}
