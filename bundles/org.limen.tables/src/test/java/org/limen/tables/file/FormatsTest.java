package org.limen.tables.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.DataFile;

class FormatsTest {
  private static final String EXCEL_XML =
      """
      <?xml version="1.0"?><Workbook><Worksheet ss:Name="Rain"><Table>
      <Row><Cell><Data ss:Type="String">place</Data></Cell><Cell><Data ss:Type="String">date</Data></Cell>
      <Cell ss:Index="4"><Data ss:Type="String">rain</Data></Cell></Row>
      <Row><Cell ss:MergeDown="1"><Data ss:Type="String">S&#227;o Jo&atilde;o</Data></Cell>
      <Cell><Data ss:Type="DateTime">2024-01-07T00:00:00.000</Data></Cell><Cell/><Cell><Data ss:Type="Number">1.234</Data></Cell></Row>
      <Row><Cell ss:Index="2"><Data ss:Type="DateTime">2024-01-14T00:00:00.000</Data></Cell><Cell ss:Index="4"><Data ss:Type="Number">20</Data></Cell></Row>
      </Table></Worksheet></Workbook>""";
  private static final long FIRST_DAY = LocalDate.of(2024, 1, 7).toEpochDay();

  @TempDir private Path folder;

  private static void assertHoldsTheRain(Path file) {
    DataFile data = DataFile.open(file, warning -> assertEquals("", warning), Progress.NONE);
    assertEquals(List.of("São João", "São João"), data.texts("place"));
    assertArrayEquals(new double[] {FIRST_DAY, FIRST_DAY + 7}, data.times().starts());
    assertArrayEquals(new double[] {1.234, 20}, data.numbers("rain"));
  }

  /** Its second sheet has texts that run over several records, in both widths. */
  private static Path xls() {
    return Path.of(
        System.getProperty("limen.bundles"), "org.limen.tables/src/test/resources/rain.xls");
  }

  @Test
  void textsMayRunOverRecords() {
    List<String> texts = new ArrayList<>();
    Workbook.open(Source.of(xls()))
        .orElseThrow()
        .sheet("Notes")
        .walk((line, cells) -> texts.add(cells.getFirst()));
    assertEquals(List.of("a".repeat(9000), "é".repeat(100) + "登".repeat(5000), "end"), texts);
  }

  @Test
  void everyFormatGivesTheSameTable() throws IOException {
    assertHoldsTheRain(xls());
    assertHoldsTheRain(Files.writeString(folder.resolve("xml.xls"), EXCEL_XML));
    Path packed = folder.resolve("rain.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(
          "place,date,rain\nSão João,2024-01-07,1.234\nSão João,2024-01-14,20\n"
              .getBytes(StandardCharsets.UTF_8));
    }
    assertHoldsTheRain(packed);
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
    Random random = new Random(1);
    for (byte[] whole :
        List.of(Files.readAllBytes(xls()), EXCEL_XML.getBytes(StandardCharsets.UTF_8))) {
      int refused = 0;
      for (int i = 0; i < 500; i++) {
        byte[] bytes = whole.clone();
        for (int edits = 1 + whole.length / 300; edits > 0; edits--) {
          bytes[random.nextInt(bytes.length)] = (byte) "<>/\"09\0\1".charAt(random.nextInt(8));
        }
        try {
          assertTrue(
              DataFile.open(
                          Files.write(folder.resolve("damaged"), bytes),
                          warning -> {},
                          Progress.NONE)
                      .numbers("rain")
                      .length
                  > 0);
        } catch (InputException e) {
          refused++;
        }
      }
      assertTrue(refused > 0);
    }
  }
}
