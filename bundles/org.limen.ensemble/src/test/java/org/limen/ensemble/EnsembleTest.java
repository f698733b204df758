package org.limen.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class EnsembleTest {
  private static final Model MODEL =
      ModelParser.parse(
          "param a = 1, b = sqrt(a)\nx' = -b*x\nx(0) = a\nevery 0.3: x = 0.9*x", "test");

  private static void run(long size, int threads, Ensemble.Listener listener, Progress progress) {
    Variation a = Variation.parse("a=-1:3", Values.of(MODEL), Double::parseDouble);
    Outputs outputs = Outputs.of(MODEL, OutputFormula.states(MODEL));
    new Ensemble(Values.of(MODEL), new LatinHypercube(List.of(a), size, 1), threads)
        .run(() -> outputs.evaluator(Horizon.until(1)), listener, progress);
  }

  @Test
  void formulasFollowTheFactorsAndFailuresStayApart() {
    Tally tally = new Tally();
    run(
        400,
        3,
        (run, point, result) -> {
          assertEquals(tally.runs(), run);
          assertEquals(0.729 * point[0] * Math.exp(-Math.sqrt(point[0])), result.value(0), 1e-8);
          tally.add(run, point, result, 1);
        },
        Progress.NONE);
    assertEquals(100, tally.incomplete());
    assertEquals(List.of(100L), tally.troubles().stream().map(Tally.Trouble::count).toList());
  }

  @Test
  void everyBitIsTheSameOnAnyNumberOfThreads() {
    List<Double> alone = new ArrayList<>();
    run(3000, 1, (run, point, result) -> alone.add(result.value(0)), Progress.NONE);
    for (int threads : new int[] {2, 7}) {
      List<Double> shared = new ArrayList<>();
      run(3000, threads, (run, point, result) -> shared.add(result.value(0)), Progress.NONE);
      assertEquals(alone, shared);
    }
  }

  @Test
  void aHugeDesignStreamsAndCanBeCancelled() {
    AtomicLong seen = new AtomicLong();
    assertThrows(
        CancellationException.class,
        () ->
            run(
                2_000_000_000L,
                2,
                (run, point, result) -> seen.incrementAndGet(),
                () -> seen.get() > 100));
    assertTrue(seen.get() > 100 && seen.get() < 10_000);
  }
}
