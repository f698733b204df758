package org.limen.workbench.widgets;

import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.workbench.widgets.Theme.Ink;

/** A titled part of a page that folds away. Its contents are made when it first opens. */
public final class Section {
  private static final int TEXT_INSET = 18;

  private final Canvas header;
  private final Composite body;
  private final String title;
  private final Consumer<Composite> fill;
  private String summary = "";
  private boolean filled;
  private boolean open;

  public Section(Composite parent, String title, Consumer<Composite> fill) {
    this.title = title;
    this.fill = fill;
    Composite whole = Controls.grid(parent, 1);
    header = Controls.named(new Canvas(whole, SWT.DOUBLE_BUFFERED), title);
    header.setCursor(parent.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(40, 2 * Fonts.bold().getFontData()[0].getHeight() + 6)
        .applyTo(header);
    header.addListener(SWT.Paint, event -> paint(event.gc));
    header.addListener(SWT.MouseDown, event -> setOpen(!open));
    header.addListener(SWT.FocusIn, event -> header.redraw());
    header.addListener(SWT.FocusOut, event -> header.redraw());
    header.addListener(SWT.Traverse, event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
    header.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == ' ' || event.character == SWT.CR) {
            setOpen(!open);
          }
        });
    body = Controls.grid(whole, 1);
    GridLayoutFactory.fillDefaults().spacing(8, 8).extendedMargins(0, 0, 2, 6).applyTo(body);
    Controls.show(body, false);
  }

  public void setOpen(boolean opened) {
    open = opened;
    if (open && !filled) {
      filled = true;
      fill.accept(body);
    }
    Controls.show(body, open);
    header.redraw();
    Page.reflow(body);
  }

  /** A few quiet words beside the title, such as how many values were changed. */
  public void setSummary(String text) {
    if (!summary.equals(text)) {
      summary = text;
      header.redraw();
    }
  }

  /** The whole section, title and contents. */
  public Control control() {
    return header.getParent();
  }

  private void paint(GC gc) {
    var size = header.getSize();
    gc.setFont(Fonts.bold());
    int top = (size.y - gc.getFontMetrics().getHeight()) / 2 - 1;
    gc.drawImage((open ? Icon.OPENED : Icon.CLOSED).image(), -2, size.y / 2 - 9);
    gc.setForeground((header.isFocusControl() ? Ink.ACCENT : Ink.TEXT).color());
    gc.drawString(title, TEXT_INSET, top, true);
    gc.setFont(header.getFont());
    gc.setForeground(Ink.MUTED.color());
    gc.drawString(summary, size.x - gc.stringExtent(summary).x, top, true);
    gc.setForeground(Ink.LINE.color());
    gc.drawLine(0, size.y - 1, size.x, size.y - 1);
  }
}
