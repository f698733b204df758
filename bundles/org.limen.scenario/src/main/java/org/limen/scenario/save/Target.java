package org.limen.scenario.save;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import org.limen.catalog.Catalog;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** A file to write. It is checked when it is named, which is before the work that fills it. */
public final class Target {
  private static final String BACKUP = ".bak";

  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private final Path file;
  private final Path real;

  private Target(Path file, Path real) {
    this.file = file;
    this.real = real;
  }

  /**
   * The target, or an {@link InputException} if it is an input, is installed, or cannot be written.
   *
   * @param role how a message brings the file in, such as {@code --out}
   */
  public static Target of(String role, Path file, Inputs inputs, Catalog catalog) {
    String named = (role + " " + file).strip();
    if (inputs.contains(file)) {
      throw new InputException(named + " is the file that is being read. Choose another name.");
    }
    if (Files.isDirectory(file)) {
      throw new InputException(named + " is a folder. Name a file.");
    }
    try {
      boolean isStream = Files.exists(file) && !Files.isRegularFile(file);
      Path real = isStream ? file : followed(file);
      if (!isStream) {
        requireWritable(named, real, catalog);
      }
      return new Target(file, real);
    } catch (IOException e) {
      throw new InputException(named + ": Cannot write it: " + TextFiles.reason(e) + ".", e);
    }
  }

  /** The file as it was named. */
  public Path file() {
    return file;
  }

  /** How a file in the folder should name another. Links are followed, as {@code ..} does. */
  public static String pathFrom(Path folder, Path file) {
    Path base = realFolder(folder);
    Path named = realFolder(file.toAbsolutePath().getParent()).resolve(file.getFileName());
    Path path = base.getRoot().equals(named.getRoot()) ? base.relativize(named) : named;
    return path.toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  /** Saves the text. If the file held something else, that is kept, and a sentence says where. */
  public Optional<String> save(String text) {
    return save(text.getBytes(StandardCharsets.UTF_8));
  }

  /** As {@link #save(String)}. */
  public Optional<String> save(byte[] bytes) {
    Optional<String> kept = holds(bytes) ? Optional.empty() : backUp();
    replace(bytes);
    return kept;
  }

  /** Saves with no backup, for a file that can only be an earlier result. */
  public void replace(byte[] bytes) {
    AtomicFiles.write(real, out -> out.write(bytes));
  }

  /** Puts a finished draft in the file's place, with no backup. */
  public void replaceWith(Path draft) throws IOException {
    if (Files.isRegularFile(real) || !Files.exists(real)) {
      try {
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (AtomicMoveNotSupportedException anotherDisk) {
        // A link leads there, so the bytes are copied.
      }
    }
    AtomicFiles.write(real, out -> Files.copy(draft, out));
  }

  /** Keeps a copy of what the file holds, never in place of another copy, and says where. */
  public Optional<String> backUp() {
    try {
      if (!Files.isRegularFile(real) || Files.size(real) == 0) {
        return Optional.empty();
      }
      for (int number = 1; ; number++) {
        String name = real.getFileName() + (number == 1 ? "" : "." + number) + BACKUP;
        Path copy = real.resolveSibling(name);
        if (copiedTo(copy)) {
          Path shown = Files.isSymbolicLink(file) ? copy : file.resolveSibling(name);
          return Optional.of("What " + file + " held before is kept as " + shown + ".");
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot keep a backup of " + file + ": " + TextFiles.reason(e) + ". It is unchanged.", e);
    }
  }

  private boolean copiedTo(Path copy) throws IOException {
    try {
      Files.copy(real, copy, StandardCopyOption.COPY_ATTRIBUTES);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return Files.isRegularFile(copy)
          && !Files.isSymbolicLink(copy)
          && Files.mismatch(real, copy) < 0;
    }
  }

  private boolean holds(byte[] bytes) {
    try {
      return Files.isRegularFile(real)
          && Files.size(real) == bytes.length
          && Arrays.equals(Files.readAllBytes(real), bytes);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static void requireWritable(String named, Path real, Catalog catalog) {
    Path folder = real.getParent();
    if (!Files.isDirectory(folder)) {
      throw new InputException(named + ": There is no folder " + folder + ".");
    }
    if (catalog.bundleHolding(real).isPresent()) {
      throw new InputException(named + " lies in an installed bundle. Choose another folder.");
    }
    if (!Files.isWritable(folder) || Files.exists(real) && !Files.isWritable(real)) {
      throw new InputException(named + ": Cannot write it: permission is denied.");
    }
  }

  /** Where a name leads, also through a link to a file that is yet to be made. */
  private static Path followed(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links lead in a circle");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    Path folder = path.getParent();
    return Files.isDirectory(folder) ? realFolder(folder).resolve(path.getFileName()) : path;
  }

  /** Where a folder lies, or would if it were made. */
  private static Path realFolder(Path folder) {
    Path path = folder.toAbsolutePath();
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path above = path.getParent();
      return above == null ? path : realFolder(above).resolve(path.getFileName()).normalize();
    }
  }
}
