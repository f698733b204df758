package org.limen.editor.typeset;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Theme;
import org.limen.chart.swt.GlyphPainter;
import org.limen.chart.text.Notation;
import org.limen.model.Model;

/** The typeset equations. While the text has errors it keeps the last good ones, faded. */
public final class EquationsPane extends ScrolledComposite {
  /** Subscripts are too small to check at the size of a chart's labels. */
  private static final float ZOOM = 1.25f;

  private final Canvas canvas;
  private final GlyphPainter painter;
  private Theme theme = Theme.LIGHT;
  private Optional<Model> model = Optional.empty();
  private Optional<Drawing> drawing = Optional.empty();
  private boolean stale;

  public EquationsPane(Composite parent, int style) {
    super(parent, style | SWT.H_SCROLL | SWT.V_SCROLL);
    canvas = new Canvas(this, SWT.DOUBLE_BUFFERED);
    painter = new GlyphPainter(canvas);
    setContent(canvas);
    setExpandHorizontal(true);
    setExpandVertical(true);
    addListener(SWT.Resize, event -> arrange());
    addListener(SWT.Show, event -> arrange());
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
  }

  /** Takes the model, or nothing if its text has errors. */
  public void show(Optional<Model> checked) {
    stale = checked.isEmpty();
    model = checked.or(() -> model);
    arrange();
  }

  public void setDark(boolean dark) {
    theme = dark ? Theme.DARK : Theme.LIGHT;
    arrange();
  }

  /** The names, numbers and signs that it shows, in order. */
  public List<String> texts() {
    return drawing.map(Drawing::texts).orElse(List.of());
  }

  private void arrange() {
    if (getVisible() && getSize().x > 0) {
      painter.setNotation(Notation.of(model));
      double room = (getSize().x - getVerticalBar().getSize().x) / ZOOM;
      drawing = model.map(known -> EquationSheet.of(known, room, theme, painter));
      drawing.ifPresent(
          sheet -> setMinSize((int) (sheet.width() * ZOOM), (int) (sheet.height() * ZOOM)));
      canvas.redraw();
    }
  }

  private void paint(GC gc) {
    gc.setBackground(GlyphPainter.color(theme.paper()));
    gc.fillRectangle(canvas.getClientArea());
    if (drawing.isEmpty()) {
      gc.setForeground(GlyphPainter.color(theme.muted()));
      gc.drawText("The equations appear here, typeset.", 12, 12, true);
      return;
    }
    painter.paint(
        gc,
        drawing.get().glyphs(),
        new Box(0, 0, canvas.getSize().x / ZOOM, canvas.getSize().y / ZOOM),
        ZOOM);
    if (stale) {
      gc.setAlpha(150);
      gc.setBackground(GlyphPainter.color(theme.paper()));
      gc.fillRectangle(canvas.getClientArea());
    }
  }
}
