package org.limen.catalog;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.limen.model.InputException;

/** Writes a folder as a jar, and unpacks a jar that nobody has vouched for. */
final class BundleArchive {
  static final int MOST_FILES = 10_000;
  static final long MOST_BYTES = 256L << 20;

  /** A fixed date makes the same files give the same jar. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private BundleArchive() {}

  static void pack(Path folder, OutputStream out) throws IOException {
    List<String> paths = new ArrayList<>(BundleFolder.paths(folder));
    // Readers of a stream look for the manifest at its start.
    paths.sort(Comparator.comparing(path -> !JarFile.MANIFEST_NAME.equals(path)));
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (String path : paths) {
        ZipEntry entry = new ZipEntry(path);
        entry.setTimeLocal(DATE);
        zip.putNextEntry(entry);
        Files.copy(folder.resolve(path), zip);
      }
    }
  }

  static void checkCount(int files) {
    if (files > MOST_FILES) {
      throw new InputException("It holds more than the limit of " + MOST_FILES + " files.");
    }
  }

  static void checkSize(long bytes) {
    if (bytes < 0 || bytes > MOST_BYTES) {
      throw new InputException(
          "Its files take more than the limit of " + (MOST_BYTES >> 20) + " MB.");
    }
  }

  static void unpack(Path jar, Path folder) throws IOException {
    checkSize(Files.size(jar));
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      checkListing(zip);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()
            && Arrays.stream(entry.getName().split("/")).noneMatch(BundlePaths::isLitter)) {
          unpack(zip, entry, folder);
        }
      }
    } catch (InvalidPathException e) {
      throw new InputException(
          "This system cannot store the name " + BundlePaths.quoted(e.getInput()) + ".", e);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(
          "It is not a jar, or it is damaged. Make one with \"limen bundle\", or get a fresh copy.",
          e);
    }
  }

  private static void checkListing(ZipFile zip) {
    checkCount(zip.size());
    Set<String> seen = new HashSet<>();
    long total = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String path = entry.getName().replaceFirst("/$", "");
      BundlePaths.check(path);
      if (!seen.add(BundlePaths.key(path))) {
        throw heldTwice(path);
      }
      checkSize(entry.getSize());
      total += entry.getSize();
      checkSize(total);
    }
  }

  private static void unpack(ZipFile zip, ZipEntry entry, Path folder) throws IOException {
    Path file = folder.resolve(entry.getName());
    CRC32 checksum = new CRC32();
    for (Path above = file.getParent(); !above.equals(folder); above = above.getParent()) {
      if (Files.isRegularFile(above)) {
        throw heldTwice(BundleFolder.relative(folder, above));
      }
    }
    Files.createDirectories(file.getParent());
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum);
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      byte[] buffer = new byte[1 << 16];
      long left = entry.getSize();
      // The listing may understate a size, so stop as soon as the bytes outrun it.
      for (int read; left >= 0 && (read = in.read(buffer)) >= 0; left -= read) {
        out.write(buffer, 0, read);
      }
      if (left != 0 || checksum.getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " differs from its listing");
      }
    } catch (FileAlreadyExistsException e) {
      throw heldTwice(entry.getName());
    }
  }

  static InputException heldTwice(String path) {
    return new InputException(
        "It holds " + BundlePaths.quoted(path) + " twice, counting upper and lower case as one.");
  }
}
