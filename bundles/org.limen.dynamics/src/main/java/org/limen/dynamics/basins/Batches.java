package org.limen.dynamics.basins;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Batch;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.solver.Tolerance;

/** The threads of a map, and the batches that they run its starts in. */
final class Batches {
  private static final Tolerance TOLERANCE = Tolerance.of(1e-7);

  private final Values values;
  private final double[] parameters;
  private final long plannedRuns;
  private final boolean parallel;
  private final Progress progress;
  private final Queue<Batch> idle = new ConcurrentLinkedQueue<>();

  Batches(Values values, long plannedRuns, boolean parallel, Progress progress) {
    this.values = values;
    parameters = values.parameters();
    this.plannedRuns = plannedRuns;
    this.parallel = parallel;
    this.progress = progress.silent();
  }

  /**
   * @param fresh whether it begins at the model's start, with the pulses there
   */
  Run run(double[] state, double from, double to, boolean fresh) {
    return new Run(parameters, state, from, to, TOLERANCE, fresh, Optional.empty(), progress);
  }

  /** Lends a batch that no other thread is using. */
  void with(Consumer<Batch> work) {
    Batch batch =
        Optional.ofNullable(idle.poll())
            .orElseGet(() -> CompiledModel.of(values.model()).batch(plannedRuns));
    work.accept(batch);
    idle.add(batch);
  }

  void forEach(int count, IntConsumer work) {
    (parallel ? IntStream.range(0, count).parallel() : IntStream.range(0, count)).forEach(work);
    progress.checkCancelled();
  }
}
