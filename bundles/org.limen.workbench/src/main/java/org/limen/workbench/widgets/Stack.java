package org.limen.workbench.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A place that shows one of its children at a time, and takes all spare room. */
public final class Stack {
  private final Composite place;
  private final StackLayout layout = new StackLayout();

  public Stack(Composite parent) {
    place = Controls.filling(new Composite(parent, SWT.NONE));
    place.setLayout(layout);
  }

  /** The parent for the children. */
  public Composite place() {
    return place;
  }

  /** The child on show. */
  public Control top() {
    return layout.topControl;
  }

  public void raise(Control child) {
    if (layout.topControl != child) {
      layout.topControl = child;
      place.layout();
    }
  }
}
