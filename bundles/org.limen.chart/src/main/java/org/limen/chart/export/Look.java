package org.limen.chart.export;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.limen.chart.draw.Sheet;
import org.limen.chart.draw.Typeface;
import org.limen.chart.layout.Interval;
import org.limen.chart.layout.View;

/**
 * The choices that make figures fit for a journal. Where a list goes by panel, a single entry holds
 * for all panels, and an empty or missing one leaves the panel as it is.
 *
 * @param title in place of the figure's own; an empty text is no title
 * @param panelTitles by panel
 * @param contours the levels to draw on each map of a quantity
 * @param columns how many panels or figures stand side by side
 */
public record Look(
    Paper paper,
    Optional<String> title,
    List<Optional<String>> panelTitles,
    Letters letters,
    OptionalInt columns,
    AxisLook x,
    AxisLook y,
    List<Double> contours,
    SeriesLook series,
    Set<View.Part> without) {
  /** The figure as its analysis drew it. */
  public static final Look PLAIN =
      new Look(
          Paper.PLAIN,
          Optional.empty(),
          List.of(),
          Letters.NONE,
          OptionalInt.empty(),
          AxisLook.PLAIN,
          AxisLook.PLAIN,
          List.of(),
          SeriesLook.PLAIN,
          Set.of());

  /**
   * The size and the type.
   *
   * @param width in millimetres; by default that of a journal's page
   * @param height in millimetres; by default what the panels need
   * @param points the size of the axes' labels, with which all lettering and lines scale
   * @param symbols whether the model's names are set as symbols
   */
  public record Paper(
      OptionalDouble width,
      OptionalDouble height,
      Typeface typeface,
      double points,
      int dotsPerInch,
      boolean symbols) {
    /** The size of labels at which a drawing is not scaled. */
    public static final int USUAL_POINTS = 9;

    static final Paper PLAIN =
        new Paper(
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Typeface.SANS,
            USUAL_POINTS,
            Sheet.USUAL_DOTS_PER_INCH,
            true);
  }

  /**
   * The axes of one direction, by panel.
   *
   * @param limits of which either may be NaN, to fit that end to the data
   * @param logs whether the scale is logarithmic
   */
  public record AxisLook(
      List<Optional<String>> labels,
      List<Optional<Interval>> limits,
      List<Optional<Boolean>> logs) {
    static final AxisLook PLAIN = new AxisLook(List.of(), List.of(), List.of());
  }

  /**
   * The entries of the legend, by their names.
   *
   * @param shown whether a series or a variant is drawn, where that was chosen
   * @param names other words for them
   */
  public record SeriesLook(Map<String, Boolean> shown, Map<String, String> names) {
    static final SeriesLook PLAIN = new SeriesLook(Map.of(), Map.of());
  }

  /** How the panels are lettered. */
  public enum Letters {
    NONE,
    /** (a), (b) and so on. */
    LOWER,
    /** A, B and so on. */
    UPPER;

    private static final int ALPHABET = 26;

    /** The mark of a panel, counted from 0. After z comes aa. */
    public String of(int panel) {
      String letter = Character.toString('a' + panel % ALPHABET).repeat(1 + panel / ALPHABET);
      return switch (this) {
        case NONE -> "";
        case LOWER -> "(" + letter + ")";
        case UPPER -> letter.toUpperCase(Locale.ROOT);
      };
    }
  }

  /** What a list that goes by panel says of one. */
  static <T> Optional<T> of(List<Optional<T>> byPanel, int panel) {
    int index = byPanel.size() == 1 ? 0 : panel;
    return index < byPanel.size() ? byPanel.get(index) : Optional.empty();
  }
}
