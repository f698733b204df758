package org.limen.chart.draw;

import org.limen.chart.Style.Stroke;

/** How a line is drawn. Colours are ARGB throughout. */
public record Pen(int color, double width, Stroke stroke) {
  public static Pen solid(int color, double width) {
    return new Pen(color, width, Stroke.SOLID);
  }

  /** The lengths of dashes and gaps in turn; none for a solid line. */
  public float[] dashes() {
    float unit = (float) Math.max(width, 1.4);
    return switch (stroke) {
      case SOLID, HAIRLINE -> new float[0];
      case DASHED -> new float[] {3.5f * unit, 2 * unit};
      case DOTTED -> new float[] {unit, 1.4f * unit};
      case DASH_DOT -> new float[] {4 * unit, 1.5f * unit, unit, 1.5f * unit};
    };
  }
}
