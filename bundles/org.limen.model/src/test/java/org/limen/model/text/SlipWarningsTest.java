package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlipWarningsTest {
  private static final String ROSS =
      """
      param b = 0.2, c = 0.3, nu_h = 0.2, nu_v = 0.1, g = 0.1, mu = 0.1, L = 100
      S_h' = -b*S_h*I_v + g*I_h
      E_h' = b*S_h*I_v - nu_h*E_h
      I_h' = nu_h*E_h - g*I_h
      S_v' = L - c*S_v*I_h - mu*S_v
      E_v' = c*S_v*I_h - (nu_v + mu)*E_v
      I_v' = nu_v*E_v - mu*I_v
      infected E_h, I_h, E_v, I_v
      """;

  @ParameterizedTest
  @CsvSource({
    "= nu_v*E_v, = nu_v*E_h",
    "E_v' = c*S_v, E_v' = c*S_h",
    "b*S_h*I_v - nu, b*S_h*I_h - nu"
  })
  void theFixRestoresTheModel(String right, String wrong) {
    String text = ROSS.replace(right, wrong);
    List<Diagnostic> warnings = ModelParser.check(text, "test").warnings();
    assertEquals(1, warnings.size());
    assertEquals(ROSS, warnings.getFirst().fixes().getFirst().applyTo(text));
  }

  @ParameterizedTest
  @CsvSource({"L -, L -", "L -, L + mu*I_v -", "L -, L + mu*I_h -"})
  void birthsAtADeathRateAreNoSlip(String written, String other) {
    assertEquals(List.of(), ModelParser.check(ROSS.replace(written, other), "test").warnings());
  }
}
