package org.limen.workbench.session;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.widgets.Widget;
import org.limen.workbench.files.Background;

/** Tells listeners that something has changed: once, after any number of changes in a row. */
public final class Signal {
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Background background;
  private boolean due;

  Signal(Background background) {
    this.background = background;
  }

  /** Runs the listener now, and after changes for as long as the widget lives. */
  public void follow(Widget widget, Runnable listener) {
    Runnable whileAlive =
        () -> {
          if (!widget.isDisposed()) {
            listener.run();
          }
        };
    listeners.add(whileAlive);
    widget.addDisposeListener(event -> listeners.remove(whileAlive));
    listener.run();
  }

  /** Runs the listener after changes, for good. */
  void always(Runnable listener) {
    listeners.add(listener);
  }

  void raise() {
    if (!due) {
      due = true;
      background.onUi(
          () -> {
            due = false;
            listeners.forEach(Runnable::run);
          });
    }
  }
}
