package org.limen.tables.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Tells a text file's encoding from its bytes, without holding the file in memory. */
public final class Encodings {
  /** An encoding and the evidence for it. */
  public record Detected(Charset charset, String reason) {}

  /** The mark, and what it becomes in a file that was once opened in the wrong encoding. */
  private static final List<String> BYTE_ORDER_MARKS = List.of("\uFEFF", "ï»¿");

  private Encodings() {}

  public static Detected detect(Path file, byte[] head) throws IOException {
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return new Detected(Charset.forName("UTF-32"), "the file starts with its byte-order mark");
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return new Detected(StandardCharsets.UTF_16, "the file starts with its byte-order mark");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      Charset charset = zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
      return new Detected(charset, "every second byte is zero");
    }
    try (Reader strict = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
      strict.transferTo(Writer.nullWriter());
      return new Detected(StandardCharsets.UTF_8, "every byte is valid in it");
    } catch (CharacterCodingException e) {
      return new Detected(Charset.forName("windows-1252"), "the file is not valid UTF-8");
    }
  }

  /** The text of a stream, without its byte-order mark. */
  public static BufferedReader reader(InputStream in, Charset charset) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(in, charset));
    for (String mark : BYTE_ORDER_MARKS) {
      text.mark(mark.length());
      int matched = 0;
      while (matched < mark.length() && text.read() == mark.charAt(matched)) {
        matched++;
      }
      if (matched < mark.length()) {
        text.reset();
      }
    }
    return text;
  }

  public static boolean startsWith(byte[] head, int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (i >= head.length || (head[i] & 0xFF) != bytes[i]) {
        return false;
      }
    }
    return true;
  }
}
