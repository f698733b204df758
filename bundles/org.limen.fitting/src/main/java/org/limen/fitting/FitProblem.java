package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.limen.ensemble.Factor;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * What to fit to what.
 *
 * @param values the model with all that is not estimated, and the first guess of what is
 * @param counts those of one series after another; NaN where there is no report
 * @param share the share of the flows that is reported, unless it is among the unknowns
 */
public record FitProblem(
    Values values,
    Predictions predictions,
    double[] counts,
    double share,
    List<Unknown> unknowns,
    ErrorModel errors) {
  /** The most unknowns in one fit. */
  public static final int MAX_UNKNOWNS = 60;

  /** The most periods in one fit. */
  public static final int MAX_PERIODS = 20_000;

  /**
   * Observations that scatter alike: all the flows' together, or one level's.
   *
   * @param observations the positions of those that were reported
   */
  public record Block(int[] observations, ErrorModel errors) {}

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
    long free = unknowns.stream().filter(unknown -> !unknown.isStep()).count();
    double[] reported = Arrays.stream(counts).filter(count -> !Double.isNaN(count)).toArray();
    if (reported.length < free + 2) {
      throw new AnalysisException(
          "There are "
              + reported.length
              + " counts, and this fit needs at least "
              + (free + 2)
              + ".");
    }
    if (Arrays.stream(reported).allMatch(count -> count == 0)) {
      throw new AnalysisException("There are no cases to fit.");
    }
  }

  /** A level that is not made of whole numbers is no count, and has normal errors. */
  public List<Block> blocks() {
    Map<Integer, List<Integer>> members = new TreeMap<>();
    List<Series> series = predictions.series();
    IntStream.range(0, series.size())
        .forEach(k -> members.computeIfAbsent(blockOf(k), key -> new ArrayList<>()).add(k));
    return members.values().stream()
        .map(
            own -> {
              int[] seen =
                  own.stream()
                      .flatMapToInt(
                          k -> IntStream.range(predictions.first(k), predictions.first(k + 1)))
                      .filter(i -> !Double.isNaN(counts[i]))
                      .toArray();
              boolean measured =
                  series.get(own.getFirst()).isLevel()
                      && IntStream.of(seen).anyMatch(i -> counts[i] != Math.rint(counts[i]));
              return new Block(seen, measured ? ErrorModel.LEAST_SQUARES : errors);
            })
        .toList();
  }

  /** The position of a series' block. */
  public int blockOf(int series) {
    List<Series> all = predictions.series();
    long levelsBefore = all.subList(0, series).stream().filter(Series::isLevel).count();
    return all.get(series).isLevel()
        ? (int) levelsBefore + (all.stream().allMatch(Series::isLevel) ? 0 : 1)
        : 0;
  }

  /** One series' part of an array that has a number for each observation. */
  public double[] part(double[] all, int series) {
    return Arrays.copyOfRange(all, predictions.first(series), predictions.first(series + 1));
  }

  /** The unknowns' values at these positions. */
  double[] numbersAt(double[] position) {
    return IntStream.range(0, position.length)
        .mapToDouble(j -> unknowns.get(j).valueAt(position[j]))
        .toArray();
  }

  /** The model's values with the unknowns at these numbers. */
  public Values valuesWith(double[] numbers) {
    Values changed = values;
    for (int j = 0; j < numbers.length; j++) {
      Optional<Factor> factor = unknowns.get(j).factor();
      changed = factor.isPresent() ? factor.get().set(changed, numbers[j]) : changed;
    }
    return changed;
  }

  /** The same for the model that a drifting one was made from, which has the values of today. */
  public Values plainWith(Values plain, double[] numbers) {
    Values changed = plain;
    for (int j = 0; j < numbers.length; j++) {
      Optional<Factor> factor = unknowns.get(j).factor();
      changed =
          factor.isPresent() && !unknowns.get(j).isStep()
              ? factor.get().set(changed, numbers[j])
              : changed;
    }
    return changed;
  }

  /** What is expected of every observation, reported or not. */
  double[] expectedWith(double[] numbers, Progress progress) {
    double[] expected = predictions.of(valuesWith(numbers), progress);
    double reported = shareWith(numbers);
    Arrays.setAll(expected, i -> predictions.isFlow(i) ? reported * expected[i] : expected[i]);
    return expected;
  }

  /** The share of the flows that is reported. */
  double shareWith(double[] numbers) {
    return IntStream.range(0, numbers.length)
        .filter(j -> unknowns.get(j).factor().isEmpty())
        .mapToDouble(j -> numbers[j])
        .findFirst()
        .orElse(share);
  }

  double[] firstGuess() {
    return unknowns.stream()
        .mapToDouble(
            unknown ->
                unknown.positionOf(unknown.factor().map(factor -> factor.in(values)).orElse(share)))
        .toArray();
  }
}
