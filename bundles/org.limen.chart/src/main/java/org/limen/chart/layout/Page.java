package org.limen.chart.layout;

import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;

/**
 * What a figure is laid out on.
 *
 * @param density device pixels to a layout pixel, which decides how much detail is kept
 */
public record Page(
    int width, int height, double density, Theme theme, TextMetrics metrics, Use use) {
  /** Where the figure will be seen. */
  public enum Use {
    /** On its own in a file, with its title. */
    FILE,
    /** In a document, whose caption gives the title. */
    DOCUMENT,
    /** In a viewer, whose legend also lists the series that are switched off. */
    SCREEN
  }
}
