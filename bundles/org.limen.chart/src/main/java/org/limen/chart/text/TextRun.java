package org.limen.chart.text;

/** A stretch of text in one style. */
public record TextRun(String text, Level level, boolean italic) {
  private static final String PLAIN = "0123456789aehijklmnoprstuvx+-,";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ₊₋,";

  /** Where a run stands on its line. */
  public enum Level {
    BASE(1, 0),
    SUBSCRIPT(0.72, 0.2),
    SUPERSCRIPT(0.72, -0.38);

    private final double size;
    private final double drop;

    Level(double size, double drop) {
      this.size = size;
      this.drop = drop;
    }

    /** Its font's size, as a share of the line's. */
    public double size() {
      return size;
    }

    /** How far its baseline lies below the line's, in units of the line's font size. */
    public double drop() {
      return drop;
    }
  }

  public static TextRun plain(String text) {
    return new TextRun(text, Level.BASE, false);
  }

  /** The run for a place that has one style only. Unicode lacks subscripts for some letters. */
  String unstyled() {
    if (level == Level.SUBSCRIPT && text.chars().allMatch(letter -> PLAIN.indexOf(letter) >= 0)) {
      StringBuilder lowered = new StringBuilder();
      text.chars().forEach(letter -> lowered.append(LOWERED.charAt(PLAIN.indexOf(letter))));
      return lowered.toString();
    }
    return switch (level) {
      case BASE -> text;
      case SUBSCRIPT -> text.length() == 1 ? text : "[" + text + "]";
      case SUPERSCRIPT -> "^" + text;
    };
  }
}
