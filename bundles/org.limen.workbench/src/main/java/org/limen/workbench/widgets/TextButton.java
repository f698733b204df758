package org.limen.workbench.widgets;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.accessibility.AccessibleControlAdapter;
import org.eclipse.swt.accessibility.AccessibleControlEvent;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.limen.workbench.widgets.Theme.Ink;

/**
 * A quiet button of words or an icon, which looks the same on every platform and in both themes. It
 * sends {@link SWT#Selection}.
 */
public final class TextButton extends Canvas {
  private static final int ICON_SIZE = 16;
  private static final int TINT = 36;

  /** How the button is drawn. */
  public enum Look {
    /** Words in the accent colour. */
    LINK(1, 2),
    /** One of a row of pages, underlined when chosen. */
    TAB(8, 7),
    /** One of a few alternatives, tinted when chosen. */
    SEGMENT(10, 5);

    private final int sidePadding;
    private final int topPadding;

    Look(int sidePadding, int topPadding) {
      this.sidePadding = sidePadding;
      this.topPadding = topPadding;
    }
  }

  private final Look look;
  private Optional<Icon> icon = Optional.empty();
  private String text = "";
  private Point extent = new Point(0, ICON_SIZE);
  private boolean chosen;
  private boolean hovered;
  private boolean clicked;

  public TextButton(Composite parent, Look look, String words, Runnable action) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.look = look;
    setText(words);
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    addListener(SWT.Selection, event -> action.run());
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.MouseEnter, event -> hover(true));
    addListener(SWT.MouseExit, event -> hover(false));
    addListener(SWT.FocusIn, event -> redraw());
    addListener(SWT.FocusOut, event -> leave());
    addListener(SWT.MouseDown, event -> clicked = true);
    addListener(
        SWT.MouseUp,
        event -> pressIf(event.button == 1 && getClientArea().contains(event.x, event.y)));
    addListener(SWT.KeyDown, event -> pressIf(event.character == ' ' || event.character == SWT.CR));
    addListener(SWT.Traverse, event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
    getAccessible()
        .addAccessibleControlListener(
            new AccessibleControlAdapter() {
              @Override
              public void getRole(AccessibleControlEvent event) {
                event.detail = look == Look.LINK ? ACC.ROLE_PUSHBUTTON : ACC.ROLE_TABITEM;
              }

              @Override
              public void getState(AccessibleControlEvent event) {
                event.detail |= chosen ? ACC.STATE_SELECTED : ACC.STATE_NORMAL;
              }
            });
  }

  public String text() {
    return text;
  }

  public void setText(String words) {
    if (!words.equals(text)) {
      text = words;
      var gc = new GC(this);
      extent = gc.stringExtent(words);
      gc.dispose();
      Controls.named(this, words);
      Page.reflow(this);
      redraw();
    }
  }

  /** Puts an icon before the words, and says in a tip what the button does. */
  public TextButton with(Icon shown, String tip) {
    icon = Optional.of(shown);
    Controls.setTip(this, tip);
    return text.isEmpty() ? Controls.named(this, tip) : this;
  }

  public void setChosen(boolean on) {
    if (on != chosen) {
      chosen = on;
      redraw();
    }
  }

  @Override
  public void setEnabled(boolean enabled) {
    if (enabled != getEnabled()) {
      super.setEnabled(enabled);
      redraw();
    }
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(iconWidth() + extent.x + 2 * look.sidePadding, extent.y + 2 * look.topPadding);
  }

  private int iconWidth() {
    return icon.isEmpty() ? 0 : ICON_SIZE + (text.isEmpty() ? 0 : 4);
  }

  private void hover(boolean over) {
    hovered = over;
    redraw();
  }

  private void leave() {
    clicked = false;
    redraw();
  }

  private void pressIf(boolean pressed) {
    if (pressed) {
      Field.commitFocused(getDisplay());
      notifyListeners(SWT.Selection, new Event());
    }
  }

  private void paint(GC gc) {
    Point size = getSize();
    int top = (size.y - extent.y) / 2;
    int left = look.sidePadding + iconWidth();
    gc.setAntialias(SWT.ON);
    gc.setBackground(Ink.ACCENT.color());
    if (look == Look.TAB && chosen) {
      gc.fillRectangle(look.sidePadding / 2, size.y - 2, size.x - look.sidePadding, 2);
    } else if (look == Look.SEGMENT && (chosen || hovered)) {
      gc.setAlpha(chosen ? TINT : TINT / 2);
      gc.fillRoundRectangle(0, 0, size.x, size.y, 10, 10);
      gc.setAlpha(255);
    }
    icon.ifPresent(
        shown -> gc.drawImage(shown.image(), look.sidePadding, (size.y - ICON_SIZE) / 2));
    gc.setForeground(ink().color());
    gc.drawString(text, left, top, true);
    if (look == Look.LINK && hovered && !text.isEmpty()) {
      gc.drawLine(left, top + extent.y - 1, left + extent.x, top + extent.y - 1);
    }
    if (isFocusControl() && !clicked) {
      gc.setForeground(Ink.ACCENT.color());
      gc.drawRoundRectangle(0, 0, size.x - 1, size.y - 1, 6, 6);
    }
  }

  private Ink ink() {
    if (!getEnabled()) {
      return Ink.LINE;
    }
    return look == Look.LINK ? Ink.ACCENT : chosen || hovered ? Ink.TEXT : Ink.MUTED;
  }
}
