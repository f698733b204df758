package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.chart.text.Notation;
import org.limen.chart.text.TextRun;
import org.limen.scenario.Finding;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Theme;
import org.limen.workbench.widgets.Theme.Ink;

/** A read-only text of paragraphs, which can be selected and copied. */
final class Prose {
  private static final int PARAGRAPH_GAP = 4;
  private static final int SECTION_GAP = 12;
  private static final int FADE = 22;

  /** How a paragraph is set. */
  enum Face {
    HEADLINE,
    /** Starts a part, with room above it. */
    SECTION,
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
  private Notation notation = Notation.NONE;
  private int firstSection = -1;
  private boolean folded;

  Prose(Composite parent, String name) {
    text = Controls.named(new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL), name);
    text.setMargins(18, 8, 14, 6);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    text.setLineSpacing(1);
    text.addListener(SWT.Paint, event -> hintAtMore(event.gc));
    // Scrolling moves the painted pixels, and would take the hint along.
    text.getVerticalBar().addListener(SWT.Selection, event -> text.redraw());
    text.addListener(SWT.Resize, event -> placeSections());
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
  void show(List<Paragraph> paragraphs, Notation names) {
    if (!paragraphs.equals(shown) || names != notation) {
      shown = paragraphs;
      notation = names;
      draw();
    }
  }

  boolean hasSections() {
    return firstSection > 0;
  }

  /** The height that all of it needs. */
  int height() {
    return heightAbove(text.getLineCount())
        - (firstSection < 0 ? 0 : text.getLineVerticalIndent(firstSection) - SECTION_GAP);
  }

  /** The height that the paragraphs before the first section need. */
  int heightOfOpening() {
    return firstSection < 0 ? height() : heightAbove(firstSection);
  }

  /** Folded, its sections start below the foot unless all fit. Unfolded, it scrolls to them. */
  void setFolded(boolean on) {
    folded = on;
    placeSections();
    boolean overflows = !on && height() > text.getSize().y + SECTION_GAP;
    text.setTopPixel(overflows ? heightOfOpening() - SECTION_GAP : 0);
  }

  private void placeSections() {
    if (firstSection > 0) {
      int room = text.getClientArea().height;
      int spare = room - heightOfOpening();
      // Measuring the sections is slow, and needless where not even a line of them would fit.
      int gap =
          folded && (spare < 2 * text.getLineHeight() || height() > room) ? spare + SECTION_GAP : 0;
      text.setLineVerticalIndent(firstSection, Math.max(SECTION_GAP, gap));
    }
  }

  private int heightAbove(int line) {
    return text.getLinePixel(line) + text.getTopPixel() + text.getBottomMargin();
  }

  /** Fades the foot and marks it when text lies below, since some scroll bars hide themselves. */
  private void hintAtMore(GC gc) {
    Rectangle area = text.getClientArea();
    // An opening that is whole needs no hint, since a link offers the rest.
    int end =
        folded && text.getTopPixel() == 0 ? heightOfOpening() : heightAbove(text.getLineCount());
    if (end - text.getTopPixel() <= area.height + PARAGRAPH_GAP) {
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
      starts.add(words.append(words.isEmpty() ? "" : "\n").length());
      append(words, styles, paragraph.lead(), Face.STRONG, paragraph.ink());
      append(words, styles, paragraph.text(), paragraph.face(), paragraph.ink());
    }
    int top = text.getTopPixel();
    // A new text can resize the control, which must not then look for a line of the old one.
    firstSection = -1;
    text.setText(words.toString());
    text.setStyleRanges(styles.toArray(StyleRange[]::new));
    for (int i = shown.size() - 1; i > 0; i--) {
      boolean section = shown.get(i).face() == Face.SECTION;
      int line = text.getLineAtOffset(starts.get(i));
      text.setLineVerticalIndent(line, section ? SECTION_GAP : PARAGRAPH_GAP);
      firstSection = section ? line : firstSection;
    }
    placeSections();
    text.setTopPixel(top);
  }

  private void append(
      StringBuilder words, List<StyleRange> styles, String part, Face face, Ink ink) {
    Font font =
        switch (face) {
          case HEADLINE -> Fonts.heading();
          case SECTION, STRONG -> Fonts.bold();
          case FIXED -> Fonts.fixed();
          case PLAIN -> text.getFont();
        };
    for (TextRun run : (face == Face.FIXED ? Notation.NONE : notation).runs(part)) {
      var style = new StyleRange(words.length(), run.text().length(), ink.color(), null);
      style.font = Fonts.of(font, run);
      style.rise = (int) -Math.round(run.level().drop() * font.getFontData()[0].getHeight());
      styles.add(style);
      words.append(run.text());
    }
  }
}
