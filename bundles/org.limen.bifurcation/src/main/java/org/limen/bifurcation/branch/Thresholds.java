package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/**
 * Where R0 is 1 along a range.
 *
 * @param critical empty if the model has no R0 anywhere in it
 * @param whyNone the reason, for a model with an infection
 */
record Thresholds(Range range, Optional<CriticalValues> critical, Optional<String> whyNone) {
  /** R0 may be undefined over this share of the range, as at an end where a rate is zero. */
  private static final double SLIVER = 1e-3;

  static Thresholds of(Family family, Progress progress) {
    Range range = family.range(0);
    if (family.values().model().invasion().isEmpty()) {
      return new Thresholds(range, Optional.empty(), Optional.empty());
    }
    try {
      CriticalValues found =
          CriticalValues.find(
              family.values(), family.parameter(0), range, family.ordinary().campaigns(), progress);
      return new Thresholds(range, Optional.of(found), Optional.empty());
    } catch (AnalysisException none) {
      return new Thresholds(range, Optional.empty(), Optional.of(none.getMessage()));
    }
  }

  /** The stretches on which R0 is above 1. */
  List<Range> growing() {
    return critical.map(this::growing).orElse(List.of());
  }

  private List<Range> growing(CriticalValues found) {
    List<Scan.Crossing> crossings = found.crossings();
    if (crossings.isEmpty()) {
      boolean throughout =
          found.bestGrowth() > 0
              && found.undefined().stream().allMatch(part -> part.width() < SLIVER * range.width());
      return throughout ? List.of(range) : List.of();
    }
    List<Range> growing = new ArrayList<>();
    for (int i = 0; i < crossings.size(); i++) {
      double value = crossings.get(i).value();
      if (crossings.get(i).rising()) {
        growing.add(
            new Range(
                value, i + 1 < crossings.size() ? crossings.get(i + 1).value() : range.high()));
      } else if (i == 0) {
        growing.add(new Range(range.low(), value));
      }
    }
    return growing;
  }
}
