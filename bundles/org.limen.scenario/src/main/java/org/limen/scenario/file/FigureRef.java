package org.limen.scenario.file;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Names one figure of a scenario: {@code simulate/series}, or {@code simulate 2/series} for that of
 * the second such analysis.
 *
 * @param occurrence counted from 1 among the analyses of that id, on or off
 * @param figure the figure's id, or empty for the analysis's first
 */
public record FigureRef(String analysis, int occurrence, String figure) {
  private static final Pattern FORM =
      Pattern.compile("([^\\s/]+)(?: +([1-9]\\d{0,3}))? *(?:/(.+))?");

  static Optional<FigureRef> parse(String text) {
    return Optional.of(FORM.matcher(text))
        .filter(Matcher::matches)
        .map(
            form ->
                new FigureRef(
                    form.group(1),
                    form.group(2) == null ? 1 : Integer.parseInt(form.group(2)),
                    form.group(3) == null ? "" : form.group(3).strip()));
  }

  /**
   * A figure of one of a scenario's steps. A step that it lacks stands for its first that is on.
   */
  public static FigureRef of(Scenario scenario, Step step, String figure) {
    List<Step> alike =
        scenario.steps().stream().filter(each -> each.analysis().equals(step.analysis())).toList();
    int position =
        alike.contains(step)
            ? alike.indexOf(step)
            : IntStream.range(0, alike.size())
                .filter(i -> alike.get(i).enabled())
                .findFirst()
                .orElse(0);
    return new FigureRef(step.analysis(), position + 1, figure);
  }

  /** Whether it names that figure, given whether that is the first of its analysis. */
  public boolean names(FigureRef other, boolean first) {
    return analysis.equals(other.analysis)
        && occurrence == other.occurrence
        && (figure.isEmpty() ? first : figure.equals(other.figure));
  }

  /** As it is written in a scenario. */
  public String text() {
    return analysis
        + (occurrence > 1 ? " " + occurrence : "")
        + (figure.isEmpty() ? "" : "/" + figure);
  }
}
