package org.limen.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.text.ModelParser;

class MathMlTest {
  /** The formula as it reads, with fractions as [a/b], powers as {a^b} and subscripts as a_b. */
  private static String read(String formula) {
    Model model =
        ModelParser.parse(
            "param a = 1, b = 2, beta_h = 1, Lambda = 1, mu2 = 1, death_rate = 1, tau = 1, K_v = 1, Kv = 1, Sv = 1\nf = 2*x\nx' = "
                + formula,
            "test");
    String markup = new MathMl(model).formula(model.states().getFirst().rate()).markup();
    return markup
        .replaceAll("<msub><mi>(.*?)</mi>", "$1_")
        .replace("<mfrac>", "[")
        .replace("</mfrac>", "]")
        .replace("<msup>", "{")
        .replace("</msup>", "}")
        .replaceAll("<mspace[^>]*>", " ")
        .replaceAll("<[^>]*>", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          beta_h*Lambda*mu2*Sv;  β_h Λ μ_2 S_v
          K_v + Kv;              K_v+Kv
          death_rate*x;                death_rate⋅x
          2*3*x;                 2⋅3 x
          2*(1/a);               2⋅[1a]
          a - (b - x);           a−(b−x)
          a - -b;                a−(−b)
          a*(-b);                a (−b)
          -(a + b)*x;            −(a+b) x
          (a + b)/(a*x);         [a+ba x]
          (-a)^2;                {(−a)2}
          -a^2;                  −{a2}
          (a^b)^x;               {({ab})x}
          (a/b)^2;               {([ab])2}
          (a > b) + x;           (a>b)+x
          2e-7*x;                2×{10−7} x
          x(t - tau);            x(t−τ)
          f(t - tau);            f(t−τ)
          """)
  void readsAsThePaperWouldPrintIt(String formula, String expected) {
    assertEquals(expected, read(formula).replace("&gt;", ">"));
  }
}
