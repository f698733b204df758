package org.limen.workbench.widgets;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;

/** The workbench's fonts, all derived from the system's. */
public final class Fonts {

  private Fonts() {}

  public static Font bold() {
    return JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
  }

  public static Font heading() {
    return derived("org.limen.workbench.heading", 2, SWT.BOLD);
  }

  public static Font small() {
    return derived("org.limen.workbench.small", -1, SWT.NORMAL);
  }

  /** Small enough for the width of a terminal to fit beside the form. */
  public static Font fixed() {
    String key = "org.limen.workbench.fixed";
    var registry = JFaceResources.getFontRegistry();
    if (!registry.hasValueFor(key)) {
      registry.put(key, JFaceResources.getTextFontDescriptor().increaseHeight(-1).getFontData());
    }
    return registry.get(key);
  }

  private static Font derived(String key, int points, int style) {
    var registry = JFaceResources.getFontRegistry();
    if (!registry.hasValueFor(key)) {
      registry.put(
          key,
          JFaceResources.getDefaultFontDescriptor()
              .increaseHeight(points)
              .setStyle(style)
              .getFontData());
    }
    return registry.get(key);
  }
}
