package org.limen.bifurcation.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.bifurcation.Examples.assertClose;
import static org.limen.bifurcation.Examples.diagram;
import static org.limen.bifurcation.Examples.typed;
import static org.limen.bifurcation.branch.Expect.assertOnCycles;
import static org.limen.bifurcation.branch.Expect.assertSpecials;
import static org.limen.bifurcation.branch.Special.Criticality.SUBCRITICAL;
import static org.limen.bifurcation.branch.Special.Criticality.SUPERCRITICAL;
import static org.limen.bifurcation.branch.Special.Kind.FLIP;
import static org.limen.bifurcation.branch.Special.Kind.FOLD;
import static org.limen.bifurcation.branch.Special.Kind.HOPF;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.limen.bifurcation.Examples;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Range;

class CycleBranchesTest {
  /** Immunity that wanes unless contact with the infectious boosts it. */
  private static final String BOOSTING =
      """
      time years
      param nu = 3, mu = 1/80, b = 260, g = 17, k = 0.1
      S' = mu*(S + I + R + W) - b*S*I + 2*k*W - mu*S
      I' = b*S*I - (g + mu)*I
      R' = g*I - 2*k*R + nu*b*W*I - mu*R
      W' = 2*k*R - nu*b*W*I - 2*k*W - mu*W
      S(0) = 0.07; I(0) = 0.002; R(0) = 0.828; W(0) = 0.1
      infected I
      """;

  private static List<Special.Criticality> criticalities(Diagram diagram, Special.Kind kind) {
    return diagram.specials(kind).stream()
        .map(diagram::criticality)
        .map(Optional::orElseThrow)
        .toList();
  }

  private static Branch onlyCycles(Diagram diagram) {
    assertEquals(1, diagram.cycles().size());
    return diagram.cycles().getFirst();
  }

  private static List<Boolean> stabilities(Branch branch) {
    return branch.stretches().stream().map(Branch.Stretch::stable).toList();
  }

  private static SteadyState at(Diagram diagram, Branch.Stretch stretch, double value) {
    SteadyState near = stretch.nearest(value).steady();
    return diagram
        .family()
        .like(near.slice())
        .at(near.slice(), value)
        .solve(near.past())
        .orElseThrow();
  }

  @Test
  void enrichmentGivesAStableCycle() {
    Diagram diagram = diagram(typed(Examples.ROSENZWEIG_MACARTHUR, "m=0.5"), "K", 2, 4);
    assertSpecials(diagram, HOPF, 3);
    assertEquals(List.of(SUPERCRITICAL), criticalities(diagram, HOPF));
    Branch branch = onlyCycles(diagram);
    assertEquals(List.of(true), stabilities(branch));
    SteadyState last = branch.points().getLast().steady();
    assertClose(18.436294, last.period());
    assertClose(0.1401429, Extent.of(last).least()[0]);
    assertClose(3.1565515, Extent.of(last).greatest()[0]);
  }

  @Test
  void aHopfPointOnTheEndOfTheRangeHasItsCriticality() {
    Diagram diagram = diagram(typed(Examples.ROSENZWEIG_MACARTHUR, "m=0.5"), "K", 2, 3);
    assertEquals(List.of(SUPERCRITICAL), criticalities(diagram, HOPF));
    assertEquals(List.of(), diagram.cycles());
  }

  @Test
  void aSubcriticalBranchTurnsAtAFoldOfCycles() {
    for (String centre : List.of("2", "0")) {
      String text =
          "param p = -0.1\nu = x - c\nv = y - c\ns = u^2 + v^2\ng = p + s - s^2\nx' = g*u - v\ny' = g*v + u\nx(0) = c + 0.5\ny(0) = c\nparam c = ";
      Diagram diagram = diagram(typed(text + centre), "p", -1, 1);
      assertEquals(0, diagram.specials(HOPF).getFirst().value(), 1e-9);
      assertEquals(List.of(SUBCRITICAL), criticalities(diagram, HOPF));
      assertOnCycles(diagram, FOLD, -0.25);
      assertEquals(List.of(false, true), stabilities(onlyCycles(diagram)));
    }
  }

  @Test
  void aLinearHopfPointHasNoSide() {
    Diagram diagram = diagram(typed("param p = 0.1\nx' = p*x - y\ny' = x + p*y"), "p", -1, 1);
    assertEquals(Optional.empty(), diagram.criticality(diagram.specials(HOPF).getFirst()));
    assertEquals(List.of(), diagram.cycles());
  }

  /** The values are those of AUTO-07p 0.9.2, on 200 intervals at a tolerance of 1e-10. */
  @Test
  void aBranchFromOneHopfPointToAnotherAgreesWithAuto() {
    Diagram diagram = diagram(typed(BOOSTING), "nu", 0, 20);
    assertEquals(2.0636238480, diagram.specials(HOPF).getFirst().value(), 1e-8);
    assertEquals(13.616929617, diagram.specials(HOPF).getLast().value(), 1e-7);
    assertEquals(List.of(SUPERCRITICAL, SUBCRITICAL), criticalities(diagram, HOPF));
    Special fold = diagram.specials(FOLD).getFirst();
    assertEquals(14.936830772, fold.value(), 1e-7);
    assertEquals(2.4904209966, fold.point().steady().period(), 1e-7);
    Branch branch = onlyCycles(diagram);
    assertEquals(List.of(true, false), stabilities(branch));
    assertEquals(List.of(Ending.JOINS, Ending.JOINS), List.of(branch.first(), branch.last()));
    Branch.Stretch stable = branch.stretches().getFirst();
    assertEquals(2.2672311902, at(diagram, stable, 3).period(), 1e-8);
    assertEquals(2.4724775377, at(diagram, stable, 8).period(), 1e-8);
    assertEquals(2.5066769118, at(diagram, stable, 14).period(), 1e-8);
    assertEquals(2.4480952439, at(diagram, branch.stretches().getLast(), 14).period(), 1e-8);
    // AUTO's greatest value is that of its mesh points.
    assertEquals(-4.66911, Math.log(Extent.of(at(diagram, stable, 8)).greatest()[1]), 1e-4);
  }

