package org.limen.workbench.session;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.limen.chart.Doubles;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.scenario.Data;
import org.limen.scenario.Row;

/**
 * Keeps Limen's own records, such as figures and findings, in files. A file that another version
 * wrote, or that is damaged, reads as nothing.
 */
final class RecordFiles {
  private static final String OWN_TYPES = "org.limen.";

  private enum Tag {
    TEXT,
    REAL,
    INTEGER,
    LONG,
    FLAG,
    OPTIONAL,
    LIST,
    MAP,
    DOUBLES,
    ROW,
    ENUM,
    RECORD
  }

  private RecordFiles() {}

  /** Writes a record, and says whether it could. What is not written is only computed again. */
  static boolean write(Path file, Record value) {
    try {
      Files.createDirectories(file.getParent());
      AtomicFiles.write(
          file,
          bytes -> {
            var zipped = new GZIPOutputStream(bytes);
            var out = new DataOutputStream(new BufferedOutputStream(zipped));
            write(value, out);
            out.flush();
            zipped.finish();
          });
      return true;
    } catch (IOException | InputException unwritable) {
      return false;
    }
  }

  static <T extends Record> Optional<T> read(Path file, Class<T> type) {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file))))) {
      T value = type.cast(read(in));
      // The checksum is compared at the end of the stream.
      return Optional.of(value).filter(any -> atEnd(in));
    } catch (IOException | ReflectiveOperationException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  private static boolean atEnd(InputStream in) {
    try {
      return in.read() < 0;
    } catch (IOException damaged) {
      return false;
    }
  }

  private static void write(Object value, DataOutputStream out) throws IOException {
    switch (value) {
      case String text -> writeAll(Tag.TEXT, text.getBytes(StandardCharsets.UTF_8), out);
      case Double number -> tagged(Tag.REAL, out).writeDouble(number);
      case Integer number -> tagged(Tag.INTEGER, out).writeInt(number);
      case Long number -> tagged(Tag.LONG, out).writeLong(number);
      case Boolean flag -> tagged(Tag.FLAG, out).writeBoolean(flag);
      case Optional<?> optional -> writeAll(Tag.OPTIONAL, optional.stream().toList(), out);
      case List<?> list -> writeAll(Tag.LIST, list, out);
      case Map<?, ?> map ->
          writeAll(
              Tag.MAP,
              map.entrySet().stream()
                  .flatMap(each -> Stream.of(each.getKey(), each.getValue()))
                  .toList(),
              out);
      case Doubles column -> {
        tagged(Tag.DOUBLES, out).writeInt(column.size());
        for (int i = 0; i < column.size(); i++) {
          out.writeDouble(column.get(i));
        }
      }
      case Row row ->
          writeAll(
              Tag.ROW,
              IntStream.range(0, row.size())
                  .mapToObj(i -> Double.isFinite(row.number(i)) ? row.number(i) : row.cell(i))
                  .toList(),
              out);
      case Enum<?> constant ->
          writeAll(Tag.ENUM, List.of(constant.getDeclaringClass().getName(), constant.name()), out);
      case Record record -> writeAll(Tag.RECORD, parts(record), out);
      default -> throw new IOException("Cannot keep a " + value.getClass());
    }
  }

  private static List<Object> parts(Record record) throws IOException {
    List<Object> parts = new ArrayList<>(List.of(record.getClass().getName()));
    try {
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        parts.add(component.getAccessor().invoke(record));
      }
      return parts;
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }

  private static DataOutputStream tagged(Tag tag, DataOutputStream out) throws IOException {
    out.writeByte(tag.ordinal());
    return out;
  }

  private static void writeAll(Tag tag, byte[] bytes, DataOutputStream out) throws IOException {
    tagged(tag, out).writeInt(bytes.length);
    out.write(bytes);
  }

  private static void writeAll(Tag tag, List<?> items, DataOutputStream out) throws IOException {
    tagged(tag, out).writeInt(items.size());
    for (Object item : items) {
      write(item, out);
    }
  }

  private static Object read(DataInputStream in) throws IOException, ReflectiveOperationException {
    return switch (Tag.values()[in.readByte()]) {
      case TEXT -> new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      case REAL -> in.readDouble();
      case INTEGER -> in.readInt();
      case LONG -> in.readLong();
      case FLAG -> in.readBoolean();
      case OPTIONAL -> readAll(in).stream().findFirst();
      case LIST -> readAll(in);
      case MAP -> map(readAll(in));
      case DOUBLES -> {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int left = in.readInt(); left > 0; left--) {
          numbers.add(in.readDouble());
        }
        yield Doubles.of(numbers.build().toArray());
      }
      case ROW -> row(readAll(in));
      case ENUM -> {
        List<Object> names = readAll(in);
        yield Stream.of(ownType(names.getFirst()).getEnumConstants())
            .filter(constant -> ((Enum<?>) constant).name().equals(names.getLast()))
            .findFirst()
            .orElseThrow();
      }
      case RECORD -> record(readAll(in));
    };
  }

  private static List<Object> readAll(DataInputStream in)
      throws IOException, ReflectiveOperationException {
    List<Object> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(read(in));
    }
    return items;
  }

  private static Map<Object, Object> map(List<Object> keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      map.put(keysAndValues.get(i), keysAndValues.get(i + 1));
    }
    return map;
  }

  private static Row row(List<Object> cells) {
    return cells.stream().allMatch(Double.class::isInstance)
        ? Row.of(cells.stream().mapToDouble(Double.class::cast).toArray())
        : Row.of(
            cells.stream()
                .map(cell -> cell instanceof Double number ? Data.of(number) : (Data) cell)
                .toList());
  }

  private static Object record(List<Object> parts) throws ReflectiveOperationException {
    Class<?> type = ownType(parts.getFirst());
    Class<?>[] components =
        Stream.of(type.asSubclass(Record.class).getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    return type.getDeclaredConstructor(components)
        .newInstance(parts.subList(1, parts.size()).toArray());
  }

  private static Class<?> ownType(Object name) throws ClassNotFoundException {
    if (!name.toString().startsWith(OWN_TYPES)) {
      throw new ClassNotFoundException(name.toString());
    }
    return Class.forName(name.toString());
  }
}
