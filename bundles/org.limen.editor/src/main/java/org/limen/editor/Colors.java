package org.limen.editor;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.chart.draw.Theme;
import org.limen.chart.swt.FlatButton;
import org.limen.chart.swt.GlyphPainter;
import org.limen.model.text.Highlight;

/** The editors' colours in one theme. */
record Colors(Theme theme) {
  /** Tells the workbench's style sheets to leave a control and its children alone. */
  static void keepFromStyling(Control control) {
    control.setData("org.eclipse.e4.ui.css.disabled", true);
  }

  Color paper() {
    return GlyphPainter.color(theme.paper());
  }

  Color ink() {
    return GlyphPainter.color(theme.ink());
  }

  /** A step from the paper towards the ink. */
  Color shade(double share) {
    return GlyphPainter.color(Theme.mix(theme.paper(), theme.ink(), share));
  }

  Color accent() {
    return GlyphPainter.color(theme.series(0));
  }

  Color selection() {
    return GlyphPainter.color(Theme.mix(theme.paper(), theme.series(0), 0.3));
  }

  Color problem(boolean error) {
    return error ? pick(0xCF222E, 0xFF6B68) : pick(0x9A6700, 0xE3B341);
  }

  StyleRange style(Highlight highlight) {
    Color color =
        switch (highlight.kind()) {
          case KEYWORD -> pick(0x8250DF, 0xC9A2FF);
          case COMMENT -> shade(0.58);
          case STRING -> pick(0x1A7F37, 0x7EC699);
          case NUMBER -> pick(0x0E7490, 0x5CCFE6);
          case PARAMETER -> pick(0xA84A00, 0xF5A45D);
          case STATE -> pick(0x0550AE, 0x79B8FF);
          case FUNCTION, BUILT_IN -> pick(0xA0306F, 0xE999C4);
          case FORMULA, ARGUMENT, OPERATOR, UNKNOWN -> ink();
        };
    int weight =
        switch (highlight.kind()) {
          case STATE, KEYWORD -> SWT.BOLD;
          case COMMENT, ARGUMENT -> SWT.ITALIC;
          default -> SWT.NORMAL;
        };
    return new StyleRange(highlight.span().start(), highlight.span().length(), color, null, weight);
  }

  /** Colours a control and all that it holds. */
  void applyTo(Control control) {
    control.setBackground(paper());
    control.setForeground(ink());
    if (control instanceof FlatButton button) {
      button.setTheme(theme);
    } else if (control instanceof Composite composite) {
      for (Control child : composite.getChildren()) {
        applyTo(child);
      }
    }
  }

  private Color pick(int light, int dark) {
    return GlyphPainter.color(theme == Theme.DARK ? dark : light);
  }
}
