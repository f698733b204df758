package org.limen.chart.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.model.text.ModelParser;

class FlowDiagramTest {
  private static Optional<FlowDiagram> diagram(String text) {
    return FlowDiagram.of(ModelParser.parse(text, "test"), 200, Theme.LIGHT, TextMetrics.ESTIMATED);
  }

  @Test
  void aGroupHasOneBoxAndKeepsItsIndex() {
    FlowDiagram diagram =
        diagram("index i = 1..100\nparam b[i] = 1\nS[i]' = -b[i]*S[i]*I[i]\nI[i]' = b[i]*S[i]*I[i]")
            .orElseThrow();
    assertEquals(List.of("S[i]", "I[i]"), List.copyOf(diagram.compartments().keySet()));
    assertTrue(
        diagram.drawing().texts().contains("b[i]·S[i]·I[i]"), diagram.drawing().texts()::toString);
  }

  @Test
  void compartmentsFollowTheFlowAndEachPopulationHasItsOwnRow() {
    FlowDiagram diagram =
        diagram(
                """
                param b = 1, g = 1, w = 1, m = 1
                S' = w*R - b*S*Y
                R' = g*I - w*R
                I' = b*S*Y - g*I
                X' = m - b*X*I - m*X
                Y' = b*X*I - m*Y
                every 7: Y = Y/2
                """)
            .orElseThrow();
    Map<String, Box> at = diagram.compartments();
    assertTrue(at.get("S").right() < at.get("I").x() && at.get("I").right() < at.get("R").x());
    assertTrue(at.get("X").y() > at.get("S").bottom());
    assertTrue(
        diagram.drawing().texts().containsAll(List.of("b·S·Y", "g·I", "w·R", "m·Y", "▼ every 7")));
  }

  @Test
  void boxesOfRandomNetworksStayApartAndOnThePage() {
    Random random = new Random(5);
    for (int trial = 0; trial < 100; trial++) {
      int n = random.nextInt(1, 9);
      String[] rates = new String[n];
      Arrays.setAll(rates, i -> "x" + i + "' = 0");
      for (int flow = 2; flow < 2 * n; flow++) {
        int from = random.nextInt(n);
        rates[from] += " - " + flow + "*x" + from;
        rates[random.nextInt(n)] += " + " + flow + "*x" + from;
      }
      FlowDiagram diagram = diagram(String.join("\n", rates)).orElseThrow();
      Box page = new Box(0, 0, diagram.drawing().width(), diagram.drawing().height());
      assertEquals(n, diagram.compartments().size());
      for (Box box : diagram.compartments().values()) {
        assertTrue(page.contains(box));
        assertEquals(1, diagram.compartments().values().stream().filter(box::overlaps).count());
      }
    }
  }

  @Test
  void aModelTooLargeToReadGetsNoDiagram() {
    String text =
        IntStream.rangeClosed(0, FlowDiagram.MAX_STATES)
            .mapToObj(i -> "x" + i + "' = 1\n")
            .collect(Collectors.joining());
    assertEquals(Optional.empty(), diagram(text));
  }
}
