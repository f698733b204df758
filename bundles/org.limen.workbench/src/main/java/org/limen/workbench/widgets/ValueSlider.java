package org.limen.workbench.widgets;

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
 * A slider over real numbers. Unlike the native one it leaves the mouse wheel to the page, so
 * scrolling a form changes no value.
 */
public final class ValueSlider extends Canvas {
  private static final int HEIGHT = 20;
  private static final int KNOB = 7;
  private static final int INSET = KNOB + 3;
  private static final int PAGE_STEPS = 10;

  /** Hears what the user does with a slider. */
  public interface Listener {
    void grabbed();

    void moved(double value);

    void released();
  }

  private final Listener listener;
  private SliderScale scale = new SliderScale(0, 1);
  private double value;
  private double reference = Double.NaN;
  private boolean dragging;
  private int lastX;

  public ValueSlider(Composite parent, Listener listener) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.listener = listener;
    setDragDetect(false);
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.MouseDown, this::grab);
    addListener(SWT.MouseMove, this::drag);
    addListener(SWT.MouseUp, this::drop);
    addListener(SWT.Dispose, event -> release());
    addListener(SWT.KeyDown, this::step);
    addListener(SWT.FocusIn, event -> redraw());
    addListener(SWT.FocusOut, event -> redraw());
    addListener(SWT.Traverse, event -> event.doit = !isStepKey(event.keyCode));
    getAccessible()
        .addAccessibleControlListener(
            new AccessibleControlAdapter() {
              @Override
              public void getRole(AccessibleControlEvent event) {
                event.detail = ACC.ROLE_SLIDER;
              }

              @Override
              public void getValue(AccessibleControlEvent event) {
                event.result = Double.toString(value);
              }
            });
  }

  /** Shows a value, with a tick at a reference value such as the model's own. */
  public void show(SliderScale range, double shown, double tick) {
    if (!range.equals(scale)
        || Double.compare(shown, value) != 0
        || Double.compare(tick, reference) != 0) {
      scale = range;
      value = shown;
      reference = tick;
      redraw();
    }
  }

  /** The horizontal pixel at which a value lies. */
  public int pixelOf(double number) {
    return INSET + (int) Math.round(scale.position(number) * trackWidth());
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(Math.max(widthHint, 4 * INSET), HEIGHT);
  }

  private int trackWidth() {
    return Math.max(1, getSize().x - 2 * INSET);
  }

  private void grab(Event event) {
    if (event.button == 1 && !dragging) {
      setFocus();
      dragging = true;
      listener.grabbed();
      // A click on the knob only takes the focus: it must not round the value.
      lastX = Math.abs(event.x - pixelOf(value)) <= KNOB ? event.x : Integer.MIN_VALUE;
      drag(event);
    }
  }

  private void drag(Event event) {
    if (dragging && event.x != lastX) {
      lastX = event.x;
      moveTo(scale.value((event.x - INSET) / (double) trackWidth()));
    }
  }

  /** A quick drag can end before its last move is delivered. */
  private void drop(Event event) {
    drag(event);
    release();
  }

  private void release() {
    if (dragging) {
      dragging = false;
      listener.released();
    }
  }

  private static boolean isStepKey(int key) {
    return key == SWT.ARROW_LEFT || key == SWT.ARROW_RIGHT;
  }

  private void step(Event event) {
    int steps = (event.stateMask & SWT.SHIFT) == 0 ? 1 : PAGE_STEPS;
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> moveTo(scale.stepped(value, -steps));
      case SWT.ARROW_RIGHT -> moveTo(scale.stepped(value, steps));
      case SWT.HOME -> moveTo(scale.low());
      case SWT.END -> moveTo(scale.high());
      default -> {
        return;
      }
    }
    event.doit = false;
  }

  private void moveTo(double moved) {
    if (Double.compare(moved, value) != 0) {
      value = moved;
      redraw();
      listener.moved(moved);
    }
  }

  private void paint(GC gc) {
    int middle = getSize().y / 2;
    int knob = pixelOf(value);
    gc.setAntialias(SWT.ON);
    gc.setBackground(Ink.LINE.color());
    gc.fillRoundRectangle(INSET, middle - 2, trackWidth(), 4, 4, 4);
    if (Double.isFinite(reference)) {
      gc.setBackground(Ink.MUTED.color());
      gc.fillRectangle(pixelOf(reference), middle - 5, 1, 10);
    }
    gc.setBackground(Ink.ACCENT.color());
    gc.fillRoundRectangle(INSET, middle - 2, knob - INSET, 4, 4, 4);
    gc.fillOval(knob - KNOB, middle - KNOB, 2 * KNOB, 2 * KNOB);
    if (isFocusControl()) {
      gc.setAlpha(70);
      gc.fillOval(knob - INSET, middle - INSET, 2 * INSET, 2 * INSET);
    }
  }
}
