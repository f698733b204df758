package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.solver.code.LaneKernel;

class BatchTest {
  private static final long MANY = Integer.MAX_VALUE;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void lanesGiveTheBitsOfTheSimulatorOnRandomModels(int seed) {
    Random random = new Random(seed);
    Model model =
        Runs.model(
            seed % 2 == 0 ? RandomModels.eventful(random) : RandomModels.smooth(random, seed > 4));
    List<Run> runs = new ArrayList<>();
    for (int k = 0; k < 50; k++) {
      double[] start = RandomModels.draw(random, model.states().size());
      start[1] = k % 3 == 0 ? 0 : start[1];
      runs.add(
          Run.of(
                  RandomModels.draw(random, RandomModels.PARAMETERS),
                  start,
                  k % 2,
                  random.nextInt(1, 12))
              .withTolerance(Math.pow(10, -random.nextInt(4, 12)))
              .withPulsesAtStart(k % 5 > 0));
    }
    assertLanesAgree(model, runs);
  }

  /** Runs that blow up, turn stiff, negative or undefined, or meet noise, among ordinary ones. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = (a - 1)*x^2",
        "x' = -10^(3*a)*(x - cos(t))",
        "x' = -0.2*a|I' = -I|infected I",
        "x' = -0.3*a*sqrt(x)",
        "x' = 5*a*(1 - exp(x))",
        "x' = -x|every a - 0.5: x = x + 1",
        "x' = -x|at 2: x = sqrt(a - 1)",
        "x' = -x|at 2: x = x - a/5|infected x"
      })
  void anUnusualRunIsTheSameInALaneAndLeavesTheOthersAlone(String equations) {
    Model model = Runs.model("param a = 1|x(0) = 1|" + equations);
    Values values = Values.of(model);
    assertLanesAgree(
        model,
        IntStream.range(0, 40)
            .mapToObj(k -> Run.of(values.withParameter(0, k / 20.0), 0, 8))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x' = -x(t - 1)|x(0) = 1", "x' = 1|when x > 1: x = 0"})
  void modelsThatLanesCannotHoldAreRunAlone(String text) {
    Model model = Runs.model(text);
    Batch batch = CompiledModel.of(model).batch(MANY);
    List<Batch.Result> results =
        batch.run(Collections.nCopies(20, Run.of(Values.of(model), 0, 2.5)));
    assertFalse(batch.usesLanes());
    assertArrayEquals(Runs.end(text, 2.5), ((Outcome) results.getLast()).state());
  }

  private static void assertLanesAgree(Model model, List<Run> runs) {
    assumeTrue(LaneKernel.isAvailable(), "The Vector API is absent");
    CompiledModel compiled = CompiledModel.of(model);
    Batch batch = compiled.batch(MANY);
    List<Batch.Result> results = batch.run(runs);
    assertTrue(batch.usesLanes());
    for (int k = 0; k < runs.size(); k++) {
      assertEquals(
          describe(compiled.batch().run(List.of(runs.get(k))).getFirst()),
          describe(results.get(k)),
          "run " + k);
    }
  }

  private static String describe(Batch.Result result) {
    return switch (result) {
      case Outcome outcome ->
          Arrays.toString(outcome.state()) + outcome.steps() + " steps " + outcome.warnings();
      case Batch.Failure failure -> failure.cause().getMessage();
    };
  }
}
