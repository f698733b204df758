package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.fitting.Estimate.Limit;
import org.limen.fitting.Likelihood.Point;

/**
 * Follows one side of a profile to where the deviance reaches the cut-off. The root of the deviance
 * is nearly linear in the quantity, so a few secant steps suffice.
 */
final class ProfileWalk {
  private static final int MAX_POINTS = 50;
  private static final double ACCURACY = 2e-3;
  private static final double LONGEST_STRIDE = 0.1;

  private final Likelihood likelihood;
  private final Quantity quantity;
  private final Point best;
  private final double goal;
  private final int side;
  private final List<Visit> visits = new ArrayList<>();
  private double slack;
  private double[] trend;

  /**
   * A point of the profile.
   *
   * @param target where the quantity was asked to be
   * @param reached where it is
   * @param root the square root of the deviance
   */
  record Visit(double target, double reached, double root, Point point, boolean converged) {}

  /** Where the walk ended, and all that it saw. */
  record Finish(Visit visit, Limit limit, List<Visit> visits) {}

  /**
   * @param side -1 for the lower end, 1 for the upper
   */
  ProfileWalk(Likelihood likelihood, Quantity quantity, Point best, double cutOff, int side) {
    this.likelihood = likelihood;
    this.quantity = quantity;
    this.best = best;
    this.goal = Math.sqrt(cutOff);
    this.side = side;
  }

  /** Walks outwards from a point that is inside the interval. */
  Finish from(Point start) {
    double[] gradient = quantity.gradient(start.position());
    int[] all = IntStream.range(0, gradient.length).toArray();
    double[] along = Descent.solve(likelihood.slope(start, -1).information(), gradient, all, 1);
    double variance = Arrays.stream(all).mapToDouble(j -> along[j] * gradient[j]).sum();
    double origin = quantity.coordinate(start.position());
    Visit inside = new Visit(origin, origin, root(start), start, true);
    if (start != best) {
      visits.add(inside);
    }
    if (!(variance > 0)) {
      return new Finish(inside, Limit.BOUNDS, visits);
    }
    trend = Arrays.stream(along).map(x -> x / variance).toArray();
    double stride = Math.min(LONGEST_STRIDE, 0.6 * goal * Math.sqrt(variance));
    slack = 0.1 * stride;
    while (visits.size() < MAX_POINTS && stride > 1e-12) {
      double target = quantity.limit(inside.target() + side * stride);
      if (target == inside.target()) {
        return new Finish(inside, Limit.BOUNDS, visits);
      }
      Optional<Visit> next = visit(target, inside);
      if (next.isEmpty()) {
        stride /= 4;
        continue;
      }
      Visit found = next.get();
      if (found.root() >= goal) {
        return narrow(inside, found);
      }
      if (Math.abs(found.target() - found.reached()) > 10 * goal * slack) {
        return new Finish(found, found.converged() ? Limit.BOUNDS : Limit.UNRESOLVED, visits);
      }
      double rise = found.root() - inside.root();
      double wanted = rise > 0 ? 1.1 * (goal - found.root()) / rise : Double.POSITIVE_INFINITY;
      stride *= Math.clamp(wanted, 0.2, stride < LONGEST_STRIDE ? 2.5 : 1.3);
      trend = trendBetween(inside, found);
      inside = found;
    }
    return new Finish(inside, Limit.UNRESOLVED, visits);
  }

  private Finish narrow(Visit near, Visit far) {
    Visit inside = near;
    Visit outside = far;
    while (visits.size() < MAX_POINTS) {
      double share =
          Math.clamp((goal - inside.root()) / (outside.root() - inside.root()), 0.05, 0.95);
      double width = outside.target() - inside.target();
      trend = trendBetween(inside, outside);
      Optional<Visit> next = visit(inside.target() + share * width, inside);
      if (next.isEmpty()) {
        break;
      }
      Visit found = next.get();
      if (Math.abs(found.root() - goal) < ACCURACY) {
        return new Finish(found, found.converged() ? Limit.DATA : Limit.UNRESOLVED, visits);
      }
      if (Math.abs(width) < 1e-4 * slack) {
        // The profile jumps here, as it does where a pulse crosses the edge of a period.
        return new Finish(found, outside.converged() ? Limit.DATA : Limit.UNRESOLVED, visits);
      }
      inside = found.root() < goal ? found : inside;
      outside = found.root() < goal ? outside : found;
    }
    return new Finish(inside, Limit.UNRESOLVED, visits);
  }

  private static double[] trendBetween(Visit from, Visit to) {
    double[] a = from.point().position();
    double[] b = to.point().position();
    return IntStream.range(0, a.length)
        .mapToDouble(j -> (b[j] - a[j]) / (to.target() - from.target()))
        .toArray();
  }

  /** The best point at a target, from a neighbour as it is or carried along the ridge. */
  private Optional<Visit> visit(double target, Visit neighbour) {
    double[] from = neighbour.point().position();
    double[] carried = new double[from.length];
    Arrays.setAll(
        carried, j -> Math.clamp(from[j] + trend[j] * (target - neighbour.target()), 0, 1));
    Descent descent = quantity.holding(likelihood, target, slack);
    Optional<Visit> visit =
        Stream.of(carried, from)
            .flatMap(position -> likelihood.at(quantity.onto(position, target)).stream())
            .min(Comparator.comparingDouble(descent::objective))
            .filter(point -> Double.isFinite(descent.objective(point)))
            .map(descent::from)
            .map(
                end ->
                    new Visit(
                        target,
                        quantity.coordinate(end.point().position()),
                        root(end.point()),
                        end.point(),
                        end.converged()));
    visit.ifPresent(visits::add);
    return visit;
  }

  private double root(Point point) {
    return Math.sqrt(Math.max(0, 2 * (point.loss() - best.loss())));
  }
}
