package org.limen.workbench.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;

/**
 * Copies of unsaved texts, kept in a folder so that they outlive a crash. A draft's file holds the
 * origin's key, a hash of the text that was edited, and the edited text, each from a new line.
 */
public final class Drafts {
  private static final String ENDING = ".draft";

  /** An unsaved text, with the hash of the saved text that it was made from. */
  public record Draft(Origin origin, int baseHash, String text) {}

  private final Path folder;
  private final Map<Origin, Optional<Draft>> pending = new ConcurrentHashMap<>();

  public Drafts(Path folder) {
    this.folder = folder;
  }

  /** Notes a draft, to be written by the next {@link #flush}. */
  public void keep(Draft draft) {
    pending.put(draft.origin(), Optional.of(draft));
  }

  public void drop(Origin origin) {
    pending.put(origin, Optional.empty());
  }

  /** Brings the folder up to date. Any thread may call it. */
  public synchronized void flush() {
    for (Origin origin : pending.keySet()) {
      Optional<Draft> draft = pending.remove(origin);
      byte[] key = origin.key().getBytes(StandardCharsets.UTF_8);
      Path file = folder.resolve(UUID.nameUUIDFromBytes(key) + ENDING);
      try {
        if (draft.isPresent()) {
          Files.createDirectories(folder);
          AtomicFiles.write(
              file, origin.key() + "\n" + draft.get().baseHash() + "\n" + draft.get().text());
        } else {
          Files.deleteIfExists(file);
        }
      } catch (IOException | InputException e) {
        ILog.of(Drafts.class).warn("Cannot keep a draft of " + origin.fileName(), e);
      }
    }
  }

  /** The drafts in the folder. One that is damaged is passed over, and left there. */
  public List<Draft> read() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(ENDING))
          .flatMap(file -> read(file).stream())
          .toList();
    } catch (IOException noFolder) {
      return List.of();
    }
  }

  private static Optional<Draft> read(Path file) {
    try {
      String[] parts = Files.readString(file).split("\n", 3);
      if (parts.length < 3) {
        return Optional.empty();
      }
      int hash = Integer.parseInt(parts[1]);
      return Origin.parse(parts[0]).map(origin -> new Draft(origin, hash, parts[2]));
    } catch (IOException | NumberFormatException damaged) {
      return Optional.empty();
    }
  }
}
