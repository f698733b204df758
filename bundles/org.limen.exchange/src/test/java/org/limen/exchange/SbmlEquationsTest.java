package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.exchange.Sbml.math;

import org.junit.jupiter.api.Test;
import org.limen.model.ModelReader.Translation;

class SbmlEquationsTest {

  private static final double CLOSE = 1e-7;
  private static final String MAKES_S = "<speciesReference species='S' stoichiometry='3'/>";

  private static Sbml vessel(String speciesAttributes) {
    return new Sbml().compartment("C", 2).species("S", speciesAttributes);
  }

  @Test
  void aSpeciesIsAConcentrationUnlessItHasOnlySubstanceUnits() {
    assertEquals(
        (4 + 3) / 2.0,
        vessel("initialAmount='4'").reaction("J", MAKES_S, math("1")).at(1, "S"),
        CLOSE);
    assertEquals(
        4 * 2 + 3,
        vessel("initialConcentration='4' hasOnlySubstanceUnits='true'")
            .reaction("J", MAKES_S, math("1"))
            .at(1, "S"),
        CLOSE);
    assertEquals(
        4,
        vessel("initialConcentration='4' boundaryCondition='true'")
            .reaction("J", MAKES_S, math("1"))
            .at(1, "S"));
  }

  @Test
  void aGrowingCompartmentDilutesAllButWhatARuleDrives() {
    assertEquals(
        (8 + 3 * 2) / 4.0,
        vessel("initialConcentration='4'")
            .rule("rate", "C", "1")
            .reaction("J", MAKES_S, math("1"))
            .at(2, "S"),
        CLOSE);
    assertEquals(
        8 / 4.0,
        vessel("initialConcentration='4' constant='true'").rule("rate", "C", "1").at(2, "S"),
        CLOSE);
    assertEquals(
        4 + 2,
        vessel("initialConcentration='4'").rule("rate", "C", "1").rule("rate", "S", "1").at(2, "S"),
        CLOSE);
  }

  @Test
  void aCompartmentThatJumpsKeepsItsAmounts() {
    assertEquals(
        1, vessel("initialConcentration='4'").event("(geq time 1)", "", "C=8").at(2, "S"), CLOSE);
    assertEquals(
        5 / 4.0 + 1,
        vessel("initialConcentration='4'")
            .rule("rate", "S", "1")
            .event("(geq time 1)", "", "C=8")
            .at(2, "S"),
        CLOSE);
    assertEquals(
        10 * 2 / 8.0,
        vessel("initialConcentration='4'").event("(geq time 1)", "", "C=8", "S=10").at(2, "S"),
        CLOSE);
  }

  @Test
  void stoichiometriesCanVary() {
    String named = "<speciesReference id='n' species='S' stoichiometry='1'/>";
    assertEquals(
        2,
        vessel("initialAmount='0'")
            .reaction("J", named, math("1"))
            .rule("rate", "n", "1")
            .at(2, "S"),
        CLOSE);
    String old =
        "<speciesReference species='S'><stoichiometryMath>"
            + math("time")
            + "</stoichiometryMath></speciesReference>";
    assertEquals(
        1, vessel("initialAmount='0'").level2().reaction("J", old, math("1")).at(2, "S"), CLOSE);
  }

  @Test
  void aSpeciesOwnConversionFactorWins() {
    Sbml sbml =
        vessel("initialAmount='0' conversionFactor='own'")
            .species("P", "initialAmount='0'")
            .model("conversionFactor='all'");
    sbml.parameter("own", 10)
        .parameter("all", 100)
        .reaction("J", MAKES_S + "<speciesReference species='P'/>", math("1"));
    assertEquals(15, sbml.at(1, "S"), CLOSE);
    assertEquals(50, sbml.at(1, "P"), CLOSE);
  }

  @Test
  void aLocalParameterHidesAGlobalOne() {
    String law =
        math("k")
            + "<listOfLocalParameters><localParameter id='k' value='4'/></listOfLocalParameters>";
    assertEquals(
        6 + 100,
        vessel("initialAmount='0'").parameter("k", 100).reaction("J", MAKES_S, law).at(1, "S + k"),
        CLOSE);
  }

  @Test
  void initialValuesFollowEachOtherInAnyOrder() {
    Sbml sbml =
        vessel("initialConcentration='4'").parameter("a", 0).parameter("b", 0).parameter("x", 1);
    sbml.initially("a", "(plus b J time)")
        .rule("assignment", "b", "(times x S)")
        .initially("C", "S")
        .rule("rate", "C", "1");
    assertEquals(
        4 + 5, sbml.rule("rate", "x", "1").reaction("J", MAKES_S, math("(plus C x)")).at(2, "a"));
  }

