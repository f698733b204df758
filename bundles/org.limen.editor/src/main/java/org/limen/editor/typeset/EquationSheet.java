package org.limen.editor.typeset;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Expr;

/** A model's equations, formulas and pulses, aligned at their equals signs. */
final class EquationSheet {
  private static final int MOST_LINES = 60;
  private static final double MARGIN = 10;
  private static final double LEADING = 7;

  private final Typesetter type;
  private final Typesetter muted;
  private final List<Line> lines = new ArrayList<>();
  private int omitted;

  /** With no terms, it is a heading. */
  private record Line(MathBox left, List<MathBox> terms) {}

  private EquationSheet(TextMetrics metrics, Theme theme) {
    type = new Typesetter(metrics, theme.ink(), Face.LABEL);
    muted = new Typesetter(metrics, theme.muted(), Face.SMALL);
  }

  /** Long sums are broken to fit the room. */
  static Drawing of(Model model, double room, Theme theme, TextMetrics metrics) {
    EquationSheet sheet = new EquationSheet(metrics, theme);
    Typesetter type = sheet.type;
    model.states().stream()
        .limit(MOST_LINES)
        .forEach(
            state ->
                sheet.add(
                    type.fraction(
                        MathBox.row(type.text("d"), type.text(state.name())),
                        MathBox.row(type.text("d"), type.text("t"))),
                    state.rate()));
    sheet.omitted = Math.max(0, model.states().size() - MOST_LINES);
    model.formulas().forEach(formula -> sheet.add(type.text(formula.name()), formula.body()));
    for (Pulse pulse : model.pulses().subList(0, Math.min(MOST_LINES, model.pulses().size()))) {
      sheet.lines.add(new Line(sheet.muted.text(pulse.label()), List.of()));
      MathBox after = type.bracketed(type.raised(type.text("t"), type.small().text("+")));
      pulse
          .assignments()
          .forEach(
              each ->
                  sheet.add(
                      MathBox.row(type.text(model.stateNames().get(each.state())), after),
                      each.value()));
    }
    if (sheet.omitted > 0) {
      sheet.lines.add(
          new Line(sheet.muted.text("and " + sheet.omitted + " more lines"), List.of()));
    }
    return sheet.drawing(room, theme);
  }

  private void add(MathBox left, Expr right) {
    if (lines.size() < MOST_LINES) {
      lines.add(new Line(left, type.terms(right)));
    } else {
      omitted++;
    }
  }

  private Drawing drawing(double room, Theme theme) {
    double column =
        lines.stream()
            .filter(line -> !line.terms().isEmpty())
            .mapToDouble(line -> line.left().width())
            .max()
            .orElse(0);
    MathBox equals = type.sign("=");
    List<MathBox> rows = new ArrayList<>();
    for (Line line : lines) {
      MathBox row =
          line.terms().isEmpty()
              ? line.left()
              : MathBox.row(MathBox.space(column - line.left().width()), line.left(), equals);
      for (int i = 0; i < line.terms().size(); i++) {
        MathBox term = line.terms().get(i);
        if (i > 0 && row.width() + term.width() > room - 2 * MARGIN) {
          rows.add(row);
          row = MathBox.space(column + equals.width());
        }
        row = MathBox.row(row, term);
      }
      rows.add(row);
    }
    List<Glyph> glyphs = new ArrayList<>();
    double y = MARGIN;
    for (MathBox row : rows) {
      glyphs.addAll(row.at(MARGIN, y + row.above()));
      y += row.height() + LEADING;
    }
    double width = rows.stream().mapToDouble(MathBox::width).max().orElse(0) + 2 * MARGIN;
    return new Drawing("Equations", (int) width, (int) (y + MARGIN), theme.paper(), glyphs);
  }
}
