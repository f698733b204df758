package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.List;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.model.Range;

/**
 * What clears an infection along one parameter, with no more of the diagram than that takes. Where
 * R0 is above 1 the infection holds on whatever the branches do. So they are followed only where R0
 * is below 1 and a little beyond, and in steps that are too long to draw.
 *
 * @param drops where nothing clears it, the folds at which it falls to a low level
 */
public record ClearingSearch(Clearing clearing, List<Clearing.Edge> drops) {
  /** How far past a threshold branches are followed, as a share of the stretch with R0 below 1. */
  private static final double MARGIN = 0.03;

  /**
   * @param known steady states that differ from the family's values in its parameter at most
   */
  public static ClearingSearch of(Family family, List<SteadyState> known, Progress progress) {
    Thresholds thresholds = Thresholds.of(family, progress.part(0, 0.2));
    List<Range> growing = thresholds.growing();
    Range all = family.range(0);
    if (growing.contains(all)) {
      List<Clearing.Edge> drops =
          family.isCostly()
              ? List.of()
              : Clearing.drops(
                  Diagram.withoutCycles(
                      family.draft(all), known, thresholds, progress.part(0.2, 1)));
      return new ClearingSearch(new Clearing(growing, List.of()), drops);
    }
    Family draft = family.draft(inDoubt(all, growing));
    Diagram diagram = Diagram.of(draft, carried(draft, known), thresholds, progress.part(0.2, 1));
    return new ClearingSearch(Clearing.of(diagram), Clearing.drops(diagram));
  }

  private static Range inDoubt(Range all, List<Range> growing) {
    double low = all.low();
    double high = all.high();
    for (Range part : growing) {
      low = part.low() == all.low() ? part.high() : low;
      high = part.high() == all.high() ? part.low() : high;
    }
    double margin = MARGIN * (high - low);
    return new Range(
        low - Math.min(margin, (low - all.low()) / 2),
        high + Math.min(margin, (all.high() - high) / 2));
  }

  /** With what becomes of each established state from outside the range, at the nearer end. */
  private static List<SteadyState> carried(Family family, List<SteadyState> known) {
    Range range = family.range(0);
    TrialRuns trials = TrialRuns.fromTheStart(family, new Metric(family, known));
    List<SteadyState> states = new ArrayList<>(known);
    known.stream()
        .filter(
            steady ->
                steady.isInfected() && steady.isStable() && !range.contains(family.valueAt(steady)))
        .flatMap(
            steady ->
                trials
                    .briefly(
                        steady.past(),
                        Math.clamp(family.valueAt(steady), range.low(), range.high()))
                    .stream())
        .forEach(states::add);
    return states;
  }
}
