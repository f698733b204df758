package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Range;

/**
 * Steps along a curve in one direction. The step follows the curve's bending, shortens as a
 * disturbance nears neutrality, and never takes a population below zero.
 */
final class Tracer {
  private static final int MOST_POINTS = 2000;
  private static final int MOST_CYCLES = 250;
  private static final double LONGEST_STEP = 0.3;

  /** Only the bending of a curve, and the nearness of a special point, hold such steps back. */
  private static final double LONGEST_STEP_OF_A_DRAFT = 2;

  private static final double SHORTEST_STEP = 1e-7;
  private static final double SHORTEST_STEP_OF_A_CYCLE = 1e-5;
  private static final double CAUTIOUS_STEP = 0.03;
  private static final double STEP_ROUND_A_CORNER = 1e-4;
  private static final double ARRIVED = 1e-4;
  private static final double NEARLY_ARRIVED = 0.02;
  private static final double APPROACH = 0.8;
  private static final double BOLD_APPROACH = 0.95;
  private static final double SHARPEST_TURN = Math.cos(0.3);

  /** How far a point may lie from the tangent, as a share of the step. */
  private static final double FARTHEST_OFF = 0.25;

  /** A draft leaves an orbit whose multiplier is above this, since it needs ever shorter steps. */
  private static final double TOO_UNSTABLE_FOR_A_DRAFT = 100;

  private static final double GENTLE_TURN = Math.cos(0.12);

  private final Curve curve;
  private final Family family;
  private final List<Point> points = new ArrayList<>();
  private final Optional<CycleGuard> guard;
  private final double longest;
  private double step;

  /** Whether multiple shooting has yet to be tried. */
  private boolean mayCut = true;

  Tracer(Curve curve, Point start) {
    this.curve = curve;
    family = curve.family();
    longest = family.isDraft() ? LONGEST_STEP_OF_A_DRAFT : LONGEST_STEP;
    step = longest / 3;
    points.add(start);
    guard =
        Optional.of(start)
            .filter(point -> Branch.isCycle(point.steady()))
            .map(point -> new CycleGuard(curve, point));
  }

  List<Point> points() {
    return points;
  }

