package org.limen.workbench.widgets;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The workbench's icons: vector drawings in tones that read on both themes. */
public enum Icon {
  SCENARIO,
  MODEL,
  BUNDLE,
  FOLDER,
  RUN,
  STOP,
  PIN,
  MORE,
  RESET,
  OPENED,
  CLOSED;

  /** The shared image, which callers do not dispose. */
  public Image image() {
    String path = "icons/" + name().toLowerCase(Locale.ROOT) + ".svg";
    var registry = JFaceResources.getImageRegistry();
    String key = "org.limen.workbench/" + path;
    if (registry.getDescriptor(key) == null) {
      registry.put(
          key,
          ResourceLocator.imageDescriptorFromBundle(Icon.class, path)
              .orElseGet(ImageDescriptor::getMissingImageDescriptor));
    }
    return registry.get(key);
  }
}
