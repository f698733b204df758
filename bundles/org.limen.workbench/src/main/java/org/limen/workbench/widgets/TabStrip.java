package org.limen.workbench.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** A row of tabs, which goes on in a second row when they do not fit. */
public final class TabStrip {
  private final Composite row;
  private final TextButton.Look look;
  private final IntConsumer picked;
  private final List<TextButton> tabs = new ArrayList<>();

  public TabStrip(Composite parent, TextButton.Look look, IntConsumer picked) {
    this.look = look;
    this.picked = picked;
    row = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().spacing(2).applyTo(row);
  }

  public Composite control() {
    return row;
  }

  /** Shows these tabs, with one chosen, or none for -1. */
  public void show(List<String> labels, int chosen) {
    while (tabs.size() > labels.size()) {
      tabs.removeLast().dispose();
      Page.reflow(row);
    }
    while (tabs.size() < labels.size()) {
      int index = tabs.size();
      tabs.add(new TextButton(row, look, "", () -> picked.accept(index)));
    }
    for (int i = 0; i < labels.size(); i++) {
      tabs.get(i).setText(labels.get(i));
      tabs.get(i).setChosen(i == chosen);
    }
  }

  public void setEnabled(int index, boolean enabled) {
    tabs.get(index).setEnabled(enabled);
  }
}
