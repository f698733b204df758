package org.limen.workbench.widgets;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;

/**
 * A one-line text box whose value counts on Enter or on leaving it. Escape takes back the typing.
 */
public final class Field {
  private final Text text;
  private final Consumer<String> entered;
  private String shown = "";

  public Field(Composite parent, int style, String name, Consumer<String> entered) {
    this.entered = entered;
    text = Controls.named(new Text(parent, SWT.BORDER | style), name);
    text.setData(this);
    text.addListener(SWT.DefaultSelection, event -> commit());
    text.addListener(SWT.FocusOut, event -> text.clearSelection());
    text.addListener(SWT.FocusOut, event -> commit());
    text.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE && isTypedIn()) {
            text.setText(shown);
            event.doit = false;
          }
        });
  }

  /** A label and a field that fills the rest of a row, in a grid of two columns. */
  public static Field labelled(Composite grid, String label, Consumer<String> entered) {
    Controls.label(grid, label);
    var field = new Field(grid, SWT.NONE, label, entered);
    Controls.wide(field.text);
    return field;
  }

  /** Makes what is being typed count, as a command that keeps the focus must before it acts. */
  public static void commitFocused(Display display) {
    focused(display).ifPresent(Field::commit);
  }

  /** Whether a field holds typing that does not count yet. */
  public static boolean isTyping(Display display) {
    return focused(display).filter(Field::isTypedIn).isPresent();
  }

  private static Optional<Field> focused(Display display) {
    Control focus = display.getFocusControl();
    return focus != null && focus.getData() instanceof Field field
        ? Optional.of(field)
        : Optional.empty();
  }

  public Text control() {
    return text;
  }

  /** Shows a value, unless that would overwrite what is being typed over the same value. */
  public void show(String value) {
    if (!value.equals(text.getText()) && !(value.equals(shown) && text.isFocusControl())) {
      text.setText(value);
    }
    shown = value;
  }

  private boolean isTypedIn() {
    return !text.getText().strip().equals(shown);
  }

  private void commit() {
    if (isTypedIn()) {
      shown = text.getText().strip();
      entered.accept(shown);
    }
  }
}
