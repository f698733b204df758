package org.limen.analyses.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Progress;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;

class CompareTest {
  private static final String SCENARIO =
      """
      model = "m"
      [[variant]]
      name = "Small"
      values = { c = 100, u = 1 }
      [[variant]]
      name = "Large"
      values = { c = 400, u = 4 }
      [[variant]]
      name = "Medium"
      values = { c = 150, u = 3 }
      [[variant]]
      name = "Wasteful"
      values = { c = 500, u = 2 }
      """;
  private static final String MODEL =
      "time years\nparam c = 0, u = 0, k = 1\nB' = 10 - k*u\nC' = 0\nat 0.5: C = C + c";

  private static Result compare(String... settings) {
    Map<String, List<String>> given = new HashMap<>(Map.of("to", List.of("1")));
    IntStream.range(0, settings.length / 2)
        .forEach(k -> given.put(settings[2 * k], List.of(settings[2 * k + 1])));
    List<Outcome> outcomes =
        new Runner(
                Library.standard().analyses(),
                Optional.of(ModelParser.parse(MODEL, "m")),
                Path.of(""))
            .run(ScenarioText.read(SCENARIO).scenario(), Step.of("compare", given), Progress.NONE)
            .outcomes();
    assertEquals(1, outcomes.size());
    assertEquals(Optional.empty(), outcomes.getFirst().failure());
    return outcomes.getFirst().result();
  }

  private static List<Data> column(Result result, String key) {
    return ((Data.Items) result.values().at("strategies"))
        .items().stream().map(each -> each.at(key)).toList();
  }

  @Test
  void dominanceAndIcers() {
    Result result = compare("cost", "C", "burden", "B");
    assertEquals(
        Stream.of("Baseline", "Small", "Medium", "Large", "Wasteful").map(Data::of).toList(),
        column(result, "name"));
    assertEquals(
        Stream.of("frontier", "extendedly_dominated", "frontier", "frontier", "dominated")
            .map(Data::of)
            .toList(),
        column(result, "status"));
    assertEquals(50, column(result, "icer").get(2).number(), 1e-6);
    assertEquals(250, column(result, "icer").get(3).number(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"B", "integral(10 - k*u)", "final(B) - initial(B)"})
  void flowsTotalsAndPulsesAreDiscountedAlike(String burden) {
    Result result = compare("cost", "C + 7*u", "burden", burden, "discount", "21%");
    assertEquals(150 / 1.1 + 21, column(result, "cost").get(2).number(), 1e-6);
    assertEquals(
        3 * (1 - 1 / 1.21) / Math.log(1.21), column(result, "averted").get(2).number(), 1e-7);
  }

  /** Medium beats doing nothing where the price exceeds 50/k, and Large beats it past 250/k. */
  @Test
  void acceptabilityFollowsTheUncertainEffect() {
    Result result = compare("cost", "C", "burden", "B", "uncertain", "k=0.5:1.5", "n", "400");
    Table table =
        result.tables().stream()
            .filter(each -> each.id().equals("acceptability"))
            .findFirst()
            .orElseThrow();
    for (Row row : result.rows(table)) {
      assertEquals(Math.clamp(50 / row.number(0) - 0.5, 0, 1), row.number(1), 0.005);
      assertEquals(Math.clamp(1.5 - 250 / row.number(0), 0, 1), row.number(3), 0.005);
    }
    assertEquals(3 * 0.525, result.number("intervals", "Medium", "averted_q025"), 0.02);
  }
}
