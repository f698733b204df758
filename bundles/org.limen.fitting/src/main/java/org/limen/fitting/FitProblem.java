package org.limen.fitting;

import java.util.Arrays;
import java.util.List;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * What to fit to what.
 *
 * @param values the model with all that is not estimated, and the first guess of what is
 * @param counts one for each period of the incidence; NaN where there is no report
 * @param share the share of the flow that is reported, unless it is among the unknowns
 */
public record FitProblem(
    Values values,
    Incidence incidence,
    double[] counts,
    double share,
    List<Unknown> unknowns,
    ErrorModel errors) {
  /** The most unknowns in one fit. */
  public static final int MAX_UNKNOWNS = 30;

  /** The most periods in one fit. */
  public static final int MAX_PERIODS = 20_000;

  public FitProblem {
    unknowns = List.copyOf(unknowns);
    if (unknowns.isEmpty() || unknowns.size() > MAX_UNKNOWNS) {
      throw new InputException("A fit estimates from 1 to " + MAX_UNKNOWNS + " values.");
    }
    if (counts.length > MAX_PERIODS) {
      throw new InputException(
          "A fit takes at most " + MAX_PERIODS + " periods. Choose some with --window.");
    }
    List<String> labels = unknowns.stream().map(Unknown::label).toList();
    for (String label : labels) {
      if (labels.indexOf(label) != labels.lastIndexOf(label)) {
        throw new InputException(label + " is to be estimated twice. Give it once.");
      }
    }
    double[] reported = Arrays.stream(counts).filter(count -> !Double.isNaN(count)).toArray();
    if (reported.length < unknowns.size() + 2) {
      throw new AnalysisException(
          "There are "
              + reported.length
              + " counts, and this fit needs at least "
              + (unknowns.size() + 2)
              + ".");
    }
    if (Arrays.stream(reported).allMatch(count -> count == 0)) {
      throw new AnalysisException("There are no cases to fit.");
    }
  }

  /** The model's values with the unknowns at these positions. */
  Values valuesAt(double[] position) {
    Values changed = values;
    for (int i = 0; i < position.length; i++) {
      Unknown unknown = unknowns.get(i);
      if (unknown.factor().isPresent()) {
        changed = unknown.factor().get().set(changed, unknown.valueAt(position[i]));
      }
    }
    return changed;
  }

  /** The expected count of every period, reported or not. */
  double[] expectedAt(double[] position, Progress progress) {
    double reported = shareAt(position);
    return Arrays.stream(incidence.of(valuesAt(position), progress))
        .map(flow -> flow * reported)
        .toArray();
  }

  /** The share of the flow that is reported. */
  double shareAt(double[] position) {
    double reported = share;
    for (int i = 0; i < position.length; i++) {
      reported =
          unknowns.get(i).factor().isEmpty() ? unknowns.get(i).valueAt(position[i]) : reported;
    }
    return reported;
  }

  double[] firstGuess() {
    return unknowns.stream()
        .mapToDouble(
            unknown ->
                unknown.positionOf(unknown.factor().map(factor -> factor.in(values)).orElse(share)))
        .toArray();
  }
}
