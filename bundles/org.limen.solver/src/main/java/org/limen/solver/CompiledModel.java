package org.limen.solver;

import java.util.List;
import java.util.stream.Stream;
import org.limen.model.Model;
import org.limen.model.data.Records;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;
import org.limen.solver.store.Blueprint;

/** A model's code. It is cheap to get, safe to share, and compiles each part on first use. */
public final class CompiledModel {
  private final Model model;
  private final List<Expr.Delayed> reads;
  private final Lazy<Program> program;
  private final Lazy<Kernel> rates;

  private CompiledModel(Model model, List<Expr.Delayed> reads, Records records) {
    this.model = model;
    this.reads = reads;
    program = new Lazy<>(() -> new Program(model, reads, records));
    rates = new Lazy<>(() -> compile(model.rates()));
  }

  /** The code of a model, which is kept with the model. */
  public static CompiledModel of(Model model) {
    return model.companion(
        CompiledModel.class, key -> new CompiledModel(key, key.delayedReads(), Records.of(key)));
  }

  /** The code of a model whose runs also supply the delayed states that these formulas read. */
  public static CompiledModel of(Model model, List<? extends Expr> outputs) {
    List<Expr.Delayed> reads =
        Stream.concat(
                model.delayedReads().stream(), Exprs.find(outputs, Expr.Delayed.class).stream())
            .distinct()
            .toList();
    return reads.size() == model.delayedReads().size()
            && Records.of(model).includes(Records.in(outputs))
        ? of(model)
        : new CompiledModel(
            model,
            reads,
            Records.in(Stream.concat(model.dynamics().stream(), outputs.stream()).toList()));
  }

  public Model model() {
    return model;
  }

  /** The length of a kernel's state array: the states, then the delayed reads. */
  public int width() {
    return model.states().size() + reads.size();
  }

  /** The right-hand sides of the equations. */
  public Kernel rates() {
    return rates.get();
  }

  /** Compiles formulas for the arrays that an {@link Observer} of this model is given. */
  public Kernel compile(List<? extends Expr> formulas) {
    return Kernel.compile(Tape.of(formulas, model.states().size(), reads));
  }

  /** Compiles formulas that stay right where states are too small for doubles. */
  public Readout readout(List<? extends Expr> formulas) {
    return new Readout(Tape.of(formulas, model.states().size(), reads));
  }

  /** A new simulator, for one thread. */
  public Simulator simulator() {
    return new Simulator(program());
  }

  /** A new batch, for one thread. */
  public Batch batch() {
    return batch(0);
  }

  /**
   * A new batch for one thread, told how many runs all threads will do, so as to prepare at once.
   */
  public Batch batch(long plannedRuns) {
    return new Batch(program(), plannedRuns);
  }

  /** The formulas as the solver integrates them, for differentiating its runs. Internal. */
  public Blueprint blueprint() {
    return program().blueprint.get();
  }

  Program program() {
    return program.get();
  }
}
