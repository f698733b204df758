package org.limen.chart.draw;

import java.util.ArrayList;
import java.util.List;

/**
 * A picture, ready to render: its size in pixels at 96 to the inch, and its glyphs back to front.
 */
public record Drawing(String title, int width, int height, int background, List<Glyph> glyphs) {
  public Drawing {
    glyphs = List.copyOf(glyphs);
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
