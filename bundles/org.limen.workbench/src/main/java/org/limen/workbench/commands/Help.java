package org.limen.workbench.commands;

import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Shell;
import org.limen.catalog.Locations;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Dialogs;
import org.osgi.framework.FrameworkUtil;

/** The short tour, and what the product says about itself. */
final class Help {
  private static final String TOUR =
      """
      Limen says whether a control is enough, and what would be, from a model's equations alone.

      1. Pick an example in the library. Move a slider: the verdict and the charts follow.

      2. Switch on a variant, or press Pin, to compare. The Compare page lists what differs.

      3. Add an analysis in the form. Slow ones wait until you press Run, or F5.

      4. File > New Model starts your own model. Type the equations as the paper prints them.

      5. File > Open Case Counts reads a published file as it is, and estimates Rt.

      6. File > Figure for a Journal sets a chart's size, type and words, and saves it as PDF.
      7. File > Save Report writes one HTML file with all that is needed to repeat the run.

      Examples are never changed: saving one keeps your own copy under My files.\
      """;

  private Help() {}

  static void tour(Shell shell) {
    Dialogs.read(shell, "Quick Tour", TOUR);
  }

  static void about(Shell shell) {
    var version = FrameworkUtil.getBundle(Help.class).getVersion();
    String text =
        "Limen %s.%s.%s\n\nThresholds, branches and campaigns for the control of vector-borne disease.\n\nYour files: %s\nSettings and bundles: %s\nError log: %s\n\nBuilt on Eclipse RCP, SWTChart and Apache Commons Math. Java %s."
            .formatted(
                version.getMajor(),
                version.getMinor(),
                version.getMicro(),
                Desk.get().myFiles().folder(),
                Locations.userFolder(),
                Platform.getLogFileLocation().toOSString(),
                Runtime.version());
    Dialogs.read(shell, "About Limen", text);
  }
}
