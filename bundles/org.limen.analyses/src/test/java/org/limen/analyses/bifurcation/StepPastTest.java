package org.limen.analyses.bifurcation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.limen.analyses.generated.RealisticModel;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Clearing;
import org.limen.bifurcation.branch.ClearingSearch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.bifurcation.branch.Special;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Spectrum;
import org.limen.dynamics.steady.SteadyState;
import org.limen.dynamics.steady.Totals;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.solver.Tolerance;

/** A step past each reported value changes what a long plain run does. */
class StepPastTest {
  private static final double STEP = 0.01;

  /** The logarithm of a fall that no lasting infection keeps up. */
  private static final double FADED = 8;

  /** Models that oscillate as u goes from 0 to 1, each with two numbers from 0 to 1 to draw. */
  private static final List<String> OSCILLATING =
      List.of(
          // Saturated treatment among ten million.
          """
          param A = 1e5*(30 - 29*u), mu = 0.1, b = 2e-7*(0.8 + 0.4*p), r = 1.5 + q
          S' = A - b*S*I - mu*S
          I' = b*S*I - (0.5 + mu)*I - r*I/(1 + I/1e5)
          S(0) = 5e6; I(0) = 5e5
          """,
          // Boosted immunity, and lifetimes of 70 years.
          """
          param N = 1e7, mu = 1/70, b = (240 + 40*p)/N, k = 0.09 + 0.02*q, nu = 20*u
          S' = mu*(S + I + R + W) - b*S*I + 2*k*W - mu*S
          I' = b*S*I - (17 + mu)*I
          R' = 17*I - 2*k*R + nu*b*W*I - mu*R
          W' = 2*k*R - nu*b*W*I - 2*k*W - mu*W
          S(0) = 0.07*N; I(0) = 0.002*N; R(0) = 0.828*N; W(0) = 0.1*N
          """,
          // Births in one pulse a year.
          """
          param d = 0.7, b = 0.3 + 0.4*p, f = 20 + 160*u
          S' = -d*S - b*S*I/1000 + 0.3*I + (1 + q)*I/(1 + I/100)
          I' = b*S*I/1000 - (d + 0.3)*I - (1 + q)*I/(1 + I/100)
          every 1: S = S + f*(S + I)*exp(-(S + I)/1000)
          S(0) = 3000; I(0) = 2000
          """,
          // Seasons that bring epidemics every other year.
          """
          param N = 1e7, mu = 1/70, g = 40 + 20*p, b = (12 + 6*q)*g/N
          S' = mu*N - b*(1 + 0.15*u*cos(2*pi*t))*S*I - mu*S
          I' = b*(1 + 0.15*u*cos(2*pi*t))*S*I - (g + mu)*I
          S(0) = 0.07*N; I(0) = 2e-4*N
          period 1
          """,
          // People who take care according to the cases of some days ago.
          """
          param tau = 1 + 19*u, b = 0.5 + 0.3*p, k = 50 + 100*q
          I' = b*exp(-k*I(t - tau))*I*(1 - I) - 0.2*I
          I(0) = 0.005
          """);

