package org.limen.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.limen.ensemble.output.Evaluation;

/** Counts the runs that went wrong by their kind of trouble, and keeps the first of each kind. */
public final class Tally {
  private static final int MOST_KINDS = 12;
  private static final Pattern NUMBER = Pattern.compile("-?\\b\\d[\\d.]*(e[-+]?\\d+)?");

  private final Map<String, Trouble> kinds = new LinkedHashMap<>();
  private long runs;
  private long incomplete;
  private long lost;

  /** How bad a trouble is. */
  public enum Severity {
    /** An output could not be computed. */
    FAILED,
    /** An output does not exist, and that is the answer. */
    NO_VALUE,
    /** The outputs exist, with a warning. */
    WARNED
  }

  /**
   * One kind of trouble.
   *
   * @param message that of its first run, whose numbers are that run's own
   * @param run the position of its first run
   * @param point the inputs of its first run
   */
  public record Trouble(
      Severity severity, long count, String message, long run, List<Double> point) {}

  /** Counts a run by its first so many outputs. */
  public void add(long run, double[] point, Evaluation result, int outputs) {
    runs++;
    int missing = 0;
    for (int i = 0; i < outputs; i++) {
      missing += Double.isNaN(result.value(i)) ? 1 : 0;
    }
    if (missing == 0 && result.warnings().isEmpty()) {
      return;
    }
    List<Evaluation.Gap> gaps = new ArrayList<>();
    for (int i = 0; i < outputs; i++) {
      result.gap(i).ifPresent(gaps::add);
    }
    incomplete += missing > 0 ? 1 : 0;
    lost += missing == outputs && gaps.stream().allMatch(Evaluation.Gap::failure) ? 1 : 0;
    for (Evaluation.Gap gap : gaps.stream().distinct().toList()) {
      count(gap.failure() ? Severity.FAILED : Severity.NO_VALUE, gap.reason(), run, point);
    }
    result.warnings().forEach(text -> count(Severity.WARNED, text, run, point));
  }

  private void count(Severity severity, String message, long run, double[] point) {
    String kind = severity + NUMBER.matcher(message).replaceAll("#");
    boolean other = !kinds.containsKey(kind) && kinds.size() >= MOST_KINDS;
    kinds.compute(
        other ? severity.name() : kind,
        (key, old) ->
            old == null
                ? new Trouble(
                    severity,
                    1,
                    (other ? "Various other reasons. " : "") + message,
                    run,
                    Arrays.stream(point).boxed().toList())
                : new Trouble(severity, old.count + 1, old.message, old.run, old.point));
  }

  public long runs() {
    return runs;
  }

  /** The runs that lack at least one output. */
  public long incomplete() {
    return incomplete;
  }

  /** Whether there were runs, and every output of every one failed. */
  public boolean allFailed() {
    return runs > 0 && lost == runs;
  }

  /** The kinds of trouble, the worst and then the commonest first. */
  public List<Trouble> troubles() {
    return kinds.values().stream()
        .sorted(Comparator.comparing(Trouble::severity).thenComparingLong(each -> -each.count()))
        .toList();
  }
}
