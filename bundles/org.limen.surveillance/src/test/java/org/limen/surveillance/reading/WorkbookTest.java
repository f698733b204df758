package org.limen.surveillance.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.surveillance.Read;

class WorkbookTest {
  private static final String BOOK = "xl/workbook.xml";
  private static final String NOTES = "xl/worksheets/a.xml";
  private static final String COUNTS = "xl/worksheets/b.xml";

  private final Map<String, String> parts =
      new HashMap<>(
          Map.of(
              BOOK,
              "<workbook xmlns:r='r'><workbookPr/><sheets><sheet name='Notes' r:id='1'/><sheet name='Counts' r:id='2'/></sheets></workbook>",
              "xl/_rels/workbook.xml.rels",
              "<R><Relationship Id='1' Target='worksheets/a.xml'/><Relationship Id='2' Target='/xl/worksheets/b.xml'/></R>",
              "xl/styles.xml",
              "<s><numFmt numFmtId='164' formatCode='dd/mm/yyyy'/><numFmt numFmtId='165' formatCode='[Red]0\" days\"'/>"
                  + "<cellXfs><xf numFmtId='165'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></s>",
              "xl/sharedStrings.xml",
              "<sst><si><r><t>ca</t></r><r><t>ses</t></r><rPh><t>x</t></rPh></si></sst>",
              NOTES,
              "<w><row><c t='inlineStr'><is><t>Version</t></is></c><c><v>2</v></c></row></w>",
              COUNTS,
              """
              <w><row r='3'><c r='B3' t='inlineStr'><is><t>date</t></is></c><c r='D3' t='s'><v>0</v></c></row>
              <row r='4'><c r='B4' s='1'><v>45305</v></c><c r='D4' s='0'><f>6*2</f><v>12</v></c></row>
              <row r='5'><c r='B5' s='2'><v>45312.5</v></c><c r='D5' t='e'><v>#N/A</v></c></row>
              <row r='6'><c r='B6' s='2'><v>45319</v></c><c r='D6'><v>1.234</v></c></row></w>"""));

  @TempDir private Path folder;

  private Path write() throws IOException {
    Path file = folder.resolve("counts.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private String refusal() {
    return assertThrows(InputException.class, () -> new Read(write())).getMessage();
  }

  @Test
  void findsTheSheetAndReadsEachKindOfCell() throws IOException {
    assertEquals("2024-01-14 week 12 _ 1.234", new Read(write()).brief());
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    parts.put(BOOK, parts.get(BOOK).replace("<workbookPr", "<workbookPr date1904='1'"));
    assertEquals("2028-01-15", new Read(write()).series().timeline().start(0));
  }

  @Test
  void twoTablesNeedAChoice() throws IOException {
    parts.put(NOTES, parts.get(COUNTS).replace(">12<", ">7<"));
    assertTrue(refusal().contains("--sheet Notes"));
    assertEquals(7, new Read(write(), "sheet 1").series().count(0));
    assertEquals(12, new Read(write(), "sheet counts").series().count(0));
  }

  @Test
  void entitiesAreNotExpanded() {
    parts.put(
        COUNTS, "<!DOCTYPE w [<!ENTITY n '12'>]>" + parts.get(COUNTS).replace(">12<", ">&n;<"));
    assertTrue(refusal().contains("damaged"));
  }

  @Test
  void damagedWorkbooksNeverCrash() throws IOException {
    byte[] whole = Files.readAllBytes(write());
    Path cut = Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
    assertThrows(InputException.class, () -> new Read(cut));
    Random random = new Random(2);
    List<String> names = parts.keySet().stream().sorted().toList();
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      String name = names.get(random.nextInt(names.size()));
      String intact = parts.get(name);
      int at = random.nextInt(intact.length());
      parts.put(
          name,
          intact.substring(0, at)
              + List.of("", "-", "99999999999", "ZZZZ", "<").get(random.nextInt(5))
              + intact.substring(at + 1));
      try {
        assertTrue(new Read(write()).series().size() > 0);
      } catch (InputException e) {
        refused++;
      }
      parts.put(name, intact);
    }
    assertTrue(refused > 50);
  }
}
