package org.limen.chart.draw;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.text.Notation;

/**
 * A picture, ready to render: its size in pixels at 96 to the inch, and its glyphs back to front.
 *
 * @param notation sets the names in its texts as symbols
 */
public record Drawing(
    String title,
    int width,
    int height,
    int background,
    List<Glyph> glyphs,
    Notation notation,
    Sheet sheet) {
  public Drawing {
    glyphs = List.copyOf(glyphs);
  }

  /** A drawing at its own size, with its texts as they are. */
  public Drawing(String title, int width, int height, int background, List<Glyph> glyphs) {
    this(title, width, height, background, glyphs, Notation.NONE, Sheet.of(width, height));
  }

  public Drawing on(Sheet other) {
    return new Drawing(title, width, height, background, glyphs, notation, other);
  }

  /** By how much it is magnified on its sheet. */
  double scale() {
    return sheet.widthInPixels() / Math.max(1, width);
  }

  /** Every text in it, back to front. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    collect(glyphs, texts);
    return texts;
  }

  private static void collect(List<Glyph> from, List<String> texts) {
    for (Glyph glyph : from) {
      if (glyph instanceof Glyph.Text text) {
        texts.add(text.text());
      } else if (glyph instanceof Glyph.Clipped clipped) {
        collect(clipped.glyphs(), texts);
      }
    }
  }
}
