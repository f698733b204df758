package org.limen.bifurcation.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.limen.bifurcation.Examples;

/** What the tests expect of a diagram. */
final class Expect {
  private Expect() {}

  /** Those on equilibria, or on orbits of one period. */
  static void assertSpecials(Diagram diagram, Special.Kind kind, double... expected) {
    assertValues(expected, values(diagram, kind, false));
    assertEquals(List.of(), diagram.unlocated());
  }

  static void assertOnCycles(Diagram diagram, Special.Kind kind, double... expected) {
    assertValues(expected, values(diagram, kind, true));
    assertEquals(List.of(), diagram.unlocated());
  }

  static List<Double> values(Diagram diagram, Special.Kind kind, boolean onCycles) {
    return diagram.specials(kind).stream()
        .filter(each -> each.isOnCycle() == onCycles)
        .map(Special::value)
        .toList();
  }

  static void assertClears(Diagram diagram, double... expected) {
    assertValues(
        expected, Clearing.of(diagram).edges().stream().map(Clearing.Edge::value).toList());
  }

  /** The only threshold, whose coefficients the branch must confirm. */
  static NormalForm assertOnset(Diagram diagram, double value, NormalForm.Direction direction) {
    List<Onset> onsets = diagram.onsets();
    assertValues(new double[] {value}, onsets.stream().map(Onset::value).toList());
    NormalForm form = onsets.getFirst().form().orElseThrow();
    assertEquals(direction, form.direction());
    assertTrue(form.isConfirmed(), form::toString);
    return form;
  }

  private static void assertValues(double[] expected, List<Double> found) {
    assertEquals(expected.length, found.size(), () -> found + " for " + Arrays.toString(expected));
    for (int i = 0; i < expected.length; i++) {
      Examples.assertClose(expected[i], found.get(i));
    }
  }
}
