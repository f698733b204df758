package org.limen.editor.typeset;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.draw.Glyph;

/**
 * A piece of a formula. Its glyphs start at x = 0, and y = 0 is the height of a fraction's bar.
 *
 * @param above how far it reaches above that axis
 */
record MathBox(double width, double above, double below, List<Glyph> glyphs) {
  static MathBox space(double width) {
    return new MathBox(width, 0, 0, List.of());
  }

  static MathBox row(MathBox... parts) {
    return row(List.of(parts));
  }

  static MathBox row(List<MathBox> parts) {
    List<Glyph> glyphs = new ArrayList<>();
    double width = 0;
    double above = 0;
    double below = 0;
    for (MathBox part : parts) {
      glyphs.addAll(part.at(width, 0));
      width += part.width;
      above = Math.max(above, part.above);
      below = Math.max(below, part.below);
    }
    return new MathBox(width, above, below, glyphs);
  }

  double height() {
    return above + below;
  }

  List<Glyph> at(double x, double y) {
    return glyphs.stream().map(glyph -> glyph.moved(x, y)).toList();
  }

  MathBox lowered(double by) {
    return new MathBox(width, above - by, below + by, at(0, by));
  }

  /** Both in the same place. */
  MathBox with(MathBox other) {
    MathBox both = row(new MathBox(0, above, below, glyphs), other);
    return new MathBox(Math.max(width, other.width), both.above, both.below, both.glyphs);
  }
}
