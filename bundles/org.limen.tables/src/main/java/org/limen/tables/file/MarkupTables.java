package org.limen.tables.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.tables.cell.Dates;

/**
 * The tables of a web page, an OpenDocument sheet or Excel's XML of 2003. All three nest cells in
 * rows in tables. Pages are seldom well formed, so this goes by the tags alone.
 */
final class MarkupTables implements Workbook {
  private static final long MAX_BYTES = 64L << 20;
  private static final int MAX_CELLS = 5_000_000;
  private static final int MAX_LINES = 2_000_000;
  private static final Pattern TAG = Pattern.compile("<(/?)(?:\\w++:)?+([\\w-]++)([^<>]*+)>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?<![\\w-])([\\w-]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s/]++))");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|(\\w{2,8}));");
  private static final Map<String, String> SIGNS =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", " ");
  private static final Map<String, String> ACCENTS =
      Map.of(
          "acute", "\u0301", "grave", "\u0300", "circ", "\u0302", "tilde", "\u0303", "uml",
          "\u0308", "cedil", "\u0327");

  private final Map<String, StoredRows> sheets = new LinkedHashMap<>();

  /** For each column, the last line that a cell above covers. Pages leave such cells out. */
  private final Map<Integer, Integer> covered = new HashMap<>();

  private final StringBuilder text = new StringBuilder();
  private StoredRows sheet = new StoredRows(Dates.SERIAL_1900);
  private Optional<Map<String, String>> cell = Optional.empty();
  private int line;
  private int repeats = 1;
  private int column;
  private long cells;

  MarkupTables(Source source) {
    String markup;
    try (InputStream in = source.open(MAX_BYTES)) {
      markup = TextFiles.decode(in.readAllBytes());
    } catch (IOException e) {
      throw Source.unreadable(e);
    }
    Matcher tag = TAG.matcher(markup);
    for (int end = 0; tag.find(); end = tag.end()) {
      if (cell.isPresent()) {
        text.append(markup, end, tag.start());
      }
      meet(tag.group(2).toLowerCase(Locale.ROOT), tag.group(1).isEmpty(), tag.group(3));
    }
    closeCell();
    if (sheets.isEmpty()) {
      throw new InputException(
          "This is a web page or XML with no table. Save the data as CSV or xlsx.");
    }
  }

  private void meet(String name, boolean opens, String attributes) {
    switch (name) {
      case "worksheet", "table" -> {
        closeCell();
        // Excel names the worksheet, and puts a table inside it.
        if (opens && ("worksheet".equals(name) || line > 0 || sheets.isEmpty())) {
          sheet = new StoredRows(Dates.SERIAL_1900);
          sheets.put(
              attributes(attributes).getOrDefault("name", "Table " + (sheets.size() + 1)), sheet);
          covered.clear();
          line = 0;
          repeats = 1;
        }
      }
      case "tr", "row", "table-row" -> {
        closeCell();
        if (opens) {
          Map<String, String> row = attributes(attributes);
          line = Math.min(MAX_LINES, number(row, "index", line + repeats));
          repeats = number(row, "number-rows-repeated", 1);
          column = 0;
        }
      }
      case "td", "th", "cell", "table-cell", "covered-table-cell" -> {
        closeCell();
        cell = opens ? Optional.of(attributes(attributes)) : Optional.empty();
      }
      case "data" -> cell.ifPresent(own -> own.putAll(attributes(attributes)));
      case "br", "p", "s" -> text.append(' ');
      default -> {}
    }
  }

  private void closeCell() {
    cell.ifPresent(this::store);
    cell = Optional.empty();
    text.setLength(0);
  }

  private void store(Map<String, String> own) {
    while (covered.getOrDefault(column, 0) >= line && line > 0) {
      column++;
    }
    column = Math.max(column, number(own, "index", 1) - 1);
    String value = value(own);
    int copies = number(own, "number-columns-repeated", 1);
    int width = number(own, "colspan", 1) + number(own, "mergeacross", 0);
    int height = number(own, "rowspan", 1) + number(own, "mergedown", 0);
    if (!value.isBlank() || height > 1) {
      cells += (long) (copies + width) * repeats + column / 64;
      if (cells > MAX_CELLS || column + copies + width > Rows.MAX_COLUMNS || line == MAX_LINES) {
        throw new InputException("The table is too large for its format. Save it as CSV.");
      }
      for (int i = 0; i < copies * repeats; i++) {
        sheet.put(line + i / copies, column + i % copies, value);
      }
      IntStream.range(column, column + width)
          .forEach(spanned -> covered.put(spanned, line + height - 1));
      int lastLine = line + Math.max(height, number(own, "number-rows-spanned", 1)) - 1;
      if (lastLine > line) {
        sheet.merged().add(new MergedCells.Range(column, line, lastLine));
      }
    }
    column = Math.min(Rows.MAX_COLUMNS, column + Math.max(copies, width));
  }

  private String value(Map<String, String> own) {
    String shown = unescaped(text.toString()).strip().replaceAll("\\s+", " ");
    if (own.containsKey("value") || "Number".equals(own.get("type"))) {
      return StoredNumbers.plain(own.getOrDefault("value", shown));
    }
    return own.getOrDefault("date-value", shown);
  }

  private static Map<String, String> attributes(String text) {
    Map<String, String> attributes = new HashMap<>();
    for (Matcher match = ATTRIBUTE.matcher(text); match.find(); ) {
      String value =
          Stream.of(match.group(2), match.group(3), match.group(4))
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow();
      attributes.put(match.group(1).toLowerCase(Locale.ROOT), unescaped(value));
    }
    return attributes;
  }

  private static int number(Map<String, String> attributes, String name, int otherwise) {
    String text = attributes.get(name);
    return text != null && text.matches("[1-9]\\d{0,6}") ? Integer.parseInt(text) : otherwise;
  }

  private static String unescaped(String text) {
    return ENTITY
        .matcher(text)
        .replaceAll(
            match -> {
              String name = match.group(3);
              if (name == null) {
                int code =
                    match.group(1) != null
                        ? Integer.parseInt(match.group(1))
                        : Integer.parseInt(match.group(2), 16);
                return Matcher.quoteReplacement(Character.toString(code));
              }
              String accent = ACCENTS.get(name.substring(1));
              return accent != null
                  ? name.charAt(0) + accent
                  : SIGNS.getOrDefault(name, match.group());
            });
  }

  @Override
  public List<String> sheetNames() {
    return List.copyOf(sheets.keySet());
  }

  @Override
  public Rows sheet(String name) {
    return sheets.get(name);
  }
}
