package org.limen.bifurcation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.bifurcation.Examples.assertClose;
import static org.limen.bifurcation.Examples.assertState;
import static org.limen.bifurcation.Examples.search;
import static org.limen.bifurcation.Examples.shipped;
import static org.limen.bifurcation.Examples.typed;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.solver.Simulator;

class SteadyStatesTest {
  private static List<Boolean> stability(SteadyStates found) {
    return found.all().stream().map(SteadyState::isStable).toList();
  }

  private static SteadyState end(Values values) {
    return LongRun.of(values, Progress.NONE).attractor().steadyState().orElseThrow();
  }

  private static double multiplier(SteadyState orbit) {
    return orbit.spectrum().values().getFirst().abs();
  }

  @Test
  void continuousRoguingIsBistable() {
    SteadyStates found = search(shipped("roguing-continuous"));
    assertEquals(List.of(true, false, true), stability(found));
    assertState(found.all().get(1), 7.456210913, 0.002614274, 3333.040404465, 0.02920296);
    assertState(found.all().get(2), 0.048067933, 0.444891467, 2718.204605958, 50.948726784);
    assertEquals(found.all().get(2), found.reached().steadyState().orElseThrow());
    assertFalse(end(shipped("roguing-continuous").withStart(0, 70)).isInfected());
  }

  @Test
  void aStartWithInfectedVectorsAloneSwingsOutOfATinyBasin() {
    for (double plants : new double[] {1, 9}) {
      assertTrue(
          end(shipped("roguing-continuous").withStart(new double[] {plants, 0, 750, 30}))
              .isInfected());
    }
  }

  @Test
  void randomStartsEndWhereALongRunDoes() {
    SplittableRandom random = new SplittableRandom(5);
    for (String name : List.of("roguing-continuous", "roguing-pulsed", "wolbachia-release")) {
      Values values = shipped(name);
      Simulator simulator = CompiledModel.of(values.model()).simulator();
      for (int trial = 0; trial < 20; trial++) {
        double[] start = values.start();
        Arrays.setAll(start, i -> start[i] * Math.pow(10, random.nextDouble(-2, 1.3)));
        start[1] *= trial % 2;
        Run run =
            Run.of(values.withStart(start), 0, name.startsWith("wol") ? 2100 : 21_000)
                .withTolerance(1e-7);
        boolean persists = simulator.run(run).state()[1] > 0.03;
        assertEquals(
            persists,
            end(values.withStart(start)).isInfected(),
            () -> name + Arrays.toString(start));
      }
    }
  }

  @Test
  void pulsedRoguingIsBistable() {
    SteadyStates found = search(shipped("roguing-pulsed"));
    assertEquals(List.of(true, false, true), stability(found));
    assertState(found.all().get(0), 2.6970332653, 0, 3163.0650902, 0);
    assertState(found.all().get(1), 2.579813514, 0.002390792, 3151.728259705, 0.257146422);
    assertState(found.all().get(2), 0.029775452, 0.054400896, 1105.671702644, 18.409746421);
    assertClose(1.0224961, multiplier(found.all().get(1)));
    assertClose(0.2823007, multiplier(found.all().get(2)));
    assertFalse(end(shipped("roguing-pulsed").withStart(3, 15)).isInfected());
  }

  @Test
  void anOrbitWhoseSickPlantsAreAllPulledIsFoundThoughTheStartMissesIt() {
    SteadyStates found = search(shipped("roguing-pulsed", "alpha=1"));
    assertEquals(List.of(true, false, true), stability(found));
    assertEquals(0, found.all().getLast().state()[1]);
    assertClose(10.175955095, found.all().getLast().state()[3]);
    assertFalse(found.reached().steadyState().orElseThrow().isInfected());
  }

  @Test
  void anOrbitThatTakesCenturiesToSettle() {
    SteadyStates found = search(shipped("dengue-culling", "phi=0.2,T=10"));
    assertEquals(List.of(false, true), stability(found));
    assertState(
        found.all().getLast(),
        1366.538944557,
        2.004282338,
        7581.901858995,
        339.131614395,
        3.297801842);
  }

