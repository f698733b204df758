package org.limen.workbench.files;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.workbench.widgets.Stored;

/** The recent files and the open tabs. Each change is stored at once, so a crash loses none. */
public final class Remembered {
  private static final int MOST_RECENT = 8;
  private static final String RECENT = "recentFiles";
  private static final String TABS = "openTabs";

  private Remembered() {}

  /** The files that were opened or saved last, the latest first. */
  public static List<Path> recentFiles() {
    return read(RECENT).stream().flatMap(origin -> origin.path().stream()).toList();
  }

  public static void addRecent(Path file) {
    write(
        RECENT,
        Stream.concat(Stream.of(new Origin.OnDisk(file)), read(RECENT).stream())
            .distinct()
            .limit(MOST_RECENT)
            .toList());
  }

  public static List<Origin> openTabs() {
    return read(TABS);
  }

  public static void setOpenTabs(List<Origin> tabs) {
    write(TABS, tabs);
  }

  private static List<Origin> read(String key) {
    return Stored.get(key).lines().flatMap(line -> Origin.parse(line).stream()).toList();
  }

  private static void write(String key, List<Origin> origins) {
    Stored.put(key, origins.stream().map(Origin::key).collect(Collectors.joining("\n")));
  }
}
