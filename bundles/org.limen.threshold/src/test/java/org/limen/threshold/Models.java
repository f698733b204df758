package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.threshold.critical.CriticalValues;

/** Models for the tests, and the comparison that the reference values ask for. */
final class Models {
  private static final Map<String, Model> SHIPPED = new ConcurrentHashMap<>();

  private Models() {}

  static Values shipped(String bundle, String name) {
    Path file = Path.of("..", "org.limen.models." + bundle, "models", name + ".model");
    return Values.of(
        SHIPPED.computeIfAbsent(name, key -> ModelParser.parse(TextFiles.read(file), key)));
  }

  static Values typed(String... lines) {
    return Values.of(ModelParser.parse(String.join("\n", lines), "test"));
  }

  static Values set(Values values, String assignments) {
    return values.with(
        FormulaParser.of(values.model()).parseAssignments(assignments, "test"), Map.of());
  }

  static Threshold threshold(Values values) {
    return Threshold.of(values, Progress.NONE);
  }

  static Threshold threshold(String... lines) {
    return threshold(typed(lines));
  }

  static CriticalValues critical(Values values, String parameter, double low, double high) {
    return CriticalValues.find(
        values, values.model().parameterIndex(parameter), new Range(low, high), Progress.NONE);
  }

  static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-7 * Math.abs(expected));
  }

  static void assertOnlyCritical(double expected, CriticalValues found) {
    assertEquals(1, found.values().size(), found::toString);
    assertClose(expected, found.values().getFirst());
  }
}
