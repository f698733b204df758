package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Reachability;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Range;

/**
 * Finds the special points between two points of a branch. With the spectrum in order of growth,
 * the growth of each rank is continuous along the branch. So each change in the number of growing
 * disturbances is the zero of one such function, whatever its kind, and that is found by the
 * Illinois method (Dowell and Jarratt 1971).
 */
final class Locator {
  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_SPLITS = 5;
  private static final double LOCATED = 1e-10;
  private static final double CORNER = 1e-3;

  private final Curve curve;
  private final List<Point> points = new ArrayList<>();
  private final List<Special> specials = new ArrayList<>();
  private final List<Double> unlocated = new ArrayList<>();

  Locator(Trace trace) {
    curve = trace.curve();
    points.add(trace.points().getFirst());
    for (int i = 1; i < trace.points().size(); i++) {
      examine(trace.points().get(i - 1), trace.points().get(i), 0);
    }
    examineEnd(trace.first(), trace.points());
    examineEnd(trace.last(), trace.points().reversed());
  }

  /** The points of the trace, with the special ones among them. */
  List<Point> points() {
    return points;
  }

  List<Special> specials() {
    return specials;
  }

  /** The values near which stability changes, but the point could not be found. */
  List<Double> unlocated() {
    return unlocated;
  }

  /** An oscillation that sets in exactly on an end of the range changes no count inside it. */
  private void examineEnd(Ending ending, List<Point> inwards) {
    Point end = inwards.getFirst();
    if (ending == Ending.RANGE
        && end.steady().isNeutral()
        && !inwards.get(1).steady().isNeutral()) {
      Complex critical = end.steady().spectrum().values().getFirst();
      Special.Kind kind = kind(critical, end.steady().period() > 0, false);
      if (kind != Special.Kind.BRANCH_POINT && !end.steady().isDegenerate()) {
        specials.add(new Special(kind, end, critical));
      }
    }
  }

  private void examine(Point from, Point to, int splits) {
    int before = from.steady().unstableDirections();
    int after = to.steady().unstableDirections();
    boolean turns =
        from.tangent()[0] * to.tangent()[0] < 0
            && Math.abs(from.tangent()[0] - to.tangent()[0]) > 1e-9 * from.units()[0];
    if (from.distanceTo(to) < CORNER && from.cosine(from.tangent(), to.tangent()) < 0.96) {
      if (turns) {
        specials.add(
            new Special(Special.Kind.FOLD, from, new Complex(from.steady().period() > 0 ? 1 : 0)));
      }
      points.add(to);
      return;
    }
    List<Special> found =
        crossings(from, to, Math.min(before, after), Math.max(before, after), turns);
    boolean unclear =
        found.size() > 1
            || turns && found.stream().noneMatch(each -> each.kind() == Special.Kind.FOLD);
    Optional<Point> middle =
        unclear && splits < MOST_SPLITS ? curve.between(from, to, 0.47) : Optional.empty();
    if (middle.isPresent()) {
      examine(from, middle.get(), splits + 1);
      examine(middle.get(), to, splits + 1);
      return;
    }
    found.sort(Comparator.comparingDouble(each -> from.distanceTo(each.point())));
    specials.addAll(found);
    found.forEach(each -> points.add(each.point()));
    points.add(to);
  }

  private List<Special> crossings(Point from, Point to, int lowest, int beyond, boolean turns) {
    List<Special> found = new ArrayList<>();
    int rank = lowest;
    while (rank < beyond && matters(rank, from, to)) {
      Optional<Point> point = zeroOf(rank, from, to);
      if (point.isEmpty()) {
        unlocated.add((from.value() + to.value()) / 2);
        break;
      }
      Complex critical = point.get().steady().spectrum().values().get(rank);
      Special.Kind kind = kind(critical, point.get().steady().period() > 0, turns);
      // An end of the range at which a rate is zero leaves everything neutral, and nothing crosses.
      if (kind != Special.Kind.BRANCH_POINT || !isAtEnd(point.get())) {
        found.add(new Special(kind, point.get(), critical));
      }
      rank += kind == Special.Kind.HOPF || kind == Special.Kind.TORUS ? 2 : 1;
    }
    return found;
  }

