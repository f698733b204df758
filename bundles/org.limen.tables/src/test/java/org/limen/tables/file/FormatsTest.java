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
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import jxl.write.DateTime;
import jxl.write.Label;
import jxl.write.WritableSheet;
import jxl.write.WritableWorkbook;
import jxl.write.WriteException;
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

  private Path xls() throws IOException, WriteException {
    Path file = folder.resolve("rain.xls");
    WritableWorkbook book = jxl.Workbook.createWorkbook(file.toFile());
    WritableSheet sheet = book.createSheet("Rain", 0);
    sheet.addCell(new Label(0, 0, "place"));
    sheet.addCell(new Label(1, 0, "date"));
    sheet.addCell(new Label(2, 0, "rain"));
    sheet.addCell(new Label(0, 1, "São João"));
    sheet.mergeCells(0, 1, 0, 2);
    for (int row = 1; row <= 2; row++) {
      sheet.addCell(
          new DateTime(1, row, new Date((FIRST_DAY + 7 * (row - 1)) * 86_400_000), DateTime.GMT));
      sheet.addCell(new jxl.write.Number(2, row, row == 1 ? 1.234 : 20));
    }
    book.write();
    book.close();
    return file;
  }

  @Test
  void everyFormatGivesTheSameTable() throws IOException, WriteException {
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
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException, WriteException {
    Random random = new Random(1);
    for (byte[] whole :
        List.of(Files.readAllBytes(xls()), EXCEL_XML.getBytes(StandardCharsets.UTF_8))) {
      int refused = 0;
      for (int i = 0; i < 200; i++) {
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
