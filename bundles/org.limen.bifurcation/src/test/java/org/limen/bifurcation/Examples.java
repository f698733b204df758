package org.limen.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

/** Models for the tests, and the comparison that the reference values ask for. */
public final class Examples {
  public static final String STERILE_MALES =
      """
      param s = 300
      W' = 0.5*W^2/(W + S)*(1 - W/1000) - 0.1*W
      S' = -0.1*S
      every 7: S = S + s
      W(0) = 800
      invading W
      """;

  public static final String CUBIC =
      """
      param b = 0.8, k = 3
      I' = b*I*(1 + k*I)*(1 - I) - I
      I(0) = 0.1
      infected I
      """;

  /** Zhang and Liu (2008), with plain mass action. */
  public static final String SATURATED_TREATMENT =
      """
      param A = 16, d = 0.1, beta = 0.005, g = 0.3, r = 2, k = 0.5
      S' = A - d*S - beta*S*I
      I' = beta*S*I - (d + g)*I - r*I/(1 + k*I)
      S(0) = 100
      I(0) = 20
      infected I
      """;

  public static final String ROSENZWEIG_MACARTHUR =
      """
      param K = 2, m = 0.4
      x' = x*(1 - x/K) - x*y/(1 + x)
      y' = x*y/(1 + x) - m*y
      x(0) = 1
      y(0) = 0.5
      """;

  public static final String LOGISTIC_MAP =
      """
      param r = 2.8
      x' = 0
      x(0) = 0.5
      every 1: x = r*x*(1 - x)
      """;

  private static final Map<String, Model> SHIPPED = new ConcurrentHashMap<>();

  private Examples() {}

  /** A shipped model, with overrides such as {@code a=1}. */
  public static Values shipped(String name, String... overrides) {
    String bundle = name.startsWith("rog") ? "plants" : name.substring(0, name.indexOf('-'));
    Path file = Path.of("..", "org.limen.models." + bundle, "models", name + ".model");
    return set(
        SHIPPED.computeIfAbsent(name, key -> ModelParser.parse(TextFiles.read(file), key)),
        overrides);
  }

  public static Values typed(String text, String... overrides) {
    return set(ModelParser.parse(text, "test"), overrides);
  }

  private static Values set(Model model, String... overrides) {
    Values values = Values.of(model);
    for (String override : overrides) {
      values = values.with(FormulaParser.of(model).parseAssignments(override, "test"), Map.of());
    }
    return values;
  }

  public static SteadyStates search(Values values) {
    return SteadyStates.of(Slice.of(values, Campaigns.ENDED, Progress.NONE), Progress.NONE);
  }

  public static Family family(Values values, String parameter, double low, double high) {
    return Family.of(
        values,
        values.model().parameterIndex(parameter),
        new Range(low, high),
        Campaigns.ENDED,
        Progress.NONE);
  }

  public static Diagram diagram(Values values, String parameter, double low, double high) {
    return Diagram.of(family(values, parameter, low, high), Progress.NONE);
  }

  public static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-6 * Math.abs(expected));
  }

  public static void assertState(SteadyState steady, double... expected) {
    assertEquals(expected.length, steady.state().length);
    for (int i = 0; i < expected.length; i++) {
      assertClose(expected[i], steady.state()[i]);
    }
  }
}
