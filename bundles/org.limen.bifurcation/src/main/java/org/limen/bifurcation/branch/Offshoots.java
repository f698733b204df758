package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;

/** Steps from a branch point onto the branch that crosses there. */
final class Offshoots {
  private final Curve parent;
  private final Point origin;
  private final Slice slice;
  private final double[] unknowns;
  private final int[] owners;

  /** A point from which to follow a curve. */
  record Seed(Curve curve, Point point) {}

  Offshoots(Curve parent, Point origin) {
    this.parent = parent;
    this.origin = origin;
    slice = origin.steady().slice();
    unknowns = parent.equations().unknowns(slice, origin.place());
    owners = slice.problem().owners();
  }

  /** One on either side, where that side has no negative population. */
  List<Seed> seeds() {
    SplittableRandom random = new SplittableRandom(1);
    double[] weights = new double[owners.length];
    Arrays.setAll(weights, i -> random.nextDouble(0.5, 1) / unit(i));
    return nullVector(slice.problem().linearise(unknowns).slopes(), weights).stream()
        .flatMap(found -> Stream.of(found, Matrices.times(-1, found)))
        .flatMap(
            change ->
                DoubleStream.of(0.1, 0.01, 1e-3)
                    .mapToObj(length -> step(change, length))
                    .flatMap(Optional::stream)
                    .limit(1))
        .toList();
  }

  private static Optional<double[]> nullVector(Jacobian slopes, double[] weights) {
    if (!slopes.isImplicit()) {
      return NullVectors.of(slopes.dense(), weights).map(NullVectors::right);
    }
    Jacobian.Projection small =
        slopes.projectedOn(Arrays.stream(weights).map(weight -> 1 / weight).toArray());
    return NullVectors.byInverseIteration(Matrices.shifted(small.matrix(), NullVectors.SHIFT))
        .map(small.lift());
  }

  /** The point of the other branch at about this distance along a null vector. */
  Optional<Seed> step(double[] change, double length) {
    double[] relative = new double[change.length];
    Arrays.setAll(relative, i -> change[i] / unit(i));
    double size = Matrices.largest(relative);
    double[] moved = unknowns.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += Math.abs(relative[i]) < 1e-7 * size ? 0 : length / size * change[i];
    }
    Family family = parent.family();
    Past past = slice.problem().past(moved);
    if (!family.orthant().contains(past.now())) {
      return Optional.empty();
    }
    BitSet face = (BitSet) family.orthant().faceOf(past).clone();
    face.or(parent.face());
    Curve curve = new Curve(family, parent.metric(), face, Optional.empty());
    double[] guess = curve.equations().place(slice, moved, origin.value());
    return curve
        .correct(slice, guess, normal(curve, change))
        .filter(point -> family.orthant().contains(point.steady().state()))
        .map(point -> new Seed(curve, point));
  }

  /** A plane that the parent does not cross, so that Newton's method cannot return to it. */
  private double[] normal(Curve curve, double[] change) {
    if (curve.face().equals(parent.face())) {
      double[] across = curve.equations().place(slice, change, 0);
      double[] along = origin.tangent();
      return origin.normalTo(Matrices.plus(across, -origin.dot(across, along), along));
    }
    double[] arriving = new double[change.length];
    Arrays.setAll(
        arriving, i -> parent.equations().isPresent(owners[i]) ? 0 : change[i] / unit(i) / unit(i));
    return Arrays.copyOf(curve.equations().place(slice, arriving, 0), curve.holding(0).length);
  }

  private double unit(int unknown) {
    return parent.metric().ofState(owners[unknown], unknowns[unknown]);
  }
}
