package org.limen.chance.runs;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.State;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Dependencies;
import org.limen.solver.CompiledModel;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;

/** The code of the continuous states. It is safe to share. */
final class DriftCode {
  final int[] states;

  /** The head counts that their rates read. */
  final BitSet read;

  /** Their rates, if those change at events alone. */
  final Optional<Kernel> steadyRates;

  /** Otherwise they need the solver: this is the model in which the head counts stand still. */
  final Optional<CompiledModel> equations;

  DriftCode(StochasticModel code) {
    states = code.moving.stream().toArray();
    List<Expr> rates = code.moving.stream().mapToObj(code.drifts::get).toList();
    read = Dependencies.states(rates);
    boolean steady = !read.intersects(code.moving) && rates.stream().noneMatch(Exprs::readsTime);
    steadyRates = steady ? Optional.of(Kernel.compile(Tape.of(rates))) : Optional.empty();
    equations = steady ? Optional.empty() : Optional.of(CompiledModel.of(betweenEvents(code)));
  }

  private static Model betweenEvents(StochasticModel code) {
    Model model = code.jumps.model();
    ModelBuilder builder = Model.builder().parameters(model.parameters());
    for (int i = 0; i < code.width; i++) {
      builder.addState(
          State.of(
              i < code.tally ? model.states().get(i).name() : "integral " + (i - code.tally),
              code.drifts.get(i)));
    }
    return builder.build();
  }
}