  /**
   * Beside a huge multiplier the others are rounding error. And a population that is absent can
   * only grow, and neither oscillate about zero nor fall below it in some of its compartments.
   */
  private boolean matters(int rank, Point from, Point to) {
    SteadyState unstable = (from.steady().growth(rank) > 0 ? from : to).steady();
    if (rank > 0
        && unstable.period() > 0
        && unstable.growth(0) > Math.log(CycleGuard.HUGE_MULTIPLIER)) {
      return false;
    }
    return IntStream.range(0, unstable.state().length).allMatch(this::movesBothWays)
        || possibleDirections(from) != possibleDirections(to);
  }

  private boolean movesBothWays(int state) {
    return curve.equations().isPresent(state) || curve.family().orthant().isSigned(state);
  }

  /** Those among the present states, and one for each group of absent ones that can invade. */
  private int possibleDirections(Point point) {
    Slice slice = point.steady().slice();
    SteadyProblem problem = slice.problem();
    Linearisation here = problem.linearise(curve.equations().unknowns(slice, point.place()));
    ToIntFunction<BitSet> unstable =
        block ->
            new SteadyState(
                    slice, point.steady().past(), problem.spectrum(here, block.stream().toArray()))
                .unstableDirections();
    int[] owners = problem.owners();
    BitSet counted = new BitSet();
    IntStream.range(0, owners.length).filter(i -> movesBothWays(owners[i])).forEach(counted::set);
    int count = unstable.applyAsInt(counted);
    BitSet[] rows = Reachability.pattern(here.jacobian());
    BitSet[] columns = Reachability.pattern(Matrices.transpose(here.jacobian()));
    for (int i = counted.nextClearBit(0); i < owners.length; i = counted.nextClearBit(i)) {
      BitSet group = Reachability.component(i, rows, columns);
      counted.or(group);
      count += Math.min(1, unstable.applyAsInt(group));
    }
    return count;
  }

  private boolean isAtEnd(Point point) {
    Range range = curve.family().range(0);
    return Math.min(point.value() - range.low(), range.high() - point.value())
        < 1e-10 * range.width();
  }

  private static Special.Kind kind(Complex critical, boolean periodic, boolean turns) {
    if (Math.abs(critical.getImaginary()) > 1e-7 * critical.abs()) {
      return periodic ? Special.Kind.TORUS : Special.Kind.HOPF;
    }
    if (periodic && critical.getReal() < 0) {
      return Special.Kind.FLIP;
    }
    return turns ? Special.Kind.FOLD : Special.Kind.BRANCH_POINT;
  }

  private Optional<Point> zeroOf(int rank, Point from, Point to) {
    Point old = from;
    Point latest = to;
    double oldGrowth = from.steady().growth(rank);
    double span = Math.abs(oldGrowth - to.steady().growth(rank));
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double growth = latest.steady().growth(rank);
      if (Math.abs(growth) <= LOCATED * span || old.distanceTo(latest) < LOCATED) {
        break;
      }
      Optional<Point> next = near(latest, old, Math.clamp(growth / (growth - oldGrowth), 0, 1));
      if (next.isEmpty()) {
        break;
      }
      if (next.get().steady().growth(rank) > 0 != growth > 0) {
        old = latest;
        oldGrowth = growth;
      } else {
        oldGrowth /= 2;
      }
      latest = next.get();
    }
    Point best =
        Math.abs(old.steady().growth(rank)) < Math.abs(latest.steady().growth(rank)) ? old : latest;
    return Optional.of(best)
        .filter(point -> Math.abs(point.steady().growth(rank)) <= 1e-5 * span)
        .map(point -> point.dot(point.tangent(), from.tangent()) < 0 ? point.reversed() : point);
  }

  /**
   * Exactly where two branches cross the equations are singular, and just beside it they are not.
   */
  private Optional<Point> near(Point from, Point to, double share) {
    return DoubleStream.of(0, 1e-8, 1e-5, 1e-2)
        .mapToObj(aside -> curve.between(from, to, share + aside * Math.signum(0.5 - share)))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
