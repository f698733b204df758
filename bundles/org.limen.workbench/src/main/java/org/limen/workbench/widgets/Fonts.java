package org.limen.workbench.widgets;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.limen.chart.text.TextRun;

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

  /** A font as a run of a symbol needs it: slanted, or smaller. */
  public static Font of(Font line, TextRun run) {
    if (!run.italic() && run.level() == TextRun.Level.BASE) {
      return line;
    }
    FontData data = line.getFontData()[0];
    int height = (int) Math.ceil(data.getHeight() * run.level().size());
    int style = data.getStyle() | (run.italic() ? SWT.ITALIC : SWT.NORMAL);
    String key = "org.limen.workbench." + data.getName() + " " + height + " " + style;
    var registry = JFaceResources.getFontRegistry();
    if (!registry.hasValueFor(key)) {
      registry.put(key, new FontData[] {new FontData(data.getName(), height, style)});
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
