package org.limen.chart.draw;

import org.limen.chart.Meaning;

/**
 * The colours of drawings, as ARGB. Series take the colour-blind-safe set of Okabe and Ito (2008),
 * without its yellow on white; quantities take viridis (van der Walt and Smith, 2015).
 */
public enum Theme {
  LIGHT(
      0xFFFFFFFF,
      0xFF1F2328,
      new int[] {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x7F6B2F}),
  DARK(
      0xFF1E1F22,
      0xFFDFE1E5,
      new int[] {0x56B4E9, 0xF5853F, 0x2BC497, 0xE08FBC, 0xF0E442, 0x3D85D8, 0xB3A2FF, 0xC2AD7A});

  private static final int OPAQUE = 0xFF000000;
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private final int paper;
  private final int ink;
  private final int[] series;

  Theme(int paper, int ink, int[] series) {
    this.paper = paper;
    this.ink = ink;
    this.series = series.clone();
  }

  public int paper() {
    return paper;
  }

  public int ink() {
    return ink;
  }

  /** For text and marks of the second rank. */
  public int muted() {
    return mix(paper, ink, 0.7);
  }

  /** For frames, and for what is switched off. */
  public int faint() {
    return mix(paper, ink, 0.4);
  }

  public int grid() {
    return mix(paper, ink, 0.09);
  }

  /** The colour of the nth series. Past the set's end it repeats, in turn deeper and paler. */
  public int series(int index) {
    int base = OPAQUE | series[index % series.length];
    return switch (index / series.length % 3) {
      case 1 -> mix(base, ink, 0.45);
      case 2 -> mix(base, paper, 0.4);
      default -> base;
    };
  }

  /** The nth colour with a meaning: blues and green are good, reds bad, and amber is mixed. */
  public int saying(Meaning meaning, int index) {
    int[] family =
        switch (meaning) {
          case GOOD -> new int[] {0, 2, 5};
          case BAD -> new int[] {1, 3, 7};
          case MIXED -> new int[] {4, 6};
        };
    return series(family[index % family.length] + index / family.length * series.length);
  }

  /** The colour of a quantity, given as a share of its range. */
  public static int heat(double share) {
    double position = Math.clamp(share, 0, 1) * (VIRIDIS.length - 1);
    int below = Math.min((int) position, VIRIDIS.length - 2);
    return mix(VIRIDIS[below], VIRIDIS[below + 1], position - below);
  }

  /** The opaque colour that lies a share of the way from one to the other. */
  public static int mix(int from, int to, double share) {
    int mixed = OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = from >> shift & 0xFF;
      mixed |= (int) Math.round(start + share * ((to >> shift & 0xFF) - start)) << shift;
    }
    return mixed;
  }

  public static int translucent(int color, double opacity) {
    return (int) Math.round(255 * opacity) << 24 | color & ~OPAQUE;
  }
}
