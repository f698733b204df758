package org.limen.cli.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Lets one thread of one process at a time change a folder, and leaves no file behind. */
final class FolderLock {
  private FolderLock() {}

  @FunctionalInterface
  interface Change {
    void make() throws IOException;
  }

  static synchronized void holding(Path folder, Change change) throws IOException {
    Path file = folder.resolve(".limen.lock");
    while (true) {
      try (FileChannel lock =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        acquire(lock);
        // A byte marks a lock file that was deleted while this process waited for it.
        if (lock.size() == 0) {
          try {
            change.make();
            return;
          } finally {
            Files.deleteIfExists(file);
            lock.write(ByteBuffer.allocate(1));
          }
        }
      }
      if (file.toFile().length() > 0) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static void acquire(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException noLocks) {
      // Some network disks have none. Each file is still whole.
    }
  }
}
