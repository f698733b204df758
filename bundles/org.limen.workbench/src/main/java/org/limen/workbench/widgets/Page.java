package org.limen.workbench.widgets;

import java.util.Optional;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A column of controls that is as wide as its place, and scrolls when it is taller. */
public final class Page extends ScrolledComposite {
  private final Composite body;
  private int width;
  private boolean reflowDue;

  public Page(Composite parent) {
    super(parent, SWT.V_SCROLL);
    body = new Composite(this, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(16, 12).spacing(8, 8).applyTo(body);
    setContent(body);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    getVerticalBar().setIncrement(20);
    addListener(
        SWT.Resize,
        event -> {
          if (getClientArea().width != width) {
            fit();
          }
        });
  }

  public Composite body() {
    return body;
  }

  /** Lays out the page that holds a control once the current event is over. */
  public static void reflow(Control changed) {
    changed.requestLayout();
    around(changed)
        .filter(page -> !page.reflowDue)
        .ifPresent(
            page -> {
              page.reflowDue = true;
              page.getDisplay().asyncExec(page::fit);
            });
  }

  /** Scrolls a control into view once the page has been laid out. */
  public static void reveal(Control control) {
    control
        .getDisplay()
        .asyncExec(
            () -> {
              if (!control.isDisposed()) {
                around(control).ifPresent(page -> page.scrollTo(control));
              }
            });
  }

  /** Scrolls the page that holds a control down by some lines. */
  static void scroll(Control inside, int lines) {
    around(inside)
        .ifPresent(
            page ->
                page.setOrigin(
                    0, page.getOrigin().y + lines * page.getVerticalBar().getIncrement()));
  }

  private static Optional<Page> around(Control control) {
    Control at = control;
    while (at != null && !(at instanceof Page)) {
      at = at.getParent();
    }
    return Optional.ofNullable((Page) at);
  }

  /** Shows all of a control, or its top if it is taller than the page. */
  private void scrollTo(Control control) {
    int top = getDisplay().map(control.getParent(), body, control.getLocation()).y;
    int least = top + control.getSize().y - getClientArea().height;
    setOrigin(0, Math.min(top - 8, Math.max(getOrigin().y, least)));
  }

  private void fit() {
    reflowDue = false;
    if (!isDisposed() && getClientArea().width > 0) {
      width = getClientArea().width;
      setMinHeight(body.computeSize(width, SWT.DEFAULT, true).y);
      body.layout(false, true);
    }
  }
}
