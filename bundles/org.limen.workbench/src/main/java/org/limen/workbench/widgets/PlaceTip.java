package org.limen.workbench.widgets;

import java.util.function.Function;
import org.eclipse.jface.window.DefaultToolTip;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;

/** A tip whose text depends on the place under the mouse, such as a row of a tree. */
public final class PlaceTip extends DefaultToolTip {
  private final Function<Point, String> textAt;

  private PlaceTip(Control control, Function<Point, String> textAt) {
    super(control, NO_RECREATE, false);
    this.textAt = textAt;
    setShift(new Point(12, 18));
  }

  /** Gives a control such tips. Where the text is empty there is none. */
  public static void attach(Control control, Function<Point, String> textAt) {
    new PlaceTip(control, textAt).activate();
  }

  @Override
  protected boolean shouldCreateToolTip(Event event) {
    return super.shouldCreateToolTip(event) && !getText(event).isEmpty();
  }

  @Override
  protected Object getToolTipArea(Event event) {
    return getText(event);
  }

  @Override
  protected String getText(Event event) {
    return Controls.literal(textAt.apply(new Point(event.x, event.y)));
  }

  @Override
  protected Composite createToolTipContentArea(Event event, Composite parent) {
    Theme.exempt(parent);
    return super.createToolTipContentArea(event, parent);
  }
}
