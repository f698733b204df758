package org.limen.workbench.form;

import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.TextButton;
import org.limen.workbench.widgets.Theme;

/** An item of a list that can be switched off, opened to edit, and removed. */
final class Card {
  private final Composite whole;
  private final Button check;
  private final Label summary;
  private final TextButton edit;
  private final Composite body;
  private final Consumer<Composite> fill;
  private String name = "";
  private boolean open;

  Card(Composite parent, Consumer<Boolean> toggled, Consumer<Composite> fill) {
    this.fill = fill;
    whole = Controls.grid(parent, 3);
    check = Controls.check(whole, "", toggled);
    summary = Theme.styled(Controls.wide(new Label(whole, SWT.NONE)), "Muted");
    edit = Controls.link(whole, "Edit", () -> setOpen(!open));
    body = Controls.spanning(Controls.grid(whole, 1), 3);
    GridLayoutFactory.fillDefaults().extendedMargins(14, 0, 0, 10).spacing(8, 10).applyTo(body);
    Controls.show(body, false);
  }

  void show(String title, boolean on, String details) {
    String shortened = " " + Controls.literal(Controls.clipped(title, 28));
    if (!check.getText().equals(shortened)) {
      check.setText(shortened);
      name = title;
      Controls.named(edit, "Edit " + name);
      check.requestLayout();
    }
    if (check.getSelection() != on) {
      check.setSelection(on);
    }
    Controls.setText(summary, Controls.clipped(details, Math.max(6, 34 - shortened.length())));
    Controls.setTip(summary, details);
  }

  void setOpen(boolean opened) {
    open = opened;
    if (open && body.getChildren().length == 0) {
      fill.accept(body);
    }
    edit.setText(open ? "Done" : "Edit");
    Controls.named(edit, "Edit " + name);
    Controls.show(body, open);
    if (open) {
      Page.reveal(whole);
    }
  }

  boolean isOpen() {
    return open;
  }

  void dispose() {
    whole.dispose();
  }
}
