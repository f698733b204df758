package org.limen.tables.file;

import static org.limen.tables.file.Xlsx.attribute;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The rows of one sheet, with dates in ISO form and formulas as their saved values. */
record XlsxRows(Xlsx workbook, String part) implements Rows {

  @Override
  public void walk(Visitor visitor) {
    int[] line = {0};
    Visitor filling = new MergedCells(workbook.merged(part), visitor);
    workbook.scan(
        part,
        xml -> {
          if (!Xlsx.is(xml, "row")) {
            return true;
          }
          String number = attribute(xml, "r");
          line[0] = number.isEmpty() ? line[0] + 1 : Integer.parseInt(number);
          return filling.row(line[0], cells(xml));
        });
  }

  @Override
  public int firstSerial() {
    return workbook.numbers().firstSerial();
  }

  private List<String> cells(XMLStreamReader xml) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !Xlsx.is(xml, "row")) {
      if (xml.isStartElement() && Xlsx.is(xml, "c")) {
        int column = column(attribute(xml, "r"));
        while (cells.size() < column) {
          cells.add("");
        }
        cells.add(value(attribute(xml, "t"), attribute(xml, "s"), Xlsx.text(xml)));
      }
    }
    return cells;
  }

  static int column(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
      column = column * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      if (column > MAX_COLUMNS) {
        throw new IllegalArgumentException("No such column: " + reference);
      }
    }
    return column - 1;
  }

  private String value(String type, String style, String text) {
    if (text.isEmpty() || UNSAVED_FORMULA.equals(text)) {
      return text;
    }
    return switch (type) {
      case "s" -> workbook.string(Integer.parseInt(text));
      case "b" -> "1".equals(text) ? "true" : "false";
      case "", "n" ->
          style.isEmpty()
              ? StoredNumbers.plain(text)
              : workbook.numbers().text(Integer.parseInt(style), text);
      default -> text;
    };
  }
}