  @Test
  void doubledOrbitsFlipInTheirTurnOnAScheduleOrOnATrigger() {
    String triggered =
        "param r = 3\nc' = 1\nx' = 0\nx(0) = 0.6\nwhen c > 1: c = 0; x = r*x*(1 - x)";
    for (String text : List.of(Examples.LOGISTIC_MAP, triggered)) {
      Diagram diagram = diagram(typed(text), "r", 2.5, 3.56);
      List<Special> flips = diagram.specials(FLIP);
      assertEquals(3, flips.size());
      assertClose(3, flips.get(0).value());
      assertClose(1 + Math.sqrt(6), flips.get(1).value());
      assertClose(3.5440904, flips.get(2).value());
      assertClose(8, flips.get(2).newPeriod());
      assertEquals(
          List.of(SUPERCRITICAL, SUPERCRITICAL, SUPERCRITICAL), criticalities(diagram, FLIP));
    }
  }

  @Test
  void aDoubledOrbitThatJoinsAgainIsOneBranch() {
    String text = "param p = 0\nr = 3.2 - p^2\nx' = 0\nx(0) = 0.3\nevery 1: x = r*x*(1 - x)";
    Branch branch = onlyCycles(diagram(typed(text), "p", -1, 1));
    assertClose(-Math.sqrt(0.2), branch.span().low());
    assertClose(Math.sqrt(0.2), branch.span().high());
    assertEquals(List.of(true), stabilities(branch));
  }

  @Test
  void aDelayedCycleDoublesItsPeriod() {
    String text = "param tau = 10\nx' = 0.2*x(t - tau)/(1 + x(t - tau)^10) - 0.1*x\nx(0) = 0.5";
    Diagram diagram = diagram(typed(text), "tau", 4, 14);
    assertSpecials(diagram, HOPF, Math.acos(-0.25) / Math.sqrt(0.15));
    assertEquals(List.of(SUPERCRITICAL), criticalities(diagram, HOPF));
    assertEquals(13.25, diagram.specials(FLIP).getFirst().value(), 0.01);
    assertEquals(2, diagram.cycles().size());
  }

  @Test
  void anOrbitOfSprayingEndsWhereItsTriggerIsOutOfReach() {
    String text = "param h = 400\nx' = 0.2*x*(1 - x/1000)\nx(0) = 10\nwhen x > h: x = x/4";
    Branch branch = onlyCycles(diagram(typed(text), "h", 100, 1200));
    for (Point point : branch.points()) {
      double h = point.value();
      assertEquals(5 * Math.log((4000 - h) / (1000 - h)), point.steady().period(), 1e-4);
    }
    assertEquals(1000, branch.endsAt(Ending.INFINITE_PERIOD).getFirst(), 0.01);
  }

  @Test
  void aCycleEndsOnASaddlesLoop() {
    // The cycle is the curve h = 0, which at p = 0 passes through the saddle at the origin.
    String loop =
        "param p = -0.05\nh = y^2 - x^2 + x^3 - p\nx' = 2*y\ny' = 2*x - 3*x^2 - h*y\nx(0) = 0.5";
    Diagram diagram = diagram(typed(loop), "p", -0.2, 0.1);
    assertSpecials(diagram, HOPF, -4 / 27.0);
    assertEquals(0, onlyCycles(diagram).endsAt(Ending.INFINITE_PERIOD).getFirst(), 1e-4);
  }

  @Test
  void briefOutbreaksYearsApartAreFollowedToTheEnd() {
    String text =
        "param b = 0.2, mu = 1/(70*365)\nS' = mu - b*S*I - mu*S\nI' = b*S*I - (0.05 + mu)*I - 0.05*I/(1 + 300*I)\nS(0) = 0.5\nI(0) = 1e-3\ninfected I";
    Diagram diagram = diagram(typed(text), "b", 0.33, 0.4);
    Branch branch = onlyCycles(diagram);
    assertEquals(List.of(), branch.endsAt(Ending.LOST));
    assertEquals(new Range(0.33, 0.4), branch.span());
    // From SciPy, in the logarithm of I, which falls to -306.
    assertEquals(14472.5768, branch.stretches().getFirst().nearest(0.4).steady().period(), 1e-3);
  }

  @Test
  void chaosThatHoldsAPopulationIsFoundBySimulation() {
    // Between r = 3.57 and 4 the map is chaotic, and past 4 it throws x out, to die.
    String text =
        "param r = 3\nx' = 0\nx(0) = 0.3\nevery 1: x = if(x > 0.001, max(0, r*x*(1 - x)), x/2)\ninvading x";
    List<Clearing.Edge> edges = Clearing.of(diagram(typed(text), "r", 2, 4.4)).edges();
    assertEquals(1, edges.size());
    assertEquals(Clearing.Cause.SIMULATION, edges.getFirst().cause());
    assertTrue(
        edges.getFirst().value() > 3.999 && edges.getFirst().value() < 4.02, edges::toString);
  }
}