  @Test
  void anEquilibriumWithDelays() {
    SteadyStates found = search(shipped("dengue-delay"));
    assertEquals(List.of(false, true), stability(found));
    assertClose(0.0110690164, found.all().getFirst().spectrum().growthRate());
    assertState(found.all().getLast(), 0.6810183568, 6.352848845e-5, 1.488430803e-4);
  }

  @Test
  void wolbachiaIsBistable() {
    SteadyStates found = search(shipped("wolbachia-release"));
    assertEquals(List.of(true, false, true), stability(found));
    assertState(found.all().getFirst(), 0, 0, 1.37034686, 4.52016173);
    assertState(found.all().getLast(), 1.97084983, 1.97084983, 0.20432012, 3.200399271);
    assertClose(0.7248378, multiplier(found.all().getLast()));
  }

  @Test
  void theEmptyStateIsNotListedWhereTheEquationsAreUndefined() {
    assertEquals(
        List.of(true, false, true),
        stability(search(shipped("wolbachia-release", "theta1=0,theta2=0"))));
  }

  @Test
  void theFateOfAStartTakesInItsCampaign() {
    Values campaign =
        shipped("wolbachia-release", "b1=0.75,d=0.035,D=0,q=1,tau=0.9,theta1=0.8,theta2=4")
            .withStart(new double[] {20, 20, 0, 0});
    assertState(
        end(campaign.withParameter("releases", 5)),
        0.948876586,
        0.948876586,
        7.247551985,
        7.247551985);
    assertState(end(campaign.withParameter("releases", 4)), 10.714285714, 10.714285714, 0, 0);
  }

