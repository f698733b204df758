package org.limen.bifurcation.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.bifurcation.Examples.assertClose;
import static org.limen.bifurcation.Examples.typed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.limen.bifurcation.Examples;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;

class PlaneTest {
  private static Family plane(Values values, String first, Range across, String second, Range up) {
    Model model = values.model();
    return new Family(
        values,
        new int[] {model.parameterIndex(first), model.parameterIndex(second)},
        List.of(across, up),
        Campaigns.ENDED,
        Progress.NONE);
  }

  /** The only curve of a kind has x as this function of y, from one y to another. */
  private static void assertCurve(
      List<Boundary> all, Boundary.Kind kind, DoubleUnaryOperator x, double from, double to) {
    List<Boundary> found = all.stream().filter(each -> each.kind() == kind).toList();
    assertEquals(1, found.size());
    Boundary curve = found.getFirst();
    for (int i = 0; i < curve.x().length; i++) {
      assertClose(x.applyAsDouble(curve.y()[i]), curve.x()[i]);
    }
    assertEquals(from, Arrays.stream(curve.y()).min().orElseThrow(), 1e-4);
    assertEquals(to, Arrays.stream(curve.y()).max().orElseThrow(), 1e-4);
  }

  @Test
  void theFoldCurveLeavesTheThresholdAndTheRegionsAreNamed() {
    Family family = plane(typed(Examples.CUBIC), "b", new Range(0.2, 1.5), "k", new Range(0, 6));
    List<Boundary> curves = Boundaries.of(family, Progress.NONE);
    assertCurve(curves, Boundary.Kind.THRESHOLD, k -> 1, 0, 6);
    assertCurve(curves, Boundary.Kind.FOLD, k -> 4 * k / (k + 1) / (k + 1), 1, 6);
    Regions regions = new Regions(family, curves, Progress.NONE);
    assertTrue(regions.isConsistent());
    double[] b = regions.centres(0);
    double[] k = regions.centres(1);
    int wrong = 0;
    for (int cell = 0; cell < b.length * k.length; cell++) {
      double x = b[cell % b.length];
      double y = k[cell / b.length];
      boolean bistable = y > 1 && x > 4 * y / (y + 1) / (y + 1);
      Prospect expected =
          x > 1 ? Prospect.PERSISTS : bistable ? Prospect.DEPENDS_ON_START : Prospect.DIES_OUT;
      wrong += regions.at(cell).equals(Optional.of(expected)) ? 0 : 1;
    }
    // The curve is drawn in chords, so a few cells beside it fall on the other side.
    assertTrue(wrong < 40, wrong + " of 40,000 cells");
  }

  @Test
  void aMissedCurveIsNoticed() {
    Family family = plane(typed(Examples.CUBIC), "b", new Range(0.2, 1.5), "k", new Range(0, 6));
    assertFalse(new Regions(family, List.of(), Progress.NONE).isConsistent());
  }

  @Test
  void hopfAndInvasionCurvesOfAPredator() {
    Family family =
        plane(
            typed(Examples.ROSENZWEIG_MACARTHUR), "K", new Range(0.1, 5), "m", new Range(0.2, 0.6));
    List<Boundary> curves = Boundaries.of(family, Progress.NONE);
    assertCurve(curves, Boundary.Kind.HOPF, m -> (1 + m) / (1 - m), 0.2, 0.6);
    assertCurve(curves, Boundary.Kind.BRANCH_POINT, m -> m / (1 - m), 0.2, 0.6);
  }

  @Test
  void aHopfCurveOverTwoDelays() {
    Values values = typed("param a = 1, b = 1\nx' = x*(1 - x(t - a)/2 - x(t - b)/2)\nx(0) = 0.5");
    List<Boundary> curves =
        Boundaries.of(plane(values, "a", new Range(0.8, 3), "b", new Range(0.8, 3)), Progress.NONE);
    assertEquals(List.of(Boundary.Kind.HOPF), curves.stream().map(Boundary::kind).toList());
    Boundary hopf = curves.getFirst();
    for (int i = 0; i < hopf.x().length; i++) {
      double frequency = Math.PI / (hopf.x()[i] + hopf.y()[i]);
      assertClose(frequency, Math.sin(frequency * hopf.x()[i]));
    }
  }

  @Test
  void aFlipCurveOfAPulsedModel() {
    Values values =
        typed("param r = 2.8, d = 0.1\nx' = -d*x\nx(0) = 0.5\nevery 1: x = r*x*(1 - x)");
    List<Boundary> curves =
        Boundaries.of(plane(values, "r", new Range(2, 4), "d", new Range(0, 0.2)), Progress.NONE);
    assertCurve(curves, Boundary.Kind.FLIP, d -> 3 * Math.exp(d), 0, 0.2);
  }

  @Test
  void aCuspIsOneCurve() {
    Values values = typed("param a = 0, b = 1\nx' = a + b*x - x^3\nx(0) = -1");
    List<Boundary> curves =
        Boundaries.of(
            plane(values, "a", new Range(-1, 1), "b", new Range(-0.5, 1.5)), Progress.NONE);
    assertEquals(1, curves.size());
    Boundary fold = curves.getFirst();
    for (int i = 0; i < fold.x().length; i++) {
      assertEquals(4 * Math.pow(fold.y()[i], 3), 27 * fold.x()[i] * fold.x()[i], 1e-8);
    }
    assertTrue(fold.x()[0] * fold.x()[fold.x().length - 1] < 0);
  }

  @Test
  void aFoldOfCyclesLeavesTheHopfCurve() {
    String text =
        "param p = -0.1, q = 1\ns = x^2 + y^2\ng = p + q*s - s^2\nx' = g*x - y\ny' = g*y + x\nx(0) = 0.5";
    Family family =
        new Family(
            Examples.typed(text),
            new int[] {0, 1},
            List.of(new Range(-1, 0.5), new Range(0.5, 1.5)),
            Campaigns.ENDED,
            Progress.NONE);
    List<Boundary> folds =
        Boundaries.of(family, Progress.NONE).stream()
            .filter(each -> each.kind() == Boundary.Kind.CYCLE_FOLD)
            .toList();
    assertEquals(1, folds.size());
    double[] q = folds.getFirst().y();
    assertEquals(1, Math.abs(q[q.length - 1] - q[0]), 1e-9);
    for (int i = 0; i < q.length; i++) {
      assertEquals(-q[i] * q[i] / 4, folds.getFirst().x()[i], 1e-6);
    }
  }
}
