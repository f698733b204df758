package org.limen.workbench.files;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** The files that were opened or saved last, the latest first. */
public final class RecentFiles {
  private static final int MOST = 8;
  private static final String KEY = "recentFiles";

  private RecentFiles() {}

  public static List<Path> all() {
    return store()
        .get(KEY, "")
        .lines()
        .flatMap(key -> Origin.parse(key).flatMap(Origin::path).stream())
        .toList();
  }

  public static void add(Path file) {
    String keys =
        Stream.concat(Stream.of(file), all().stream())
            .map(each -> new Origin.OnDisk(each).key())
            .distinct()
            .limit(MOST)
            .collect(Collectors.joining("\n"));
    store().put(KEY, keys);
    try {
      store().flush();
    } catch (BackingStoreException e) {
      ILog.of(RecentFiles.class).warn("Cannot store the list of recent files", e);
    }
  }

  private static Preferences store() {
    return InstanceScope.INSTANCE.getNode("org.limen.workbench");
  }
}
