package org.limen.solver;

import org.limen.solver.code.Kernel;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;
import org.limen.solver.event.InputRows;
import org.limen.solver.event.Switchboard;
import org.limen.solver.method.Equations;
import org.limen.solver.method.Frame;
import org.limen.solver.method.Step;
import org.limen.solver.store.Stages;

/** The equations of one run: the compiled rates with its parameters, modes and delayed reads. */
final class Flow implements Equations {
  final Program program;
  final double[] parameters;
  final Delays delays;
  final Switchboard switchboard;
  final InputRows rows;
  final boolean delayed;
  final Step step;

  private final Kernel kernel;
  private final double[] scratch;
  private final WideState widened;
  private WideTape wideRates;
  private Stages stages;
  private double[] staged;
  private int stage;
  private double origin;
  private boolean passedRow;

  Flow(Program program) {
    this.program = program;
    parameters = new double[program.slots];
    delays = new Delays(program, parameters);
    switchboard = new Switchboard(program.switches, program.width, parameters);
    rows = new InputRows(program.inputs, parameters);
    kernel = program.rateKernel.get();
    scratch = new double[program.extensionScratch()];
    delayed = !program.reads.isEmpty();
    step = new Step(program.states, program.width);
    widened = new WideState(program.width);
  }

  void reset(Run run, WideState start, Stages changes) {
    program
        .records
        .refusal(run.parameters(), run.from(), run.to())
        .ifPresent(
            reason -> {
              throw Failures.noData(reason, run.from());
            });
    origin = run.from();
    stages = changes;
    staged = stages == Stages.NONE ? run.parameters() : run.parameters().clone();
    enter(0);
    switchboard.reset();
    delays.reset(run, start);
  }

  int stage() {
    return stage;
  }

  /** When the next stage begins, or infinity. */
  double nextStage() {
    return stage + 1 < stages.count() ? stages.times()[stage + 1] : Double.POSITIVE_INFINITY;
  }

  /** Takes the parameters of a stage, after which the modes must be settled. */
  void enter(int next) {
    stage = next;
    stages.apply(stage, staged);
    program.extend(staged, parameters, scratch);
    rows.reset(origin);
  }

  /** Sets the delayed reads in {@code x}, and the modes, to what they are just after a time. */
  void settle(double t, double[] x, boolean switchMoved) {
    passedRow |= rows.settle(t);
    if (delays.varies()) {
      switchboard.settleTimed(t);
    }
    if (delayed) {
      delays.readAfter(t, x);
    }
    if (step.frame.isPlain()) {
      switchboard.settle(t, x, switchMoved);
    } else {
      switchboard.settle(t, widen(t, x).numbers(), switchMoved);
    }
  }

  /** Whether an input has come to another row since the last call. */
  boolean takePassedRow() {
    boolean passed = passedRow;
    passedRow = false;
    return passed;
  }

  @Override
  public void rates(double t, double[] x, double[] out) {
    if (!step.frame.isPlain()) {
      scaledRates(t, x, out);
      return;
    }
    if (delayed) {
      delays.read(t, x);
    }
    kernel.evaluate(t, x, parameters, out);
  }

  /** The true values of states in the step's frame, with their reads, until the next call. */
  WideState widen(double t, double[] x) {
    fill(t, x);
    return widened.takeRoom();
  }

  /** The nodes of the rates' tape at these true values, until the next call. */
  WideArray wideRates(double t, WideArray x) {
    if (wideRates == null) {
      wideRates = new WideTape(program.rateTape);
    }
    return wideRates.run(t, x, parameters);
  }

  private void scaledRates(double t, double[] x, double[] out) {
    Frame frame = step.frame;
    WideArray nodes = wideRates(t, fill(t, x));
    for (int i = 0; i < step.states; i++) {
      out[i] = frame.narrow(i, t, nodes, program.rateTape.output(i)) - frame.growth(i) * x[i];
    }
  }

  private WideArray fill(double t, double[] x) {
    WideArray numbers = widened.room();
    for (int i = 0; i < step.states; i++) {
      step.frame.widen(i, t, x[i], numbers, i);
    }
    delays.read(t, x, numbers);
    return numbers;
  }
}
