package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.scenario.Finding;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Theme;
import org.limen.workbench.widgets.Theme.Ink;

/** A read-only text of paragraphs, which can be selected and copied. */
final class Prose {
  private static final int PARAGRAPH_GAP = 4;
  private static final int FADE = 22;

  /** How a paragraph is set. */
  enum Face {
    HEADLINE,
    STRONG,
    PLAIN,
    /** Columns that line up. */
    FIXED
  }

  /** A run of words in one style, which a lead-in in bold may start. */
  record Paragraph(String lead, String text, Face face, Ink ink) {
    static Paragraph of(String text, Face face, Ink ink) {
      return new Paragraph("", text, face, ink);
    }

    static Paragraph plain(String text) {
      return of(text, Face.PLAIN, Ink.TEXT);
    }
  }

  private final StyledText text;
  private List<Paragraph> shown = List.of();

  Prose(Composite parent, String name) {
    text = Controls.named(new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL), name);
    text.setMargins(18, 8, 14, 6);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    text.setLineSpacing(1);
    text.addListener(SWT.Paint, event -> hintAtMore(event.gc));
    // Scrolling moves the painted pixels, and would take the hint along.
    text.getVerticalBar().addListener(SWT.Selection, event -> text.redraw());
    Theme.follow(text, this::draw);
  }

  Control control() {
    return text;
  }

  static Ink inkOf(Finding.Tone tone) {
    return switch (tone) {
      case GOOD -> Ink.GOOD;
      case BAD -> Ink.BAD;
      case MIXED -> Ink.CAUTION;
      case NEUTRAL -> Ink.TEXT;
    };
  }

  /** Shows other paragraphs, and stays scrolled to the same place. */
  void show(List<Paragraph> paragraphs) {
    if (!paragraphs.equals(shown)) {
      shown = paragraphs;
      draw();
    }
  }

  /** Fades the foot and marks it when text lies below, since some scroll bars hide themselves. */
  private void hintAtMore(GC gc) {
    Rectangle area = text.getClientArea();
    if (text.getLinePixel(text.getLineCount()) <= area.height - text.getBottomMargin()) {
      return;
    }
    int foot = area.height - text.getBottomMargin();
    gc.setBackground(text.getBackground());
    for (int row = 0; row < FADE; row++) {
      gc.setAlpha(255 * (row + 1) / FADE);
      gc.fillRectangle(0, foot - FADE + row, area.width, 1);
    }
    gc.drawImage(Icon.OPENED.image(), area.width / 2 - 8, foot - 14);
  }

  private void draw() {
    var words = new StringBuilder();
    List<StyleRange> styles = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    for (Paragraph paragraph : shown) {
      if (!words.isEmpty()) {
        starts.add(words.append('\n').length());
      }
      append(words, styles, paragraph.lead(), Face.STRONG, paragraph.ink());
      append(words, styles, paragraph.text(), paragraph.face(), paragraph.ink());
    }
    int top = text.getTopPixel();
    text.setText(words.toString());
    text.setStyleRanges(styles.toArray(StyleRange[]::new));
    starts.forEach(
        offset -> text.setLineVerticalIndent(text.getLineAtOffset(offset), PARAGRAPH_GAP));
    text.setTopPixel(top);
  }

  private static void append(
      StringBuilder words, List<StyleRange> styles, String run, Face face, Ink ink) {
    if (!run.isEmpty()) {
      var style = new StyleRange(words.length(), run.length(), ink.color(), null);
      style.font =
          switch (face) {
            case HEADLINE -> Fonts.heading();
            case STRONG -> Fonts.bold();
            case FIXED -> Fonts.fixed();
            case PLAIN -> null;
          };
      styles.add(style);
      words.append(run);
    }
  }
}
