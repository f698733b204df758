package org.limen.tables.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.limen.model.InputException;
import org.limen.model.Numbers;

/**
 * The cells of a workbook of Excel 97 to 2003 (MS-XLS). They take a dozen kinds of record, and all
 * others are skipped.
 */
final class Xls implements Workbook {
  private static final long MAX_BYTES = 64L << 20;
  private static final int MAX_COLUMNS = 256;
  private static final int VERSION_97 = 0x600;
  private static final int FORMULA = 0x06;
  private static final int END = 0x0A;
  private static final int DATES_FROM_1904 = 0x22;
  private static final int PASSWORD = 0x2F;
  private static final int SHEET = 0x85;
  private static final int PACKED_NUMBERS = 0xBD;
  private static final int STYLE = 0xE0;
  private static final int MERGED_CELLS = 0xE5;
  private static final int STRINGS = 0xFC;
  private static final int SHARED_STRING = 0xFD;
  private static final int NUMBER = 0x203;
  private static final int LABEL = 0x204;
  private static final int FORMULA_TEXT = 0x207;
  private static final int PACKED_NUMBER = 0x27E;
  private static final int FORMAT = 0x41E;
  private static final int BEGIN = 0x809;

  private final ByteBuffer stream;
  private final Map<String, Integer> sheetStarts = new LinkedHashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final StoredNumbers numbers = new StoredNumbers();

  Xls(Source source) {
    try (InputStream in = source.open(MAX_BYTES)) {
      byte[] bytes = in.readAllBytes();
      stream =
          checked(
              () ->
                  new CompoundFile(bytes).stream(Set.of("workbook")).orElseThrow(Xls::unsupported));
    } catch (IOException e) {
      throw Source.unreadable(e);
    }
    if (checked(this::readGlobals).isEmpty()) {
      throw unsupported();
    }
  }

  private static <T> T checked(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
      throw new InputException("The workbook is damaged, or cut short.", e);
    }
  }

  private static InputException unsupported() {
    return new InputException(
        "This has a password, or is no workbook of Excel 97 or later. Open it, and save it as xlsx or CSV.");
  }

  private List<String> readGlobals() {
    XlsRecords records = new XlsRecords(stream, 0);
    if (records.next() != BEGIN || records.unsignedShort() != VERSION_97) {
      throw unsupported();
    }
    for (int type = records.next(); type != END; type = records.next()) {
      switch (type) {
        case PASSWORD -> throw unsupported();
        case DATES_FROM_1904 -> numbers.countFrom1904(records.unsignedShort() == 1);
        case FORMAT ->
            numbers.addFormat(
                Integer.toString(records.unsignedShort()), records.text(records.unsignedShort()));
        case STYLE -> numbers.addStyle(Integer.toString(records.int32() >>> 16));
        case SHEET -> {
          int start = records.int32();
          boolean hasCells = records.unsignedShort() >> 8 == 0;
          String name = records.text(records.unsignedByte());
          if (hasCells) {
            sheetStarts.put(name, start);
          }
        }
        case STRINGS -> {
          for (long left = records.int64() >> 32;
              left > 0 && (records.continues() || records.remaining() > 0);
              left--) {
            strings.add(records.text(records.unsignedShort()));
          }
        }
        default -> {}
      }
    }
    return sheetNames();
  }

  @Override
  public List<String> sheetNames() {
    return List.copyOf(sheetStarts.keySet());
  }

  @Override
  public Rows sheet(String name) {
    return checked(() -> readSheet(new XlsRecords(stream, sheetStarts.get(name))));
  }

  private Rows readSheet(XlsRecords records) {
    StoredRows rows = new StoredRows(numbers.firstSerial());
    // A chart on the sheet has a beginning and an end of its own.
    int depth = 0;
    do {
      int type = records.next();
      depth += type == BEGIN ? 1 : type == END ? -1 : 0;
      switch (depth == 1 ? type : END) {
        case SHARED_STRING, LABEL, NUMBER, PACKED_NUMBER, PACKED_NUMBERS, FORMULA ->
            readCells(type, records, rows);
        case MERGED_CELLS -> {
          for (int left = Math.min(records.unsignedShort(), records.remaining() / 8);
              left > 0;
              left--) {
            int firstLine = records.unsignedShort() + 1;
            int lastLine = records.unsignedShort() + 1;
            rows.merged().add(new MergedCells.Range(records.int32() & 0xFFFF, firstLine, lastLine));
          }
        }
        default -> {}
      }
    } while (depth > 0);
    return rows;
  }

  private void readCells(int type, XlsRecords records, StoredRows rows) {
    int line = records.unsignedShort() + 1;
    int column = records.unsignedShort();
    do {
      int style = records.unsignedShort();
      String text =
          switch (type) {
            case SHARED_STRING -> strings.get(records.int32());
            case LABEL -> records.text(records.unsignedShort());
            case NUMBER -> number(style, Double.longBitsToDouble(records.int64()));
            case FORMULA -> result(style, records);
            default -> number(style, records.packedNumber());
          };
      rows.put(line, Objects.checkIndex(column++, MAX_COLUMNS), text);
    } while (type == PACKED_NUMBERS && records.remaining() > 2);
  }

  /** A formula's saved value: a number, or a mark for a text that follows, a blank or an error. */
  private String result(int style, XlsRecords records) {
    long bits = records.int64();
    if (bits >>> 48 != 0xFFFF) {
      return number(style, Double.longBitsToDouble(bits));
    }
    if ((byte) bits != 0) {
      return (byte) bits == 2 ? "#N/A" : "";
    }
    int type = records.next();
    while (type != FORMULA_TEXT) {
      type = records.next();
    }
    return records.text(records.unsignedShort());
  }

  private String number(int style, double value) {
    return Double.isFinite(value) ? numbers.text(style, Numbers.exact(value)) : "#NUM!";
  }
}
