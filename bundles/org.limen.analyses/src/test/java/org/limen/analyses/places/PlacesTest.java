package org.limen.analyses.places;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.analysis;
import static org.limen.analyses.Fixtures.said;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class PlacesTest {
  private static final String DISTRICTS =
      """
      index i, j = north, centre, south
      param a = 0.3, b = 0.4, c = 0.5, r = 1/6, mu = 0.1, T = 7, phi[i] = 0.3
      param H[i] = [12000, 30000, 8000], m[i] = [1.5, 0.8, 3]
      param P[i, j] = [[0.8, 0.15, 0.05], [0.05, 0.9, 0.05], [0.1, 0.2, 0.7]]
      present[j] = sum(i, P[i, j]*H[i])
      bitten[j] = a*c*M[j]*sum(i, P[i, j]*I[i])/present[j]
      I[i]' = a*b*(H[i] - I[i])*sum(j, P[i, j]*Z[j]/present[j]) - r*I[i]
      M[j]' = mu*m[j]*H[j] - bitten[j] - mu*M[j]
      Z[j]' = bitten[j] - mu*Z[j]
      I[north](0) = 10
      M[j](0) = m[j]*H[j]
      every T: M[j] = (1 - phi[j])*M[j]; Z[j] = (1 - phi[j])*Z[j]
      """;
  private static final String MAP =
      """
      {"type": "FeatureCollection", "features": [
       {"type": "Feature", "id": "north", "properties": null, "geometry":
        {"type": "Polygon", "coordinates": [[[0, 2], [1, 2], [1, 3], [0, 2]]]}},
       {"type": "Feature", "id": "centre", "properties": null, "geometry":
        {"type": "Polygon", "coordinates": [[[0, 1], [1, 1], [1, 2], [0, 1]]]}},
       {"type": "Feature", "id": "south", "properties": null, "geometry":
        {"type": "MultiPolygon", "coordinates": [[[[0, 0], [1, 0], [1, 1], [0, 0]]]]}}]}
      """;

  @TempDir Path folder;

  private static Request request(String model) {
    return Request.of(Values.of(ModelParser.parse(model, "test")));
  }

  private static String joined(int count, String between, IntFunction<String> each) {
    return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(between));
  }

  private Result mapped(String map) throws IOException {
    Path file = Files.writeString(folder.resolve("map.geojson"), map);
    return request(DISTRICTS)
        .with("to", "3")
        .with("map", file.toString())
        .run(analysis("simulate"));
  }

  @Test
  void threeDistrictsAfterAHundredDays() {
    Result result = request(DISTRICTS).with("to", "100").run(analysis("simulate"));
    assertEquals(0.3113593506, result.number("final", "I[north]"), 1e-7);
    assertEquals(0.3953950988, result.number("final", "I[centre]"), 1e-7);
    assertEquals(0.5995236710, result.number("final", "I[south]"), 1e-7);
  }

  @Test
  void seededModelsEqualTheirWrittenOutTwins() {
    Random random = new Random(15);
    for (int round = 0; round < 12; round++) {
      int n = 2 + random.nextInt(19);
      double[] k = random.doubles(n, 0.1, 0.9).toArray();
      double[] links = random.doubles(n * n).map(u -> u < 0.6 ? 0 : u / n).toArray();
      String indexed =
          """
          index i, j = 1..%d
          param k[i] = [%s]
          param P[i, j] = [%s]
          x[i]' = (1 - x[i])*sum(j, P[i, j]*x[j]) - k[i]*x[i] + if(i > 1, 0.1*x[i - 1](t - 1), 0)
          x[i](0) = 0.01*i
          every 2: x[i] = k[i]*x[i]
          """
              .formatted(
                  n,
                  joined(n, ", ", i -> "" + k[i]),
                  joined(n, ", ", i -> "[" + joined(n, ", ", j -> "" + links[i * n + j]) + "]"));
      IntFunction<String> equation =
          i ->
              "x%d' = (1 - x%1$d)*(%s) - %s*x%1$d%s\nx%1$d(0) = 0.01*%d\n"
                  .formatted(
                      i,
                      joined(n, " + ", j -> links[i * n + j] + "*x" + j),
                      k[i],
                      i > 0 ? " + 0.1*x" + (i - 1) + "(t - 1)" : "",
                      i + 1);
      String twin =
          joined(n, "", equation)
              + "every 2: "
              + joined(n, "; ", i -> "x" + i + " = " + k[i] + "*x" + i);
      Result one = request(indexed).with("to", "5").run(analysis("simulate"));
      Result other = request(twin).with("to", "5").run(analysis("simulate"));
      for (int i = 0; i < n; i++) {
        assertEquals(
            other.number("final", "x" + i), one.number("final", "x[" + (i + 1) + "]"), 1e-9);
      }
    }
  }

  @Test
  void aMapJoinsTheTotalsAndTheMembers() throws IOException {
    var shown = mapped(MAP).figures().stream().map(figure -> figure.id()).toList();
    assertTrue(shown.containsAll(List.of("map", "series", "members")), shown::toString);
    assertThrows(InputException.class, () -> mapped("{\"type\": \"FeatureCollection\"}"));
  }

  @Test
  void aDamagedMapIsDrawnOrRefused() throws IOException {
    Random random = new Random(15);
    String[] scraps = {"", "[", "]", "{", "}", "null", "\"", "1e999", ",", "[]", "-"};
    for (int round = 0; round < 200; round++) {
      int at = random.nextInt(MAP.length() - 8);
      try {
        mapped(
            MAP.substring(0, at)
                + scraps[random.nextInt(scraps.length)]
                + MAP.substring(at + random.nextInt(8)));
      } catch (InputException refusal) {
        assertTrue(refusal.getMessage().contains("map"), refusal.getMessage());
      }
    }
  }

  @Test
  void aCampaignStartsOnAWholeDayWithItsDate() {
    Request plan =
        request("time days\nstart 2024-01-01\nparam first = 1\nx' = 1\nat first: x = 0")
            .with("vary", "first=2024-01-01:2024-12-31")
            .with("cost", "(first - 200.8)^2");
    String whole = said(plan.run(analysis("plan")));
    assertTrue(whole.contains("first = 201 (2024-07-20)"), whole);
    String part = said(plan.with("part-days", "true").run(analysis("plan")));
    assertTrue(part.contains("first = 200.8 (2024-07-19)"), part);
  }
}
