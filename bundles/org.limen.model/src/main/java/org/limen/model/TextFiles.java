package org.limen.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads text as editors save it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
 */
public final class TextFiles {
  /** The largest model or scenario file, in bytes. */
  public static final int LARGEST = 16 << 20;

  private TextFiles() {}

  /** The file's text, or an {@link InputException} that names the file and the cause. */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder, not a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new InputException(file + " is larger than the limit of " + (LARGEST >> 20) + " MB.");
      }
      String text = decode(bytes);
      if (text.indexOf('\0') >= 0) {
        throw new InputException(file + " is not a text file. Save it as plain text.");
      }
      return text;
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + reason(e) + ".", e);
    }
  }

  /** The text in these bytes, with no byte-order mark. */
  public static String decode(byte[] bytes) {
    String text;
    if (bytes.length >= 2
        && (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE || bytes[0] != 0 && bytes[1] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16LE);
    } else if (bytes.length >= 2
        && (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF || bytes[0] == 0 && bytes[1] != 0)) {
      text = new String(bytes, StandardCharsets.UTF_16BE);
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Why a file operation failed, in words and without the path. */
  public static String reason(IOException failure) {
    return switch (failure) {
      case NoSuchFileException missing -> "there is no such file or folder";
      case AccessDeniedException denied -> "permission is denied";
      case FileSystemException other when other.getReason() != null -> other.getReason();
      default -> String.valueOf(failure.getMessage());
    };
  }
}