  @Test
  void solvesAlgebraicRulesThatAreLinear() {
    Sbml sbml =
        new Sbml().parameter("x", 1).parameter("y", 0).parameter("z", 0).rule("rate", "x", "1");
    assertEquals(
        7 / 3.0,
        sbml.rule("algebraic", "", "(minus (times x z) y)")
            .rule("algebraic", "", "(plus x y -10)")
            .at(2, "z"),
        CLOSE);
  }

  @Test
  void readsRateOf() {
    Sbml sbml =
        vessel("initialAmount='8'")
            .rule("rate", "C", "1")
            .parameter("y", 0)
            .rule("assignment", "y", "(rateOf S)");
    assertEquals(-8 / 16.0, sbml.at(2, "y"), CLOSE);
  }

  @Test
  void delaysReachThroughRulesAndIntoThePast() {
    Sbml sbml =
        new Sbml()
            .parameter("x", 1)
            .parameter("y", 0)
            .parameter("z", 0)
            .rule("rate", "x", "(minus (delay x 1))");
    sbml.rule("assignment", "y", "(plus x time)")
        .rule("assignment", "z", "(delay (delay y 1) 0.5)");
    assertEquals(-1 / 6.0, sbml.at(3, "x"), CLOSE);
    assertEquals(1 - 0.5, sbml.at(1, "z"), CLOSE);
    assertEquals(-0.5 + 2, sbml.at(3.5, "z"), CLOSE);
  }

  @Test
  void initialAssignmentsHoldBeforeTheStart() {
    Sbml sbml =
        new Sbml()
            .parameter("k", 0)
            .parameter("x", 0)
            .parameter("y", 0)
            .parameter("z", 0)
            .parameter("w", 0);
    sbml.initially("k", "(plus time 5)")
        .initially("x", "(times 2 k)")
        .rule("rate", "x", "7")
        .initially("w", "(delay x 3)");
    sbml.rule("assignment", "y", "(delay (plus (times 100 k) x) 2)")
        .rule("assignment", "z", "(delay (rateOf x) 2)");
    assertEquals(400 + 8, sbml.at(1, "y"), CLOSE);
    assertEquals(500 + 17, sbml.at(3, "y"), CLOSE);
    assertEquals(2, sbml.at(1, "z"), CLOSE);
    assertEquals(7, sbml.at(3, "z"), CLOSE);
    assertEquals(4, sbml.at(1, "w"), CLOSE);
  }

  @Test
  void anIdKeepsItsNameUnlessTheWordIsNeeded() {
    assertEquals(2, new Sbml().parameter("pi", 2).at(1, "pi"));
    assertEquals(
        2 * Math.PI,
        new Sbml()
            .parameter("pi", 2)
            .parameter("y", 0)
            .rule("assignment", "y", "(times pi #pi)")
            .at(1, "y"));
  }

  @Test
  void theFilesOwnPiAndInfKeepTheirNames() {
    Sbml sbml = new Sbml().parameter("pi", 0.1).parameter("inf", 3).parameter("x", 0);
    sbml.rule("rate", "x", "(times pi #pi (min inf #infinity))");
    assertEquals(0.1, sbml.at(1, "pi"));
    assertEquals(3, sbml.at(1, "inf"));
    assertEquals(0.3 * Math.PI, sbml.at(1, "x"), CLOSE);
  }

  @Test
  void renamesWhatClashesAndSaysSo() {
    Sbml sbml =
        new Sbml()
            .parameter("t", 2)
            .parameter("t_", 3)
            .parameter("exp", 0)
            .parameter("e", 5)
            .parameter("when", 7);
    sbml.rule("rate", "exp", "(times t t_ e when (exp 0) (ln #exponentiale))");
    Translation translation = Runs.translate(sbml.document());
    assertEquals(2, translation.notes().size());
    assertTrue(translation.notes().getLast().contains("exp_"), translation.notes().toString());
    assertEquals(210, sbml.at(1, "exp_"), CLOSE);
  }

  @Test
  void writesTextThatReadsWell() {
    Sbml sbml =
        vessel("initialConcentration='4' name='Healthy \"hosts\"'")
            .parameter("k", 0.5)
            .parameter("next", 7)
            .model("name='A&#10;model'");
    sbml.reaction("birth", MAKES_S, math("(times C k S)"))
        .event("(geq time next)", "", "S=(divide S 2)", "next=(plus next 14)");
    assertEquals(
        """
        # Translated from SBML Level 3 Version 2.
        title "A model"

        param k = 0.5
        param C = 2

        birth = C*k*S

        S(0) = 4 "Healthy \\"hosts\\""
        next' = 0

        -> 3*S: birth/C

        next(0) = 7

        population C: S
        continuous next

        # event1
        every 14 from 7:
          S = S/2
          next = next + 14
        """,
        sbml.text());
  }
}