  @Test
  void everyRootOfRandomPolynomials() {
    Values model =
        typed("param a=1,b=2,c=3,d=4\nx' = x*(x - a)*(x - b)*(x - c)*(d - x)\nx(0) = 0.5");
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 20; trial++) {
      double[] roots =
          random.doubles(4, -2, 2).map(power -> Math.pow(10, power)).sorted().toArray();
      SteadyStates found =
          search(model.withNumbers(new int[] {0, 1, 2, 3}, roots, new int[0], new double[0]));
      assertEquals(5, found.all().size(), () -> Arrays.toString(roots));
      for (int i = 0; i < 4; i++) {
        assertState(found.all().get(i + 1), roots[i]);
        assertEquals(i % 2 == 1, found.all().get(i + 1).isStable());
      }
    }
  }

  @Test
  void everyFaceOfThreeCompetitors() {
    SteadyStates found =
        search(
            typed(
                "x' = x*(1 - x - 2*y - 2*z)\ny' = y*(1 - y - 2*x - 2*z)\nz' = z*(1 - z - 2*x - 2*y)\nx(0) = 0.1"));
    assertEquals(8, found.all().size());
    assertEquals(3, found.all().stream().filter(SteadyState::isStable).count());
  }

  @Test
  void aConservedTotalIsKeptAndACounterLeftOut() {
    SteadyStates found =
        search(
            typed(
                "N = S + I + R\nS' = R/100 - S*I/N/2\nI' = S*I/N/2 - I/4\nR' = I/4 - R/100\nC' = S*I/N/2\nS(0) = 1\nI(0) = 999\ninfected I"));
    assertEquals(List.of(false, true), stability(found));
    assertState(found.all().getFirst(), 1000, 0, 0);
    assertState(found.all().getLast(), 500, 500 / 26.0, 12_500 / 26.0);
  }

  @Test
  void aClosedEpidemicHasALineOfStates() {
    SteadyStates found =
        search(typed("S' = -S*I/2000\nI' = S*I/2000 - I/4\nS(0) = 999\nI(0) = 1\ninfected I"));
    assertTrue(found.hasContinuum());
    double left = found.reached().steadyState().orElseThrow().state()[0];
    assertClose(Math.log(999 / left), (1000 - left) / 500);
    assertTrue(found.all().stream().noneMatch(SteadyState::isInfected));
  }

  @Test
  void aMultipleRootIsListedOnce() {
    assertEquals(1, search(typed(Examples.CUBIC, "b=1,k=1")).all().size());
    assertEquals(2, search(typed(Examples.CUBIC, "b=1")).all().size());
    assertEquals(2, search(typed(Examples.CUBIC, "b=0.75")).all().size());
  }

  @Test
  void aTinyLevelKeptUpByImportsIsNoRoundingError() {
    SteadyStates found = search(typed("I' = 1e-12 - I/2 - I^2\nI(0) = 1\ninfected I"));
    assertEquals(1, found.all().size());
    assertState(found.all().getFirst(), 2e-12);
  }

  @Test
  void aCentreIsNeutral() {
    SteadyState centre =
        search(typed("x' = x*(1 - y)\ny' = y*(x - 0.5)\nx(0) = 1\ny(0) = 0.3")).all().getLast();
    assertState(centre, 0.5, 1);
    assertTrue(centre.isNeutral());
    assertFalse(centre.isStable());
  }

  @Test
  void aDoubledOrbitIsListedOnce() {
    SteadyStates found = search(typed(Examples.LOGISTIC_MAP, "r=3.2"));
    assertEquals(List.of(false, false, true), stability(found));
    assertEquals(2, found.all().getLast().period());
    assertClose(4 + 2 * 3.2 - 3.2 * 3.2, multiplier(found.all().getLast()));
  }

  @Test
  void aDoubledOrbitThatIsReachedAtOnceIsNotTakenForASingleOne() {
    for (double r = 3.21; r < 3.27; r += 0.01) {
      assertEquals(2, end(typed(Examples.LOGISTIC_MAP).withParameter("r", r)).period());
    }
  }

  @Test
  void anOrbitWithADelayIsWhereALongRunEnds() {
    Values values =
        typed("x' = 0.9*x(t - 2.6)*exp(-x(t - 2.6)) - 0.3*x\nx(0) = 1\nevery 4: x = 0.7*x");
    double[] simulated =
        CompiledModel.of(values.model()).simulator().run(Run.of(values, 0, 800)).state();
    SteadyStates found = search(values);
    assertEquals(List.of(false, true), stability(found));
    assertState(found.all().getLast(), simulated);
  }

  @Test
  void theExtentOfASawTooth() {
    Extent extent = Extent.of(search(typed("M' = -0.1*M\nevery 7: M = M + 100")).all().getFirst());
    assertClose(198.643386, extent.greatest()[0]);
    assertClose(98.643386, extent.least()[0]);
    assertClose(100 / 0.7, extent.mean()[0]);
  }

  @Test
  void theStroboscopeShowsDoublingChaosAndCycles() {
    Stroboscope stroboscope = new Stroboscope((run, time, state) -> state[0], 300, 64);
    Function<Values, double[]> flashes = values -> stroboscope.at(values, Progress.NONE).values();
    assertArrayEquals(
        new double[] {1 - 1 / 2.8}, flashes.apply(typed(Examples.LOGISTIC_MAP)), 1e-9);
    double root = Math.sqrt(0.2 * 4.2);
    assertArrayEquals(
        new double[] {(4.2 - root) / 6.4, (4.2 + root) / 6.4},
        flashes.apply(typed(Examples.LOGISTIC_MAP, "r=3.2")),
        1e-9);
    assertTrue(flashes.apply(typed(Examples.LOGISTIC_MAP, "r=3.9")).length > 50);
    double[] cycle =
        flashes.apply(
            typed("x' = 4*x - y - x*(x^2 + y^2)\ny' = x + 4*y - y*(x^2 + y^2)\nx(0) = 1"));
    assertArrayEquals(new double[] {-2, 2}, cycle, 1e-6);
  }
}
