package org.limen.chart.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.limen.model.text.ModelParser;

class NotationTest {
  private static final Notation DENGUE =
      Notation.of(
          ModelParser.parse(
              """
              param mu_v = 0.1 "Death rate of mosquitoes"
              param a = 0.3 "Bites a day, for each mosquito"
              param gamma = 0.2 "Wolbachia's effect"
              param dose = 1 "Release of Wolbachia"
              Ih' = a*dose - (mu_v + gamma)*Ih
              Ih(0) = 1
              """,
              "m"));

  @Test
  void namesBecomeSymbolsAndWordsStayWords() {
    assertEquals(
        "Raise μᵥ, so that R₀ < 1 and Iₕ falls",
        DENGUE.unstyled("Raise mu_v, so that R0 < 1 and Ih falls"));
    assertEquals(
        "peak(Iₕ)/γ; R₀ host to host", DENGUE.unstyled("peak(Ih)/gamma; r0_host_to_host()"));
    assertEquals("I[h,quy]", DENGUE.unstyled("Ih[quy]"));
    for (String same :
        List.of(
            "A gamma distribution, gamma-distributed",
            "Add \"infected Ih\" to mu_v.csv",
            "--gamma",
            "beta_h")) {
      assertEquals(same, DENGUE.unstyled(same));
    }
    assertEquals(
        List.of(
            TextRun.plain("Twice a day, lower "),
            new TextRun("a", TextRun.Level.BASE, true),
            TextRun.plain(" to 2")),
        DENGUE.runs("Twice a day, lower a to 2"));
  }

  @Test
  void namesThatWouldLookAlikeStayAsTyped() {
    assertEquals("I_h and Ih", Notation.of(List.of("I_h", "Ih")).unstyled("I_h and Ih"));
  }

  @Test
  void eachSymbolIsDescribedOnceAndNotInsideAFormula() {
    Set<String> told = new HashSet<>();
    assertEquals("With 2*mu_v*3", DENGUE.described("With 2*mu_v*3", told));
    assertEquals(
        "Raise mu_v (death rate of mosquitoes) in a week, or lower a (bites a day) to 1.",
        DENGUE.described("Raise mu_v in a week, or lower a to 1.", told));
    assertEquals(
        "So mu_v and gamma (Wolbachia's effect) matter",
        DENGUE.described("So mu_v and gamma matter", told));
  }

  @Test
  void keysOfResultsBecomeWords() {
    assertEquals("growth rate of mu_v", DENGUE.inWords("growth_rate of mu_v"));
  }
}