  Ending run() {
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty() && points.size() < (guard.isEmpty() ? MOST_POINTS : MOST_CYCLES)) {
      family.ordinary().regime().progress().checkCancelled();
      ending = advance(points.getLast());
    }
    return ending
        .filter(found -> found != Ending.LOST)
        .orElseGet(() -> guard.map(each -> each.explained(Ending.LOST)).orElse(Ending.LOST));
  }

  private Optional<Ending> advance(Point here) {
    int axis = family.axes() == 2 && wayToEnd(here, 1) < wayToEnd(here, 0) ? 1 : 0;
    double toEnd = wayToEnd(here, axis);
    double toZero = wayToZero(here);
    if (toEnd == 0 || toEnd <= Math.min(step, 1.2 * toZero) && reachEnd(here, axis, toEnd)) {
      return Optional.of(Ending.RANGE);
    }
    if (toEnd < ARRIVED || toZero < (family.isDraft() ? NEARLY_ARRIVED : ARRIVED)) {
      // What is left is too short to bend, and its end may be singular.
      points.add(extrapolated(here, Math.min(toEnd, toZero)));
      return Optional.of(toEnd <= toZero ? Ending.RANGE : Ending.ZERO);
    }
    if (curve.metric().isUnbounded(here.steady().state())) {
      return Optional.of(Ending.UNBOUNDED);
    }
    if (family.isDraft()
        && here.steady().period() > 0
        && step < longest / 8
        && here.steady().growth(0) > Math.log(TOO_UNSTABLE_FOR_A_DRAFT)) {
      return Optional.of(Ending.UNSTABLE);
    }
    double toJoin = guard.map(CycleGuard::wayToJoin).orElse(Double.POSITIVE_INFINITY);
    double length =
        Math.min(
            step,
            (family.isDraft() ? BOLD_APPROACH : APPROACH)
                * Math.min(Math.min(toEnd, toZero), toJoin));
    Optional<Point> next =
        stepAlong(here, here.tangent(), length)
            .filter(found -> !hasLostAState(here, found))
            .flatMap(this::admitted);
    Optional<Point> inLegs =
        next.isEmpty() && length < CAUTIOUS_STEP && mayCut ? curve.inLegs(here) : Optional.empty();
    mayCut &= next.isPresent() || length >= CAUTIOUS_STEP;
    if (inLegs.isPresent()) {
      points.set(points.size() - 1, inLegs.get());
      return Optional.empty();
    }
    if (next.isEmpty() && length > (guard.isEmpty() ? SHORTEST_STEP : SHORTEST_STEP_OF_A_CYCLE)) {
      step = length / 2;
      return Optional.empty();
    }
    next = next.or(() -> roundCorner(here).flatMap(this::admitted));
    return next.isEmpty()
        ? Optional.of(Ending.LOST)
        : accept(here, next.get()).or(() -> guard.flatMap(CycleGuard::ending));
  }

  private Optional<Point> admitted(Point next) {
    return guard.isEmpty() ? Optional.of(next) : curve.resolved(next).filter(guard.get()::admits);
  }

  private Optional<Ending> accept(Point here, Point next) {
    Point start = points.getFirst();
    if (points.size() > 4
        && start.cosine(start.tangent(), next.tangent()) > 0
        && curve.passes(here, next, start)) {
      points.add(start);
      return Optional.of(Ending.LOOP);
    }
    points.add(next);
    double length = here.distanceTo(next);
    if (next.cosine(here.tangent(), next.tangent()) > GENTLE_TURN) {
      step = Math.min(longest, Math.max(step, 2 * length));
    }
    step = Math.max(step, length);
    if (family.axes() == 1 && next.steady().unstableDirections() <= 2) {
      step = Math.min(step, Math.max(CAUTIOUS_STEP, length * stepsToNeutral(here, next)));
    }
    step = Math.min(step, longest);
    return Optional.empty();
  }

  /** Keeps a step from passing over a short stretch whose stability differs. */
  private static double stepsToNeutral(Point before, Point now) {
    int unstable = now.steady().unstableDirections();
    double fewest = Double.POSITIVE_INFINITY;
    for (int rank = Math.max(0, unstable - 1); rank <= unstable; rank++) {
      double growth = now.steady().growth(rank);
      double steps = growth / (before.steady().growth(rank) - growth);
      fewest = steps > 0 ? Math.min(fewest, steps) : fewest;
    }
    return fewest;
  }

  private Optional<Point> stepAlong(Point here, double[] direction, double length) {
    double[] guess = Matrices.plus(here.place(), length, direction);
    double[] bent =
        direction == here.tangent() ? Matrices.plus(guess, 1, bend(here, length)) : guess;
    double[] normal = here.normalTo(direction);
    return curve
        .near(here, bent, normal)
        .filter(next -> isAsPredicted(next, guess, direction, length));
  }

  /** How far the parabola through the point before leaves the tangent, unless that is wild. */
  private double[] bend(Point here, double length) {
    double[] none = new double[here.place().length];
    Point before = points.get(Math.max(0, points.size() - 2));
    if (before == here || before.place().length != none.length) {
      return none;
    }
    double[] back = Matrices.plus(before.place(), -1, here.place());
    double along = here.dot(back, here.tangent());
    double[] bend =
        Matrices.times(Math.pow(length / along, 2), Matrices.plus(back, -along, here.tangent()));
    return here.length(bend) < FARTHEST_OFF * length ? bend : none;
  }

  private boolean isAsPredicted(Point next, double[] guess, double[] direction, double length) {
    return next.cosine(direction, next.tangent()) > SHARPEST_TURN
        && next.length(next.wayTo(guess)) < FARTHEST_OFF * length + SHORTEST_STEP / 10
        && family.orthant().contains(next.steady().state());
  }

  /** A step may fall onto the branch on which a small population is absent. */
  private boolean hasLostAState(Point here, Point next) {
    double[] before = here.steady().state();
    return IntStream.range(0, before.length)
        .anyMatch(i -> isPopulation(here, i) && next.steady().state()[i] < 0.02 * before[i]);
  }

  private boolean reachEnd(Point here, int axis, double length) {
    double[] guess = Matrices.plus(here.place(), length, here.tangent());
    Range range = family.range(axis);
    guess[axis] = here.tangent()[axis] > 0 ? range.high() : range.low();
    Optional<Point> end =
        curve
            .near(here, guess, Matrices.times(here.tangent()[axis], curve.holding(axis)))
            .filter(found -> isAsPredicted(found, guess, here.tangent(), length))
            .flatMap(this::admitted);
    end.ifPresent(points::add);
    return end.isPresent();
  }

  /**
   * Where a min, max or abs changes sides, the curve goes on in the direction found just beyond.
   */
  private Optional<Point> roundCorner(Point here) {
    double[] beyond = Matrices.plus(here.place(), 100 * SHORTEST_STEP, here.tangent());
    return curve
        .directionAt(here, beyond)
        .filter(direction -> here.cosine(direction, here.tangent()) < SHARPEST_TURN)
        .flatMap(
            direction ->
                stepAlong(here, direction, STEP_ROUND_A_CORNER)
                    .or(() -> stepAlong(here, Matrices.times(-1, direction), STEP_ROUND_A_CORNER)));
  }

  private double wayToEnd(Point here, int axis) {
    double speed = here.tangent()[axis];
    Range range = family.range(axis);
    return Math.abs(speed) < 1e-12 * here.units()[axis]
        ? Double.POSITIVE_INFINITY
        : Math.abs(((speed > 0 ? range.high() : range.low()) - here.place()[axis]) / speed);
  }

  private double wayToZero(Point here) {
    double[] state = here.steady().state();
    return IntStream.range(0, state.length)
        .filter(i -> isPopulation(here, i) && here.drift()[i] < 0)
        .mapToDouble(i -> -state[i] / here.drift()[i])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isPopulation(Point here, int state) {
    return !family.orthant().isSigned(state) && here.steady().state()[state] > 0;
  }

  private Point extrapolated(Point here, double length) {
    SteadyState last = here.steady();
    double[] state = Matrices.plus(last.state(), length, here.drift());
    Arrays.setAll(
        state, i -> isPopulation(here, i) && state[i] < 0.6 * last.state()[i] ? 0 : state[i]);
    double[] place = Matrices.plus(here.place(), length, here.tangent());
    for (int axis = 0; axis < family.axes(); axis++) {
      Range range = family.range(axis);
      if (wayToEnd(here, axis) <= length) {
        place[axis] = here.tangent()[axis] > 0 ? range.high() : range.low();
      }
    }
    Past past = new Past(state, last.past().pieces(), last.past().jumps());
    return new Point(
        new SteadyState(last.slice(), past, last.spectrum()),
        place,
        here.tangent(),
        here.units(),
        here.drift());
  }
}
