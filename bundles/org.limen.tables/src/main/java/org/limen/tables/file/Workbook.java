package org.limen.tables.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.limen.model.InputException;

/** The sheets, shared strings and date styles of an xlsx file (ECMA-376, part 1, section 18). */
public final class Workbook {
  private static final long MAX_PART_BYTES = 1L << 30;
  private static final long MAX_STRINGS_BYTES = 1L << 26;

  private final Path file;
  private final Map<String, String> sheetParts = new LinkedHashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private boolean countsFrom1904;

  /** Handles the element at which the reader stands; returns false to stop. */
  interface Elements {
    boolean start(XMLStreamReader xml) throws XMLStreamException;
  }

  public Workbook(Path file) {
    this.file = file;
    readSheetNames();
    if (sheetParts.isEmpty()) {
      throw new InputException(
          "This is a zip archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
    }
    readDateStyles();
    scan("xl/sharedStrings.xml", xml -> !is(xml, "si") || strings.add(text(xml)));
  }

  public List<String> sheetNames() {
    return List.copyOf(sheetParts.keySet());
  }

  public Rows sheet(String name) {
    return new SheetRows(this, sheetParts.get(name));
  }

  String string(int index) {
    return strings.get(index);
  }

  boolean isDateStyle(int style) {
    return dateStyles.get(style);
  }

  boolean countsFrom1904() {
    return countsFrom1904;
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
            countsFrom1904 |= List.of("1", "true").contains(attribute(xml, "date1904"));
          }
          return true;
        });
  }

  private void readDateStyles() {
    Map<String, String> formats = new HashMap<>();
    int[] style = {-1};
    scan(
        "xl/styles.xml",
        xml -> {
          if (is(xml, "numFmt")) {
            formats.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
          } else if (is(xml, "cellXfs")) {
            style[0] = 0;
          } else if (is(xml, "xf") && style[0] >= 0) {
            String id = attribute(xml, "numFmtId");
            dateStyles.set(style[0]++, isDateFormat(id, formats.get(id)));
          }
          return true;
        });
  }

  private static boolean isDateFormat(String id, String code) {
    if (code == null) {
      return id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-8]");
    }
    String bare = code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").toLowerCase(Locale.ROOT);
    return bare.contains("d") || bare.contains("y");
  }

  /** Streams the elements of one part. A part that is absent has none. */
  void scan(String part, Elements elements) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(part);
      if (entry == null) {
        return;
      }
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      long limit = part.contains("worksheets") ? MAX_PART_BYTES : MAX_STRINGS_BYTES;
      try (InputStream in = new Limited(zip.getInputStream(entry), limit)) {
        XMLStreamReader xml = factory.createXMLStreamReader(in);
        boolean more = true;
        while (more && xml.hasNext()) {
          more = xml.next() != XMLStreamConstants.START_ELEMENT || elements.start(xml);
        }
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
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !is(xml, element)) {
      if (xml.isStartElement()) {
        phonetic |= is(xml, "rPh");
        if (!phonetic && (is(xml, "t") || is(xml, "v"))) {
          text.append(xml.getElementText());
        }
      }
    }
    return text.toString();
  }

  /** Stops a part that unpacks to far more than any real workbook does. */
  private static final class Limited extends FilterInputStream {
    private final long limit;
    private long seen;

    Limited(InputStream in, long limit) {
      super(in);
      this.limit = limit;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      seen += read;
      if (seen > limit) {
        throw new InputException(
            "A part of the workbook unpacks to more than "
                + (limit >> 20)
                + " MB. Save it as CSV.");
      }
      return read;
    }
  }
}
