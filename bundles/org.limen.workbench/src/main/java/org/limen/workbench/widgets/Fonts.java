package org.limen.workbench.widgets;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;

/** The workbench's fonts, all derived from the system's. */
public final class Fonts {
  private static final String HEADING = "org.limen.workbench.heading";

  private Fonts() {}

  public static Font bold() {
    return JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
  }

  public static Font heading() {
    var registry = JFaceResources.getFontRegistry();
    if (!registry.hasValueFor(HEADING)) {
      var larger = JFaceResources.getDefaultFontDescriptor().increaseHeight(2);
      registry.put(HEADING, larger.setStyle(SWT.BOLD).getFontData());
    }
    return registry.get(HEADING);
  }
}
