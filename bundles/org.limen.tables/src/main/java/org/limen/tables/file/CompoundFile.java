package org.limen.tables.file;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * The streams inside a file of Microsoft's compound format (MS-CFB). Damage shows as an {@link
 * IndexOutOfBoundsException}; no chain is followed past the size of the file.
 */
final class CompoundFile {
  private static final int TABLE_SECTORS_IN_HEADER = 109;
  private static final int ENTRY_BYTES = 128;
  private static final int MINI_SECTOR_BYTES = 64;

  private final ByteBuffer file;
  private final int sectorBytes;
  private final IntBuffer nextSector;

  CompoundFile(byte[] bytes) {
    file = little(bytes);
    sectorBytes = file.getShort(30) == 12 ? 4096 : 512;
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    int listed = 76;
    int listEnd = listed + 4 * TABLE_SECTORS_IN_HEADER;
    int nextList = file.getInt(68);
    for (int i = file.getInt(44); i > 0 && table.size() < bytes.length; i--, listed += 4) {
      if (listed == listEnd) {
        listed = (nextList + 1) * sectorBytes;
        listEnd = listed + sectorBytes - 4;
        nextList = file.getInt(listEnd);
      }
      table.write(bytes, (file.getInt(listed) + 1) * sectorBytes, sectorBytes);
    }
    nextSector = little(table.toByteArray()).asIntBuffer();
  }

  /** The first stream that has one of these names. */
  Optional<ByteBuffer> stream(Set<String> names) {
    ByteBuffer directory = sectors(file.getInt(48));
    for (int entry = 0; entry + ENTRY_BYTES <= directory.limit(); entry += ENTRY_BYTES) {
      int nameBytes = Math.clamp(directory.getShort(entry + 64) - 2, 0, 62);
      if (names.contains(
          new String(directory.array(), entry, nameBytes, StandardCharsets.UTF_16LE)
              .toLowerCase(Locale.ROOT))) {
        int first = directory.getInt(entry + 116);
        int size = directory.getInt(entry + 120);
        // Short streams share the root's, in small sectors with a table of their own.
        ByteBuffer whole =
            size >= file.getInt(56)
                ? sectors(first)
                : chain(
                    sectors(directory.getInt(116)).array(),
                    0,
                    MINI_SECTOR_BYTES,
                    sectors(file.getInt(60)).asIntBuffer(),
                    first);
        return Optional.of(whole.slice(0, size).order(ByteOrder.LITTLE_ENDIAN));
      }
    }
    return Optional.empty();
  }

  private ByteBuffer sectors(int first) {
    return chain(file.array(), sectorBytes, sectorBytes, nextSector, first);
  }

  private static ByteBuffer chain(byte[] store, int offset, int size, IntBuffer next, int first) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int sector = first; sector >= 0 && out.size() < store.length; sector = next.get(sector)) {
      int start = offset + sector * size;
      out.write(store, start, Math.min(size, store.length - start));
    }
    return little(out.toByteArray());
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
