package org.limen.chart.swt;

import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.accessibility.AccessibleControlAdapter;
import org.eclipse.swt.accessibility.AccessibleControlEvent;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.limen.chart.draw.Theme;

/**
 * A small text button in the colours of a {@link Theme}. A native one follows the desktop's theme,
 * and is unreadable where that is light and ours is dark. It sends {@link SWT#Selection}.
 */
public final class FlatButton extends Canvas {
  private final String text;
  private final Point textSize;
  private Theme theme = Theme.LIGHT;
  private boolean selected;
  private boolean hovered;

  public FlatButton(Composite parent, String text, String tip, Runnable action) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.text = text;
    GC gc = new GC(this);
    textSize = gc.stringExtent(text);
    gc.dispose();
    setToolTipText(tip);
    addListener(SWT.Selection, event -> action.run());
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.MouseEnter, event -> hover(true));
    addListener(SWT.MouseExit, event -> hover(false));
    addListener(SWT.FocusIn, event -> redraw());
    addListener(SWT.FocusOut, event -> redraw());
    addListener(SWT.Traverse, event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
    addListener(SWT.MouseUp, e -> pressIf(e.button == 1 && getClientArea().contains(e.x, e.y)));
    addListener(SWT.KeyDown, event -> pressIf(event.character == ' ' || event.character == SWT.CR));
    getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = text));
    getAccessible()
        .addAccessibleControlListener(
            new AccessibleControlAdapter() {
              @Override
              public void getRole(AccessibleControlEvent event) {
                event.detail = ACC.ROLE_PUSHBUTTON;
              }
            });
  }

  public String text() {
    return text;
  }

  public boolean isSelected() {
    return selected;
  }

  /** Shows it as switched on or off. */
  public void setSelected(boolean on) {
    if (on != selected) {
      selected = on;
      redraw();
    }
  }

  public void setTheme(Theme newTheme) {
    theme = newTheme;
    setBackground(GlyphPainter.color(theme.paper()));
    redraw();
  }

  @Override
  public void setEnabled(boolean enabled) {
    if (enabled != getEnabled()) {
      super.setEnabled(enabled);
      hover(false);
    }
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(textSize.x + 16, textSize.y + 6);
  }

  private void pressIf(boolean pressed) {
    if (pressed) {
      notifyListeners(SWT.Selection, new Event());
    }
  }

  private void hover(boolean inside) {
    hovered = inside;
    redraw();
  }

  private void paint(GC gc) {
    Point size = getSize();
    int fill = hovered ? theme.grid() : theme.paper();
    gc.setAntialias(SWT.ON);
    gc.setBackground(GlyphPainter.color(selected ? Theme.mix(fill, theme.series(0), 0.22) : fill));
    gc.fillRoundRectangle(0, 0, size.x, size.y, 8, 8);
    if (isFocusControl()) {
      gc.setForeground(GlyphPainter.color(theme.faint()));
      gc.drawRoundRectangle(0, 0, size.x - 1, size.y - 1, 8, 8);
    }
    gc.setForeground(GlyphPainter.color(getEnabled() ? theme.ink() : theme.faint()));
    gc.drawString(text, (size.x - textSize.x) / 2, (size.y - textSize.y) / 2, true);
  }
}
