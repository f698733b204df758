package org.limen.workbench.session;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.scenario.Result;
import org.limen.workbench.files.DiskStamp;

/**
 * Finished results by all that they depend on, so that no tab repeats the work of another. Those of
 * slow analyses are also kept on disk, and outlast a restart. Any thread may use it.
 */
public final class ResultStore {
  private static final int MOST_IN_MEMORY = 40;
  private static final long MOST_BYTES = 200L << 20;

  private final Path folder;
  private final Set<String> onDisk = ConcurrentHashMap.newKeySet();
  private final SequencedMap<String, SoftReference<Result>> recent = new LinkedHashMap<>();

  ResultStore(Path folder) {
    this.folder = folder;
    files().forEach(file -> onDisk.add(String.valueOf(file.getFileName())));
  }

  /** A short name for a text, which is safe as a file's. */
  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  boolean has(String key) {
    return onDisk.contains(key) || inMemory(key).isPresent();
  }

  /** It may read a file, so it is not for the UI thread. */
  Optional<Result> find(String key) {
    Optional<Result> found = inMemory(key);
    if (found.isEmpty() && onDisk.contains(key)) {
      found = RecordFiles.read(folder.resolve(key), KeptResult.class).map(KeptResult::restored);
      found.ifPresentOrElse(result -> remember(key, result), () -> delete(folder.resolve(key)));
    }
    return found;
  }

  synchronized void remember(String key, Result result) {
    recent.putLast(key, new SoftReference<>(result));
    if (recent.size() > MOST_IN_MEMORY) {
      recent.pollFirstEntry();
    }
  }

  /** Writes a result to disk, and drops the oldest ones once they take too much room. */
  void keep(String key, Result result) {
    if (KeptResult.isWhole(result)
        && RecordFiles.write(folder.resolve(key), KeptResult.of(result))) {
      onDisk.add(key);
      long bytes = 0;
      for (Path file : files()) {
        bytes += DiskStamp.of(file).size();
        if (bytes > MOST_BYTES) {
          delete(file);
        }
      }
    }
  }

  /** Whether any result would outlast a restart. */
  public boolean keepsAny() {
    return !onDisk.isEmpty();
  }

  /** Lets go of what is held in memory. */
  public synchronized void release() {
    recent.clear();
  }

  /** Forgets every result, so that each is computed afresh. */
  public void clear() {
    release();
    files().forEach(this::delete);
  }

  private synchronized Optional<Result> inMemory(String key) {
    return Optional.ofNullable(recent.get(key)).map(SoftReference::get);
  }

  /** The newest first. */
  private List<Path> files() {
    try (Stream<Path> files = Files.list(folder)) {
      Map<Path, FileTime> written =
          files.collect(Collectors.toMap(file -> file, file -> DiskStamp.of(file).modified()));
      return written.keySet().stream()
          .sorted(Comparator.comparing(written::get, Comparator.reverseOrder()))
          .toList();
    } catch (IOException noFolder) {
      return List.of();
    }
  }

  private void delete(Path file) {
    onDisk.remove(String.valueOf(file.getFileName()));
    file.toFile().delete();
  }
}
