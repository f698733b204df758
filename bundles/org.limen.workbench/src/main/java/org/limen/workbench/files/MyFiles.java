package org.limen.workbench.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.limen.catalog.Locations;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** The folder in which new models and scenarios, and copies of built-in ones, are kept. */
public record MyFiles(Path folder) {
  private static final int MOST_LISTED = 500;
  private static final int LONGEST_STEM = 80;

  /** A folder that the user can see, unless {@code LIMEN_HOME} keeps everything in one place. */
  public static MyFiles standard() {
    Path home = Path.of(System.getProperty("user.home"));
    Path own = Locations.userFolder().toAbsolutePath().normalize();
    return new MyFiles(
        own.equals(home.resolve(".limen")) ? home.resolve("Limen") : own.resolve("files"));
  }

  /** The models and scenarios in the folder and in those directly inside it, by name. */
  public List<Path> list() {
    try (Stream<Path> files = Files.walk(folder, 2)) {
      return files
          .filter(
              file ->
                  isModelOrScenario(file) && !folder.relativize(file).toString().startsWith("."))
          .limit(MOST_LISTED)
          .sorted(Comparator.comparing(Path::toString, String.CASE_INSENSITIVE_ORDER))
          .toList();
    } catch (IOException | UncheckedIOException noFolder) {
      return List.of();
    }
  }

  /** The name of the folder inside this one in which a listed file lies; empty at the top. */
  public String groupOf(Path file) {
    return folder.equals(file.getParent()) ? "" : String.valueOf(file.getParent().getFileName());
  }

  public static boolean isModelOrScenario(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return !name.startsWith(".") && (name.endsWith(Origin.MODEL) || name.endsWith(Origin.SCENARIO));
  }

  /** The folder, which is made if it is not there. */
  public Path made() {
    try {
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException("Cannot make the folder " + folder + ": " + TextFiles.reason(e), e);
    }
  }

  /** A file that does not exist yet, with this name or this name and a number. */
  public static Path unused(Path folder, String fileName) {
    int dot = fileName.lastIndexOf('.');
    String ending = dot < 0 ? "" : fileName.substring(dot);
    String stem = safeStem(fileName.substring(0, fileName.length() - ending.length()));
    Path file = folder.resolve(stem + ending);
    for (int number = 2; Files.exists(file); number++) {
      file = folder.resolve(stem + "-" + number + ending);
    }
    return file;
  }

  /** The words as a file name that every platform accepts. */
  public static String safeStem(String words) {
    String stem = words.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", "");
    return stem.isEmpty() ? "untitled" : stem.substring(0, Math.min(stem.length(), LONGEST_STEM));
  }
}
