package org.limen.bifurcation.plane;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Curve;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.bifurcation.branch.Metric;
import org.limen.bifurcation.branch.Special;
import org.limen.bifurcation.branch.Trace;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.threshold.critical.CriticalCurve;

/**
 * Finds special points along some rows and columns of the plane, and follows each in both
 * parameters. A closed curve that fits between those lines is missed.
 */
public final class Boundaries {
  /** The slopes of a condition are differences, one for each unknown. */
  private static final int MOST_UNKNOWNS = 60;

  private static final int THRESHOLD_CELLS = 32;
  private static final double[] ROWS = {0.5107, 0.2713, 0.7419, 0.0419, 0.9733};
  private static final double[] COLUMNS = {0.4931, 0.1123, 0.9127};

  private final Family family;
  private final List<Seed> seeds = new ArrayList<>();
  private final List<SteadyState> examples = new ArrayList<>();
  private final Map<Special.Kind, List<Trace>> traces = new EnumMap<>(Special.Kind.class);

  private record Seed(Special special, int heldAxis, double[] position) {}

  private Boundaries(Family family) {
    this.family = family;
  }

  /** The curves of a family over two parameters. */
  public static List<Boundary> of(Family family, Progress progress) {
    int unknowns = family.ordinary().problem().owners().length;
    if (unknowns > MOST_UNKNOWNS) {
      throw new AnalysisException(
          "A diagram in two parameters is limited to "
              + MOST_UNKNOWNS
              + " unknowns, and this model takes "
              + unknowns
              + ". Draw diagrams in one parameter, with variants for the other.");
    }
    Boundaries search = new Boundaries(family);
    int lines = ROWS.length + COLUMNS.length;
    for (int line = 0; line < lines; line++) {
      Progress part = progress.part(0.6 * line / lines, 0.6 * (line + 1) / lines);
      if (line < ROWS.length) {
        search.scan(1, ROWS[line], part);
      } else {
        search.scan(0, COLUMNS[line - ROWS.length], part);
      }
    }
    List<Boundary> all = new ArrayList<>(search.thresholds(progress.part(0.6, 0.8)));
    all.addAll(search.follow());
    return all;
  }

  private void scan(int heldAxis, double share, Progress progress) {
    int axis = 1 - heldAxis;
    double held = family.range(heldAxis).at(share);
    Diagram diagram;
    try {
      Values values = family.values().withParameter(family.parameter(heldAxis), held);
      Campaigns campaigns = family.ordinary().campaigns();
      diagram =
          Diagram.of(
              Family.of(values, family.parameter(axis), family.range(axis), campaigns, progress),
              progress);
    } catch (AnalysisException | InputException undefinedOnThisLine) {
      progress.checkCancelled();
      return;
    }
    for (Branch branch : diagram.all()) {
      examples.add(branch.points().get(branch.points().size() / 2).steady());
      for (Special special : branch.specials()) {
        if (!diagram.isThreshold(special) && (!special.isOnCycle() || endsAStableCycle(special))) {
          double[] position = {held, held};
          position[axis] = special.value();
          seeds.add(new Seed(special, heldAxis, position));
          examples.add(special.point().steady());
        }
      }
    }
  }

  private static boolean endsAStableCycle(Special special) {
    return special.kind() == Special.Kind.FOLD
        && special.changesStability()
        && Branch.rounds(special.point().steady().slice()) <= 2;
  }

  private List<Boundary> follow() {
    Metric metric = new Metric(family, examples);
    List<Boundary> found = new ArrayList<>();
    for (Seed seed : seeds) {
      Special.Kind kind = seed.special().kind();
      SteadyState steady = seed.special().point().steady();
      Curve curve =
          new Curve(
              seed.special().isOnCycle() ? family.like(steady.slice()) : family,
              metric,
              family.orthant().faceOf(steady.past()),
              Optional.of(Conditions.of(kind)));
      List<Trace> known = traces.computeIfAbsent(kind, key -> new ArrayList<>());
      curve
          .through(steady, seed.heldAxis(), seed.position())
          .filter(point -> known.stream().noneMatch(trace -> trace.covers(curve, point)))
          .map(point -> Trace.through(curve, point))
          .ifPresent(
              trace -> {
                known.add(trace);
                found.add(
                    new Boundary(
                        seed.special().isOnCycle()
                            ? Boundary.Kind.CYCLE_FOLD
                            : Boundary.Kind.valueOf(kind.name()),
                        along(trace, 0),
                        along(trace, 1)));
              });
    }
    return found;
  }

  private static double[] along(Trace trace, int axis) {
    return trace.points().stream().mapToDouble(point -> point.place()[axis]).toArray();
  }

  private List<Boundary> thresholds(Progress progress) {
    if (family.values().model().invasion().isEmpty()) {
      return List.of();
    }
    try {
      return new CriticalCurve(
              family.values(),
              family.parameter(0),
              family.range(0),
              family.parameter(1),
              family.range(1),
              THRESHOLD_CELLS,
              family.ordinary().campaigns(),
              progress)
          .lines().stream()
              .map(
                  line ->
                      new Boundary(
                          Boundary.Kind.THRESHOLD,
                          line.stream().mapToDouble(CriticalCurve.Point::x).toArray(),
                          line.stream().mapToDouble(CriticalCurve.Point::y).toArray()))
              .toList();
    } catch (AnalysisException noThresholdAnywhere) {
      progress.checkCancelled();
      return List.of();
    }
  }
}
