package org.limen.tables.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** The bytes of a file, or of a file within an archive, which can be read more than once. */
public final class Source {
  static final long MAX_BYTES = 1L << 30;
  private static final int HEAD_BYTES = 4096;

  private final Path file;
  private final Opener opener;

  private interface Opener {
    InputStream open() throws IOException;
  }

  private Source(Path file, Opener opener) {
    this.file = file;
    this.opener = opener;
  }

  /** A file's content. Text that is packed alone in a gzip or zip archive is unpacked. */
  public static Source of(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          Files.isDirectory(file) ? "This is a folder, not a file." : "There is no such file.");
    }
    if (file.toFile().length() > MAX_BYTES) {
      throw new InputException("The file is larger than the limit of 1 GB.");
    }
    Source plain = new Source(file, () -> Files.newInputStream(file));
    byte[] head = plain.head();
    if (Encodings.startsWith(head, 0x1F, 0x8B)) {
      return new Source(file, () -> new GZIPInputStream(Files.newInputStream(file)));
    }
    if (!Encodings.startsWith(head, 'P', 'K', 3, 4)) {
      return plain;
    }
    List<String> texts =
        plain.entries().stream()
            .filter(name -> name.matches("(?i)(?!__MACOSX).*\\.[ct]sv"))
            .toList();
    return texts.size() == 1 ? plain.entry(texts.getFirst()).orElseThrow() : plain;
  }

  /** A part of a zip archive, if it has one of this name. */
  Optional<Source> entry(String name) {
    return entries().contains(name)
        ? Optional.of(new Source(file, () -> openEntry(name)))
        : Optional.empty();
  }

  private List<String> entries() {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("The workbook or archive is damaged, or cut short.", e);
    }
  }

  private InputStream openEntry(String name) throws IOException {
    ZipFile zip = new ZipFile(file.toFile());
    return new FilterInputStream(zip.getInputStream(zip.getEntry(name))) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  /** A stream that stops what unpacks to far more than any real table does. */
  InputStream open(long limit) throws IOException {
    return new FilterInputStream(opener.open()) {
      private long seen;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        seen += read;
        if (seen > limit) {
          throw new InputException(
              "The file, or a part of it, passes the limit of "
                  + (limit >> 20)
                  + " MB for its format. Save less of it, as CSV.");
        }
        return read;
      }
    };
  }

  /** The first bytes, which tell the format. */
  public byte[] head() {
    try (InputStream in = opener.open()) {
      return in.readNBytes(HEAD_BYTES);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static InputException unreadable(IOException cause) {
    return new InputException("The file cannot be read: " + TextFiles.reason(cause) + ".", cause);
  }
}
