package org.limen.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

class ValuesTest {
  private final Model model =
      ModelParser.parse("param c = b + 1, b = 2*a, a = 1\nx' = -c*x\nx(0) = 10*c", "test");

  private Values set(String assignments) {
    return Values.of(
        model, FormulaParser.of(model).parseAssignments(assignments, "test"), Map.of());
  }

  @Test
  void formulasFollowWhatIsChangedLater() {
    assertArrayEquals(new double[] {7, 6, 3}, Values.of(model).withParameter("a", 3).parameters());
    assertArrayEquals(new double[] {60}, set("b=a+2").withParameter("a", 3).start());
    assertArrayEquals(
        new double[] {4}, Values.of(model).withStart(0, 4).withParameter("a", 3).start());
  }

  @Test
  void aCycleOfOverridesIsShown() {
    String message = assertThrows(InputException.class, () -> set("a=c")).getMessage();
    assertTrue(message.contains("c → b → a → c"), message);
  }

  @Test
  void aWrongNameIsExplained() {
    assertEquals(
        "\"x\" is a state of the model, not a parameter.",
        assertThrows(InputException.class, () -> model.parameterIndex("x")).getMessage());
    assertTrue(
        assertThrows(InputException.class, () -> model.parameterIndex("B"))
            .getMessage()
            .contains("\"b\"?"));
  }
}
