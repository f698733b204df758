package org.limen.solver;

import org.limen.solver.code.Kernel;
import org.limen.solver.event.Switchboard;
import org.limen.solver.method.Equations;

/** The equations of one run: the compiled rates with its parameters, modes and delayed reads. */
final class Flow implements Equations {
  final Program program;
  final double[] parameters;
  final Delays delays;
  final Switchboard switchboard;
  final boolean delayed;

  private final Kernel kernel;
  private final double[] scratch;

  Flow(Program program) {
    this.program = program;
    parameters = new double[program.slots];
    delays = new Delays(program, parameters);
    switchboard = new Switchboard(program.switches, program.width, parameters);
    kernel = program.rateKernel.get();
    scratch = new double[program.extensionScratch()];
    delayed = !program.reads.isEmpty();
  }

  void reset(Run run) {
    program.extend(run.parameters(), parameters, scratch);
    switchboard.reset();
    delays.reset(run);
  }

  /** Sets the delayed reads in {@code x}, and the modes, to what they are just after a time. */
  void settle(double t, double[] x, boolean switchMoved) {
    if (delayed) {
      delays.readAfter(t, x);
    }
    switchboard.settle(t, x, switchMoved);
  }

  @Override
  public void rates(double t, double[] x, double[] out) {
    if (delayed) {
      delays.read(t, x);
    }
    kernel.evaluate(t, x, parameters, out);
  }
}
