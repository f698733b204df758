package org.limen.bifurcation.branch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.bifurcation.Examples.assertClose;
import static org.limen.bifurcation.Examples.diagram;
import static org.limen.bifurcation.Examples.typed;
import static org.limen.bifurcation.branch.Expect.assertClears;
import static org.limen.bifurcation.branch.Expect.assertOnset;
import static org.limen.bifurcation.branch.Expect.assertSpecials;
import static org.limen.bifurcation.branch.NormalForm.Direction.BACKWARD;
import static org.limen.bifurcation.branch.NormalForm.Direction.FORWARD;
import static org.limen.bifurcation.branch.Special.Kind.BRANCH_POINT;
import static org.limen.bifurcation.branch.Special.Kind.FLIP;
import static org.limen.bifurcation.branch.Special.Kind.FOLD;
import static org.limen.bifurcation.branch.Special.Kind.HOPF;
import static org.limen.bifurcation.branch.Special.Kind.TORUS;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.limen.bifurcation.Examples;
import org.limen.bifurcation.Stroboscope;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;

class DiagramTest {
  @Test
  void aCubicBendsBackward() {
    Diagram diagram = diagram(typed(Examples.CUBIC), "b", 0, 2);
    NormalForm form = assertOnset(diagram, 1, BACKWARD);
    assertClose(4, form.a());
    assertClose(1, form.b());
    assertSpecials(diagram, FOLD, 0.75);
    assertClears(diagram, 0.75);
    assertEquals(2, diagram.branches().size());
  }

