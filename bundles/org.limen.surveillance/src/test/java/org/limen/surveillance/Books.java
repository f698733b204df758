package org.limen.surveillance;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes sheets of text in each format of workbook. A cell {@link #MERGED} joins the one above. */
public final class Books {
  public static final String MERGED = "^";

  private Books() {}

  public static Path xlsx(Path file, SequencedMap<String, List<List<String>>> sheets)
      throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder book = new StringBuilder("<workbook xmlns:r='r'><sheets>");
    StringBuilder links = new StringBuilder("<R>");
    sheets.forEach(
        (name, rows) -> {
          int id = parts.size();
          book.append("<sheet name='%s' r:id='%d'/>".formatted(name, id));
          links.append("<Relationship Id='%d' Target='worksheets/%d.xml'/>".formatted(id, id));
          parts.put("xl/worksheets/" + id + ".xml", xlsxSheet(rows));
        });
    parts.put("xl/workbook.xml", book + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", links + "</R>");
    return zip(file, parts);
  }

  private static String xlsxSheet(List<List<String>> rows) {
    StringBuilder xml = new StringBuilder("<w>");
    StringBuilder merged = new StringBuilder();
    for (int row = 0; row < rows.size(); row++) {
      xml.append("<row>");
      for (int column = 0; column < rows.get(row).size(); column++) {
        String cell = rows.get(row).get(column);
        xml.append(
            MERGED.equals(cell)
                ? "<c/>"
                : cell.matches("[1-9]\\d*|0")
                    ? "<c><v>" + cell + "</v></c>"
                    : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
        int height = height(rows, row, column);
        if (height > 1) {
          merged.append(
              "<mergeCell ref=\"%c%d:%c%d\"/>"
                  .formatted('A' + column, row + 1, 'A' + column, row + height));
        }
      }
      xml.append("</row>");
    }
    return xml + merged.toString() + "</w>";
  }

  public static Path ods(Path file, SequencedMap<String, List<List<String>>> sheets)
      throws IOException {
    StringBuilder xml = new StringBuilder("<office:spreadsheet>");
    sheets.forEach(
        (name, rows) ->
            xml.append("<table:table table:name=\"" + name + "\">")
                .append(
                    tagged(
                        rows,
                        "table:table-row",
                        "table:table-cell",
                        "table:number-rows-spanned",
                        "<table:covered-table-cell/>"))
                .append(
                    "<table:table-row table:number-rows-repeated=\"1048000\"><table:table-cell table:number-columns-repeated=\"1024\"/></table:table-row></table:table>"));
    return zip(file, Map.of("content.xml", xml.toString()));
  }

  public static Path html(Path file, List<List<String>> rows) throws IOException {
    return Files.writeString(
        file, "<html><body><table>" + tagged(rows, "TR", "td", "rowspan", "") + "</table>");
  }

  private static String tagged(
      List<List<String>> rows, String rowTag, String cellTag, String span, String covered) {
    StringBuilder xml = new StringBuilder();
    for (int row = 0; row < rows.size(); row++) {
      xml.append("<" + rowTag + ">");
      for (int column = 0; column < rows.get(row).size(); column++) {
        String cell = rows.get(row).get(column);
        xml.append(
            MERGED.equals(cell)
                ? covered
                : "<%s %s=\"%d\">%s</%s>"
                    .formatted(cellTag, span, height(rows, row, column), cell, cellTag));
      }
      xml.append("</" + rowTag + ">");
    }
    return xml.toString();
  }

  private static int height(List<List<String>> rows, int row, int column) {
    int below = row + 1;
    while (below < rows.size()
        && column < rows.get(below).size()
        && MERGED.equals(rows.get(below).get(column))) {
      below++;
    }
    return MERGED.equals(rows.get(row).get(column)) ? 1 : below - row;
  }

  public static Path zip(Path file, Map<String, String> parts) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  /** Rows from a text in which a tilde ends a line. */
  public static List<List<String>> rows(String text) {
    return Stream.of(text.split("~")).map(line -> List.of(line.split(",", -1))).toList();
  }
}
