package org.limen.workbench.widgets;

import java.util.List;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** A row of links that takes no room while there are none. */
public final class Links {
  private final Composite row;
  private List<Choice> choices = List.of();

  public Links(Composite parent) {
    row = Controls.wide(new Composite(parent, SWT.NONE));
    RowLayoutFactory.fillDefaults().spacing(16).applyTo(row);
    Controls.show(row, false);
  }

  public Composite control() {
    return row;
  }

  /** Offers these choices. The links are made anew only if their words have changed. */
  public void show(List<Choice> offered) {
    boolean sameWords = labels(offered).equals(labels(choices));
    choices = offered;
    if (!sameWords) {
      Controls.disposeChildren(row);
      for (int i = 0; i < offered.size(); i++) {
        int index = i;
        // Later, because the action may dispose the link that is still delivering its event.
        Controls.link(
            row,
            offered.get(i).label(),
            () -> row.getDisplay().asyncExec(choices.get(index).action()));
      }
      Controls.show(row, !offered.isEmpty());
    }
  }

  private static List<String> labels(List<Choice> choices) {
    return choices.stream().map(Choice::label).toList();
  }
}
