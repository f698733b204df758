package org.limen.model;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Saves a file whole or not at all: a failure leaves the old one as it was. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** What goes into a file. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Saves text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Saves the content, or throws an {@link InputException} that names the file and the cause. */
  public static void write(Path file, Content content) {
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      } else if (!Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        // A pipe or a device takes the bytes, and must not be replaced by a file.
        stream(file, content, StandardOpenOption.WRITE);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft =
        target.resolveSibling(
            ".limen-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      stream(draft, content, StandardOpenOption.CREATE_NEW);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void stream(Path file, Content content, StandardOpenOption mode)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode))) {
      content.writeTo(out);
    }
  }
}
