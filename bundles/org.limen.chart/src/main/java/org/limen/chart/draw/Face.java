package org.limen.chart.draw;

/** The few kinds of lettering that drawings use. */
public enum Face {
  TITLE(14, true),
  HEADING(12, true),
  LABEL(12, false),
  SMALL(11, false),
  EXPONENT(8.5, false);

  private final double size;
  private final boolean bold;

  Face(double size, boolean bold) {
    this.size = size;
    this.bold = bold;
  }

  /** The font's size in pixels. */
  public double size() {
    return size;
  }

  public boolean bold() {
    return bold;
  }
}