  @Test
  void pastEachFoldFlipAndHopfPointARunLeavesTheState() {
    int checked = 0;
    for (long seed : RealisticModel.seeds(OSCILLATING.size()).toArray()) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          "param u = 0.5, p = %s, q = %s\n%sinfected I"
              .formatted(
                  random.nextDouble(),
                  random.nextDouble(),
                  OSCILLATING.get((int) (seed % OSCILLATING.size())));
      Diagram diagram =
          Diagram.of(family(Values.of(ModelParser.parse(text, "generated"))), Progress.NONE);
      for (Branch branch : diagram.all()) {
        for (Branch.Stretch stretch : branch.stretches()) {
          if (stretch.stable() && stretch.span().width() > 4 * STEP) {
            checked += checkEnds(diagram, branch, stretch, text);
          }
        }
      }
    }
    assertTrue(checked >= OSCILLATING.size(), "only " + checked + " points");
  }

  @Test
  void pastEachClearingValueAnEstablishedInfectionIsLost() {
    int checked = 0;
    for (long seed : RealisticModel.seeds(2).toArray()) {
      RealisticModel model = new RealisticModel(seed);
      Family family = family(model.values());
      for (Clearing.Edge edge :
          ClearingSearch.of(family, List.of(), Progress.NONE).clearing().edges()) {
        double step = (edge.clearAbove() ? 3 : -3) * STEP * Math.min(1, 3 * (1 - edge.value()));
        if (edge.value() > Math.abs(step)) {
          // It is well established under far less control, which is then raised.
          Past established =
              run(
                  model,
                  family,
                  Past.constant(outbreak(model, family)),
                  Math.clamp(edge.value() - 10 * step, 0, 1));
          int infected = family.ordinary().names().indexOf("I");
          if (established.logSize(infected) < -FADED) {
            // An epidemic in a closed population has burnt out by itself.
            continue;
          }
          Past before = run(model, family, established, edge.value() - step);
          Past past = run(model, family, before, edge.value() + step);
          String where = "At " + edge + " in\n" + model;
          assertTrue(
              run(model, family, before, edge.value() - step).logSize(infected)
                  > Math.min(before.logSize(infected), 0) - FADED,
              where);
          assertTrue(past.logSize(infected) < before.logSize(infected) - FADED, where);
          checked++;
        }
      }
    }
    assertTrue(checked > 0);
  }

  private static Family family(Values values) {
    return Family.of(
        values,
        values.model().parameterIndex("u"),
        new Range(0, 1),
        Campaigns.ENDED,
        Progress.NONE);
  }

  private static double[] outbreak(RealisticModel model, Family family) {
    double[] state = family.ordinary().regime().reference().clone();
    List<String> names = family.ordinary().names();
    state[names.indexOf("I")] += 0.5 * model.population();
    state[names.indexOf("S")] -= 0.5 * model.population();
    return state;
  }

  /** Some lifetimes, and a whole number of periods. */
  private static Past run(RealisticModel model, Family family, Past start, double value) {
    double time = Math.max(3, Math.ceil(40_000 / model.turnover())) * model.turnover();
    return family.at(value).regime().propagator(Tolerance.of(1e-7)).advance(start, 0, time);
  }

  private static int checkEnds(
      Diagram diagram, Branch branch, Branch.Stretch stretch, String text) {
    List<Special> ends =
        branch.specials().stream()
            .filter(
                special ->
                    special.kind() != Special.Kind.BRANCH_POINT && special.changesStability())
            .filter(
                special ->
                    Stream.of(stretch.span().low(), stretch.span().high())
                        .anyMatch(end -> end == special.value()))
            .filter(special -> special.value() > STEP && special.value() < 1 - STEP)
            .toList();
    for (Special special : ends) {
      double step = special.value() > stretch.span().at(0.5) ? STEP : -STEP;
      String where = special.kind() + " at " + special.value() + " in\n" + text;
      SteadyState near = stretch.nearest(special.value() - 2 * step).steady();
      SteadyState stable = solved(diagram, near, special.value() - step).orElseThrow();
      assertTrue(stable.isStable(), where);
      double time = 20 / -stable.spectrum().growthRate();
      double staying = departure(stable, stable.slice(), time);
      assertTrue(staying < 1e-5, staying + " before the " + where);
      SteadyState last = special.point().steady();
      SteadyState beyond =
          special.kind() == Special.Kind.FOLD
              ? last
              : solved(diagram, last, special.value() + step).orElseThrow();
      double leaving = departure(beyond, diagram.family().at(special.value() + step), time);
      assertTrue(leaving > 1e-3, leaving + " past the " + where);
    }
    return ends.size();
  }

  private static Optional<SteadyState> solved(Diagram diagram, SteadyState near, double value) {
    return diagram.family().like(near.slice()).at(value).solve(near.past());
  }

  /** How far the range of a run from beside a state ends up from that state's own, as a share. */
  private static double departure(SteadyState steady, Slice slice, double time) {
    int infected = steady.slice().names().indexOf("I");
    Past start = steady.past().map(state -> nudged(slice, state, infected));
    double period = steady.period() > 0 ? steady.period() : time / 20;
    Past end =
        slice
            .regime()
            .propagator(Tolerance.of(1e-9))
            .advance(start, 0, period * Math.ceil(time / period));
    Extent run = Extent.of(new SteadyState(slice, end, new Spectrum(List.of(), 20 * period)));
    Extent own = Extent.of(steady);
    return (Math.abs(run.greatest()[infected] - own.greatest()[infected])
            + Math.abs(run.least()[infected] - own.least()[infected]))
        / own.greatest()[infected];
  }

  private static double[] nudged(Slice slice, double[] state, int infected) {
    double[] moved = state.clone();
    moved[infected] *= 1.001;
    Totals totals = slice.regime().totals();
    return totals.complete(Matrices.select(moved, totals.free()), state);
  }
}