  @Test
  void foldsOfRandomCubicsHoweverSlight() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 25; trial++) {
      double k = 1 + Math.pow(10, random.nextDouble(-2.5, 2));
      Diagram diagram =
          diagram(
              typed(Examples.CUBIC).withParameter("k", k),
              "b",
              0,
              Math.pow(10, random.nextDouble(0.1, 3)));
      assertOnset(diagram, 1, BACKWARD);
      assertSpecials(diagram, FOLD, 4 * k / (k + 1) / (k + 1));
    }
  }

  @Test
  void whereTheCoefficientIsZeroTheBranchDecides() {
    NormalForm form =
        diagram(typed(Examples.CUBIC, "k=1"), "b", 0, 2).onsets().getFirst().form().orElseThrow();
    assertEquals(0, form.a());
    assertEquals(FORWARD, form.direction());
    assertFalse(form.isConfirmed());
  }

  @Test
  void aCircleIsOneLapWithTwoFolds() {
    Diagram diagram = diagram(typed("param p = 0\nx' = 1 - x^2 - p^2"), "p", -2, 2);
    assertSpecials(diagram, FOLD, -1, 1);
    assertEquals(List.of(Ending.LOOP), diagram.branches().stream().map(Branch::last).toList());
    assertEquals(2, diagram.branches().getFirst().specials().size());
  }

  @Test
  void aBranchStartedOnTheBoundReachesTheOther() {
    Diagram diagram = diagram(typed("param p = 0\nx' = p - x"), "p", 0, 1);
    assertEquals(List.of(new Range(0, 1)), diagram.branches().stream().map(Branch::span).toList());
  }

  @Test
  void theDelayedLogisticEquation() {
    Diagram diagram = diagram(typed("param r = 1\nx' = r*x*(1 - x(t - 1))\nx(0) = 0.5"), "r", 0, 3);
    assertSpecials(diagram, HOPF, Math.PI / 2);
    assertSpecials(diagram, BRANCH_POINT);
    assertClose(4, diagram.specials(HOPF).getFirst().newPeriod());
    assertEquals(2, diagram.branches().size());
  }

  @Test
  void nicholsonsBlowfliesOscillateOnlyWhereThereAreAny() {
    Values values =
        typed("param tau = 5\nN' = 8*N(t - tau)*exp(-N(t - tau)/100) - 0.175*N\nN(0) = 50");
    double feedback = 0.175 * (Math.log(8 / 0.175) - 1);
    double frequency = Math.sqrt(feedback * feedback - 0.175 * 0.175);
    double first = Math.acos(-0.175 / feedback) / frequency;
    Diagram diagram = diagram(values, "tau", 0, 20);
    assertSpecials(diagram, HOPF, first, first + 2 * Math.PI / frequency);
    assertEquals(
        List.of(true, false),
        diagram.specials(HOPF).stream().map(Special::changesStability).toList());
  }

  @Test
  void theLogisticMapFlips() {
    Diagram diagram = diagram(typed(Examples.LOGISTIC_MAP), "r", 0, 4);
    assertSpecials(diagram, FLIP, 3);
    assertSpecials(diagram, BRANCH_POINT, 1);
    assertSpecials(diagram, FOLD);
  }

  @Test
  void theDelayedLogisticMapMeetsATorus() {
    Diagram diagram =
        diagram(
            typed("param r = 1.5\nx' = 0\ny' = 0\nx(0) = 0.3\nevery 1: x = r*x*(1 - y); y = x"),
            "r",
            0.5,
            2.5);
    assertSpecials(diagram, TORUS, 2);
    assertClose(6, diagram.specials(TORUS).getFirst().newPeriod());
  }

  @Test
  void sterileMalesHaveAFoldAndNoThreshold() {
    Diagram diagram = diagram(typed(Examples.STERILE_MALES), "s", 0, 1000);
    assertSpecials(diagram, FOLD, 575.267995);
    assertClears(diagram, 575.267995);
    assertEquals(List.of(), diagram.onsets());
  }

  @Test
  void aBranchAtTheVeryBottomOfAWideRangeIsFound() {
    assertClears(diagram(typed(Examples.STERILE_MALES, "s=0"), "s", 1, 1e7), 575.267995);
  }

  @Test
  void aFlipOnAnEndOfTheRangeCounts() {
    assertSpecials(diagram(typed(Examples.LOGISTIC_MAP), "r", 2.5, 3), FLIP, 3);
    assertSpecials(diagram(typed(Examples.LOGISTIC_MAP), "r", 3, 4), FLIP, 3);
  }

  @Test
  void theParadoxOfEnrichment() {
    Diagram diagram = diagram(typed(Examples.ROSENZWEIG_MACARTHUR), "K", 0.1, 5);
    assertSpecials(diagram, BRANCH_POINT, 2 / 3.0);
    assertSpecials(diagram, HOPF, 7 / 3.0);
    assertEquals(3, diagram.branches().size());
  }

  @Test
  void saturatedTreatmentLosesStabilityBeforeItsFold() {
    Diagram diagram = diagram(typed(Examples.SATURATED_TREATMENT), "beta", 0, 0.03);
    assertOnset(diagram, 0.015, BACKWARD);
    assertSpecials(diagram, FOLD, 1 / 120.0);
    Special hopf = diagram.specials(HOPF).getFirst();
    double infected = hopf.point().steady().state()[1];
    assertClose(0.1 + hopf.value() * infected, infected / Math.pow(1 + infected / 2, 2));
    assertClears(diagram, hopf.value());
    Clearing.Edge edge = Clearing.of(diagram).edges().getFirst();
    assertEquals(Clearing.Cause.INSTABILITY, edge.cause());
    assertClose(1 / 120.0, edge.lastUnstable().orElseThrow().value());
  }

  @Test
  void aLimitOnTreatmentPutsAFoldAtACorner() {
    Values values = typed(Examples.SATURATED_TREATMENT.replace("r*I/(1 + k*I)", "min(r*I, 4)"));
    Diagram diagram = diagram(values, "beta", 0, 0.03);
    assertOnset(diagram, 0.015, FORWARD);
    assertSpecials(diagram, FOLD, 0.01, 3 / 140.0);
    // The upper state is unstable from its fold to here, where its trace is zero at I = 15.
    assertClears(diagram, 1 / 90.0);
  }

  @Test
  void aJumpInTheEquationsIsReportedAndNoFold() {
    Diagram diagram =
        diagram(typed("param p = 1\nx' = p - x - if(x > 1, 0.5, 0)\nx(0) = 0.1"), "p", 0.1, 3);
    assertSpecials(diagram, FOLD);
    double[] lost =
        diagram.branches().stream()
            .flatMap(branch -> branch.endsAt(Ending.LOST).stream())
            .mapToDouble(value -> value)
            .toArray();
    assertArrayEquals(new double[] {1, 1.5}, lost, 1e-5);
  }

  @Test
  void releasedPredatorsKeepPreyOutAtTheClosedFormEffort() {
    Values values =
        typed(
            "param R = 1\nx' = x*(1 - x/10) - x*y/(1 + 0.2*x)\ny' = 0.5*x*y/(1 + 0.2*x) - 0.3*y\nevery 5: x = x/2; y = 0.9*y + R\nx(0) = 2\ny(0) = 1\ninvading x");
    double decay = Math.exp(-1.5);
    Diagram diagram = diagram(values, "R", 0, 4);
    assertOnset(diagram, (5 - Math.log(2)) * 0.3 * (1 - 0.9 * decay) / (1 - decay), FORWARD);
    assertEquals(1, Expect.values(diagram, TORUS, false).size());
  }

  @Test
  void seasonalMeaslesTurnsBiennialWhereSimulationDoes() {
    Values values =
        typed(
            "param a = 0.05\nb = 1575*(1 + a*cos(2*pi*t))\nS' = 0.02 - b*S*I - 0.02*S\nE' = b*S*I - 35.86*E\nI' = 35.84*E - 100.02*I\nS(0) = 0.064\nE(0) = 5e-4\nI(0) = 2e-4\nperiod 1\ninfected E, I");
    Diagram diagram = diagram(values, "a", 0.08, 0.14);
    assertEquals(List.of(), diagram.unlocated());
    assertEquals(1, diagram.specials(FLIP).size());
    double flip = diagram.specials(FLIP).getFirst().value();
    Stroboscope stroboscope = new Stroboscope((run, time, state) -> state[2], 300, 8);
    assertEquals(
        1, stroboscope.at(values.withParameter("a", 0.9 * flip), Progress.NONE).values().length);
    assertEquals(
        2, stroboscope.at(values.withParameter("a", 1.1 * flip), Progress.NONE).values().length);
  }

  @Test
  void anOrbitIsFollowedInItsDelay() {
    // With the delay equal to the period, the threshold has a closed form.
    double share = Math.exp(-4 * (0.3 * Math.exp(-0.4) - 0.1));
    Values tuned =
        typed(
                "param tau = 1, p = 0.5\nI' = 0.3*exp(-0.1*tau)*I(t - tau) - 0.1*I - I^2\nI(0) = 0.1\nevery 4: I = p*I\ninfected I")
            .withParameter("p", share);
    Diagram diagram = diagram(tuned, "tau", 3.7, 4.1);
    assertOnset(diagram, 4, FORWARD);
    assertClears(diagram, 4);
    assertEquals(Ending.RANGE, diagram.branches().getLast().last());
  }

  @Test
  void aPitchforkIsNoFold() {
    Diagram diagram = diagram(typed("param p = 1\nx' = p*x - x^3\nx(0) = -0.5"), "p", -1, 1);
    assertSpecials(diagram, FOLD);
    assertEquals(0, diagram.specials(BRANCH_POINT).getFirst().value(), 1e-9);
    assertEquals(2, diagram.branches().size());
  }

  @Test
  void branchesCrossAwayFromZero() {
    Diagram diagram = diagram(typed("param p = 0.5\nx' = (x - 1)*(p - x)\nx(0) = 0.5"), "p", 0, 2);
    assertSpecials(diagram, BRANCH_POINT, 1);
    assertEquals(2, diagram.branches().size());
  }

  @Test
  void aShortUnstableStretchIsNotSteppedOver() {
    Values values = typed("param p = 0\ng = 1e-4 - (p - 0.3)^2\nx' = g*x - y\ny' = x + g*y");
    assertSpecials(diagram(values, "p", 0, 1), HOPF, 0.29, 0.31);
  }

  @Test
  void aTotalFollowsTheParameterThatSetsIt() {
    Values values =
        typed(
            "param N = 50\nS' = I/4 - S*I/400\nI' = S*I/400 - I/4\nS(0) = N - 1\nI(0) = 1\ninfected I");
    Diagram diagram = diagram(values, "N", 10, 300);
    assertOnset(diagram, 100, FORWARD);
    diagram
        .branches()
        .getLast()
        .points()
        .forEach(point -> assertEquals(point.value() - 100, point.steady().state()[1], 1e-6));
  }

  @Test
  void aPoleEndsABranch() {
    Diagram diagram = diagram(typed("param p = -0.5\nx' = 1 + p*x\nx(0) = 1"), "p", -1, 1);
    assertEquals(0, diagram.branches().getFirst().endsAt(Ending.UNBOUNDED).getFirst(), 1e-6);
  }

  @Test
  void periodsThatDriftApartAreRefused() {
    Values values = typed("param T = 7\nx' = 1 - x\nevery T: x = x/2\nevery 10: x = x/3");
    String message =
        assertThrows(AnalysisException.class, () -> diagram(values, "T", 5, 9)).getMessage();
    assertTrue(message.contains("no common period"), message);
  }

  @Test
  void itCanBeCancelled() {
    AtomicInteger checks = new AtomicInteger();
    Progress progress = () -> checks.incrementAndGet() > 500;
    Family family = Family.of(typed(Examples.CUBIC), 0, new Range(0, 2), Campaigns.ENDED, progress);
    assertThrows(CancellationException.class, () -> Diagram.of(family, progress));
  }
}
