package org.limen.tables.file;

import java.nio.ByteBuffer;

/** Steps through the records of an xls stream, and reads their numbers and texts. */
final class XlsRecords {
  private static final int CONTINUE = 0x3C;
  private static final int WIDE = 1;
  private static final int PHONETIC = 4;
  private static final int RICH = 8;

  private final ByteBuffer stream;
  private int end;

  XlsRecords(ByteBuffer stream, int start) {
    this.stream = stream.duplicate().order(stream.order());
    end = start;
  }

  /** Moves to the start of the next record's content, and returns its type. */
  int next() {
    stream.position(end);
    int type = unsignedShort();
    end = unsignedShort() + stream.position();
    return type;
  }

  int remaining() {
    return end - stream.position();
  }

  int unsignedByte() {
    return stream.get() & 0xFF;
  }

  int unsignedShort() {
    return stream.getShort() & 0xFFFF;
  }

  int int32() {
    return stream.getInt();
  }

  long int64() {
    return stream.getLong();
  }

  /** A number in four bytes: an integer or the top of a double, perhaps in hundredths. */
  double packedNumber() {
    int packed = int32();
    double value =
        (packed & 2) != 0 ? packed >> 2 : Double.longBitsToDouble((long) (packed & ~3) << 32);
    return (packed & 1) != 0 ? value / 100 : value;
  }

  /** A text whose length is known. It may go on in further records, each in its own width. */
  String text(int length) {
    int flags = unsignedByte();
    long trailing = (flags & RICH) != 0 ? 4L * unsignedShort() : 0;
    trailing += (flags & PHONETIC) != 0 ? int32() : 0;
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      flags = continues() ? unsignedByte() : flags;
      text.append((char) ((flags & WIDE) != 0 ? unsignedShort() : unsignedByte()));
    }
    for (; trailing > 0; trailing--) {
      continues();
      stream.get();
    }
    return text.toString();
  }

  /** At the end of a record, moves into the one that continues it, if one does. */
  boolean continues() {
    boolean continues = remaining() <= 0 && stream.getShort(end) == CONTINUE;
    if (continues) {
      next();
    }
    return continues;
  }
}
