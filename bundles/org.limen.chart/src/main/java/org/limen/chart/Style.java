package org.limen.chart;

/**
 * What a layer is called and how it looks. Colours are chosen when the figure is drawn, so that
 * they suit the theme.
 *
 * @param name layers of one name share a legend entry and are toggled together; an empty name has
 *     no entry
 * @param variant the variant of an overlay that the layer belongs to, or empty
 * @param colorKey layers with the same key get the same colour; empty is a neutral grey
 * @param hidden whether it is off until the user turns it on
 */
public record Style(String name, String variant, String colorKey, Stroke stroke, boolean hidden) {
  /** The pattern of a line. Points with any pattern but the solid one are hollow. */
  public enum Stroke {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    /** Solid and thin, for one of many lines that belong together. */
    HAIRLINE
  }

  /** The name together with the variant. */
  public String label() {
    return name.isEmpty() || variant.isEmpty() ? name + variant : name + ", " + variant;
  }
}
