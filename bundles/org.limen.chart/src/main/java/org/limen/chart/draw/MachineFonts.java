package org.limen.chart.draw;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.function.ToDoubleFunction;
import org.limen.chart.text.TextRun;
import org.limen.model.InputException;

/** The fonts that Java 2D finds on this machine for a typeface. */
final class MachineFonts {
  static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  private static final String SAMPLE = "Infected mosquitoes 0.12345";

  static {
    // Otherwise Java 2D looks for a display, and on macOS it contends with SWT for the main thread.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final String generic;
  private final String family;

  /** Shrinks a font that runs wider than the layout has allowed for. */
  private final double narrowing;

  private MachineFonts(Typeface typeface) {
    generic = typeface == Typeface.SERIF ? Font.SERIF : Font.SANS_SERIF;
    family =
        typeface.families().stream()
            .filter(name -> !Font.DIALOG.equals(new Font(name, Font.PLAIN, 1).getFamily()))
            .findFirst()
            .orElse(generic);
    Font usual = new Font(family, Font.PLAIN, 1).deriveFont((float) Face.LABEL.size());
    narrowing = narrowing(sample -> usual.getStringBounds(sample, EXACT).getWidth());
  }

  static MachineFonts of(Typeface typeface) {
    try {
      return new MachineFonts(typeface);
    } catch (LinkageError | InternalError | RuntimeException e) {
      // Java reports a machine with no fonts, or no font library, in each of these ways.
      throw new InputException(
          "This image needs fonts, and Java finds none here. Install fontconfig and a font, or ask for SVG.",
          e);
    }
  }

  /** The factor that fits a font into the layout, given its widths at the size of a label. */
  static double narrowing(ToDoubleFunction<String> width) {
    return Math.min(
        1, TextMetrics.ESTIMATED.width(SAMPLE, Face.LABEL) / width.applyAsDouble(SAMPLE));
  }

  Font font(TextRun run, Face face) {
    int style = (face.bold() ? Font.BOLD : Font.PLAIN) | (run.italic() ? Font.ITALIC : Font.PLAIN);
    Font font = new Font(family, style, 1);
    if (font.canDisplayUpTo(run.text()) >= 0) {
      // Only logical fonts fall back on others for the letters they lack.
      font = new Font(generic, style, 1);
    }
    return font.deriveFont((float) (face.size() * run.level().size() * narrowing));
  }

  double width(TextRun run, Face face) {
    return font(run, face).getStringBounds(run.text(), EXACT).getWidth();
  }
}
