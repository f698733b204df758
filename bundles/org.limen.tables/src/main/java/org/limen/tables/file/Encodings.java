package org.limen.tables.file;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Tells a text file's encoding from its bytes, without holding the file in memory. */
public final class Encodings {
  /** An encoding and the evidence for it. */
  public record Detected(Charset charset, String reason) {}

  /** The mark, and what it becomes in a file that was once opened in the wrong encoding. */
  private static final List<String> BYTE_ORDER_MARKS = List.of("\uFEFF", "ï»¿");

  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int LOOKAHEAD = 1 << 16;

  private Encodings() {}

  public static Detected detect(Source source) {
    Optional<Detected> wide = wide(source.head());
    if (wide.isPresent()) {
      return wide.get();
    }
    try (Reader strict =
        new InputStreamReader(source.open(Source.MAX_BYTES), StandardCharsets.UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return new Detected(StandardCharsets.UTF_8, "every byte is valid in it");
    } catch (CharacterCodingException e) {
      return new Detected(WESTERN, "the file is not valid UTF-8");
    } catch (IOException e) {
      throw Source.unreadable(e);
    }
  }

  /** The text of a stream that can be read only once, in the encoding that its start shows. */
  static BufferedReader reader(InputStream stream) throws IOException {
    InputStream in = new BufferedInputStream(new Unmeasured(stream));
    in.mark(LOOKAHEAD);
    byte[] head = in.readNBytes(LOOKAHEAD);
    in.reset();
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return reader(
        in, wide(head).map(Detected::charset).orElse(utf8 ? StandardCharsets.UTF_8 : WESTERN));
  }

  /** UTF-16 or UTF-32, if the first bytes show it. */
  private static Optional<Detected> wide(byte[] head) {
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(
          new Detected(Charset.forName("UTF-32"), "the file starts with its byte-order mark"));
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return Optional.of(
          new Detected(StandardCharsets.UTF_16, "the file starts with its byte-order mark"));
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      Charset charset = zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
      return Optional.of(new Detected(charset, "every second byte is zero"));
    }
    return Optional.empty();
  }

  /** The text of a stream, without its byte-order mark. */
  static BufferedReader reader(InputStream in, Charset charset) throws IOException {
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

  static boolean startsWith(byte[] head, int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (i >= head.length || (head[i] & 0xFF) != bytes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Never asks how much is left, which Java answers for a pipe with "Illegal seek". */
  private static final class Unmeasured extends FilterInputStream {
    Unmeasured(InputStream source) {
      super(source);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
