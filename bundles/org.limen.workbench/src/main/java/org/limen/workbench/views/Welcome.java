package org.limen.workbench.views;

import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PlatformUI;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Theme;

/** A short welcome under the library, with the first things to try. It stays until dismissed. */
final class Welcome {
  private static final String DISMISSED = "welcomeDismissed";

  Welcome(Composite parent) {
    var preferences = PlatformUI.getPreferenceStore();
    if (preferences.getBoolean(DISMISSED)) {
      return;
    }
    Composite box = Theme.styled(Controls.grid(parent, 1), "Welcome");
    GridLayoutFactory.fillDefaults().margins(12, 10).spacing(0, 6).applyTo(box);
    Composite head = Controls.grid(box, 2);
    Controls.paragraph(head, "Welcome").setFont(Fonts.bold());
    Controls.link(
        head,
        "Hide",
        () -> {
          preferences.setValue(DISMISSED, true);
          Controls.show(box, false);
        });
    Controls.paragraph(
        box, "Move a slider, and the verdict and the charts follow. Or bring your own:");
    Controls.link(box, "Type a model", Commands.NEW_MODEL::run);
    Controls.link(box, "Open case counts", Commands.OPEN_CASES::run);
  }
}
