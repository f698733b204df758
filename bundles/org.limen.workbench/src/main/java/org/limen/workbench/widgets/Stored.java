package org.limen.workbench.widgets;

import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** Small texts that outlast the run. Each change is written at once, so a crash loses none. */
public final class Stored {
  private Stored() {}

  /** The text under a key, which is empty if there is none. */
  public static String get(String key) {
    return node().get(key, "");
  }

  public static void put(String key, String text) {
    if (text.equals(get(key))) {
      return;
    }
    node().put(key, text);
    try {
      node().flush();
    } catch (BackingStoreException e) {
      ILog.of(Stored.class).warn("Cannot store " + key, e);
    }
  }

  private static Preferences node() {
    return InstanceScope.INSTANCE.getNode("org.limen.workbench");
  }
}
