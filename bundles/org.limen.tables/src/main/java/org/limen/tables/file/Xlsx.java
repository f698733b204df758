package org.limen.tables.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.limen.model.InputException;

/** The sheets, shared strings and date styles of an xlsx file (ECMA-376, part 1, section 18). */
final class Xlsx implements Workbook {

  private static final long MAX_STRINGS_BYTES = 1L << 26;
  private static final int MAX_MERGED = 1_000_000;
  private static final int CHUNK = 1 << 16;
  private static final Pattern MERGED =
      Pattern.compile("mergeCell ref=[\"']([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})[\"']");

  private final Source source;
  private final Map<String, List<MergedCells.Range>> merged = new HashMap<>();
  private final Map<String, String> sheetParts = new LinkedHashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final StoredNumbers numbers = new StoredNumbers();

  /** Handles the element at which the reader stands; returns false to stop. */
  interface Elements {
    boolean start(XMLStreamReader xml) throws XMLStreamException;
  }

  Xlsx(Source source) {
    this.source = source;
    readSheetNames();
    if (sheetParts.isEmpty()) {
      throw new InputException(
          "This is a zip archive but neither a workbook nor a single CSV file. Unpack it, or save it as xlsx or CSV.");
    }
    readDateStyles();
    scan("xl/sharedStrings.xml", xml -> !is(xml, "si") || strings.add(text(xml)));
  }

  @Override
  public List<String> sheetNames() {
    return List.copyOf(sheetParts.keySet());
  }

  @Override
  public Rows sheet(String name) {
    return new XlsxRows(this, sheetParts.get(name));
  }

  /**
   * The merged cells are listed after a sheet's rows, so a quick pass over its bytes comes first.
   */
  List<MergedCells.Range> merged(String part) {
    return merged.computeIfAbsent(
        part, name -> source.entry(name).map(Xlsx::findMerged).orElse(List.of()));
  }

  private static List<MergedCells.Range> findMerged(Source sheet) {
    List<MergedCells.Range> ranges = new ArrayList<>();
    try (InputStream in = sheet.open(Source.MAX_BYTES)) {
      String rest = "";
      for (byte[] chunk = in.readNBytes(CHUNK);
          chunk.length > 0 && ranges.size() < MAX_MERGED;
          chunk = in.readNBytes(CHUNK)) {
        String text = rest + new String(chunk, StandardCharsets.ISO_8859_1);
        int cut = Math.max(text.lastIndexOf('<'), text.length() - CHUNK);
        rest = text.substring(Math.max(0, cut));
        if (text.contains("mergeCell ")) {
          MERGED
              .matcher(text)
              .region(0, Math.max(0, cut))
              .results()
              .map(
                  found ->
                      new MergedCells.Range(
                          XlsxRows.column(found.group(1)),
                          Integer.parseInt(found.group(2)),
                          Integer.parseInt(found.group(3))))
              .forEach(ranges::add);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("The workbook is damaged: its merged cells cannot be read.", e);
    }
    return ranges;
  }

  String string(int index) {
    return strings.get(index);
  }

  StoredNumbers numbers() {
    return numbers;
  }

  private void readSheetNames() {
    Map<String, String> targets = new HashMap<>();
    scan(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          String target = attribute(xml, "Target");
          targets.put(
              attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
          return true;
        });
    scan(
        "xl/workbook.xml",
        xml -> {
          if (is(xml, "sheet")) {
            sheetParts.put(attribute(xml, "name"), targets.getOrDefault(attribute(xml, "id"), ""));
          } else if (is(xml, "workbookPr")) {
            numbers.countFrom1904(List.of("1", "true").contains(attribute(xml, "date1904")));
          }
          return true;
        });
  }

  private void readDateStyles() {
    boolean[] inCellStyles = {false};
    scan(
        "xl/styles.xml",
        xml -> {
          if (is(xml, "numFmt")) {
            numbers.addFormat(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
          } else if (is(xml, "cellXfs")) {
            inCellStyles[0] = true;
          } else if (is(xml, "xf") && inCellStyles[0]) {
            numbers.addStyle(attribute(xml, "numFmtId"));
          }
          return true;
        });
  }

  /** Streams the elements of one part. A part that is absent has none. */
  void scan(String part, Elements elements) {
    Optional<Source> entry = source.entry(part);
    if (entry.isEmpty()) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in =
        entry.get().open(part.contains("worksheets") ? Source.MAX_BYTES : MAX_STRINGS_BYTES)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      boolean more = true;
      while (more && xml.hasNext()) {
        more = xml.next() != XMLStreamConstants.START_ELEMENT || elements.start(xml);
      }
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new InputException("The workbook is damaged: its part " + part + " cannot be read.");
    }
  }

  static boolean is(XMLStreamReader xml, String name) {
    return xml.getLocalName().equals(name);
  }

  static String attribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** The text of a cell or shared string, without its formula and phonetic guides. */
  static String text(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    boolean formula = false;
    boolean isText = "str".equals(attribute(xml, "t"));
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !is(xml, element)) {
      if (xml.isStartElement()) {
        phonetic |= is(xml, "rPh");
        formula |= is(xml, "f");
        if (!phonetic && (is(xml, "t") || is(xml, "v"))) {
          text.append(xml.getElementText());
        }
      }
    }
    return formula && text.isEmpty() && !isText ? Rows.UNSAVED_FORMULA : text.toString();
  }
}
