package org.limen.ensemble.design;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.limen.model.AnalysisException;
import org.limen.model.TextFiles;

/** Numbers in a temporary file, so that any count of them fits in a small heap. */
final class Spool implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final FileChannel file;
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER);
  private long size;
  private long checksum;

  Spool() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("limen-samples", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void write(double[] numbers) {
    for (double number : numbers) {
      if (!pending.hasRemaining()) {
        flush();
      }
      pending.putDouble(number);
      checksum = Hashing.mix(checksum, Double.doubleToLongBits(number));
    }
    size += numbers.length;
  }

  void flush() {
    try {
      for (pending.flip(); pending.hasRemaining(); ) {
        file.write(pending);
      }
      pending.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The count of numbers. */
  long size() {
    return size;
  }

  long checksum() {
    return checksum;
  }

  /** Reads on from the number at a position. */
  Design.Points from(long position) {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER).limit(0);
    long[] offset = {position * Double.BYTES};
    return point -> {
      for (int j = 0; j < point.length; j++) {
        while (buffer.remaining() < Double.BYTES) {
          offset[0] += refill(buffer, offset[0]);
        }
        point[j] = buffer.getDouble();
      }
    };
  }

  private int refill(ByteBuffer buffer, long offset) {
    try {
      int read = file.read(buffer.compact(), offset);
      if (read < 0) {
        throw new IOException("it ends early");
      }
      buffer.flip();
      return read;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static AnalysisException failure(IOException cause) {
    return new AnalysisException(
        "The samples cannot be kept in a temporary file: " + TextFiles.reason(cause) + ".", cause);
  }
}
