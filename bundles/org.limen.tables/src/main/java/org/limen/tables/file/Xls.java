package org.limen.tables.file;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jxl.Cell;
import jxl.DateCell;
import jxl.NumberCell;
import jxl.Range;
import jxl.Sheet;
import jxl.WorkbookSettings;
import jxl.read.biff.BiffException;
import org.limen.model.InputException;
import org.limen.model.Numbers;

/** A workbook of Excel 95 to 2003. */
final class Xls implements Workbook {
  /** The library holds the file, and an object for each cell, in memory. */
  private static final long MAX_BYTES = 40L << 20;

  private final Map<String, Rows> sheets = new LinkedHashMap<>();

  Xls(Source source) {
    WorkbookSettings settings = new WorkbookSettings();
    settings.setSuppressWarnings(true);
    settings.setGCDisabled(true);
    settings.setDrawingsDisabled(true);
    settings.setNamesDisabled(true);
    settings.setEncoding("windows-1252");
    try (InputStream in = source.open(MAX_BYTES)) {
      jxl.Workbook book = jxl.Workbook.getWorkbook(in, settings);
      for (int i = 0; i < book.getNumberOfSheets(); i++) {
        Sheet sheet = book.getSheet(i);
        sheets.put(sheet.getName(), rows(sheet));
      }
      if (sheets.isEmpty()) {
        throw new InputException("The workbook has no sheets.");
      }
    } catch (InputException explained) {
      throw explained;
    } catch (IOException | BiffException | RuntimeException e) {
      // The library meets damage with whatever exception its arithmetic throws.
      throw new InputException(
          "This workbook has a password or is damaged. Open it, and save it as xlsx or CSV.", e);
    }
  }

  private static Rows rows(Sheet sheet) {
    StoredRows rows = new StoredRows();
    for (int row = 0; row < sheet.getRows(); row++) {
      for (Cell cell : sheet.getRow(row)) {
        rows.put(row + 1, cell.getColumn(), text(cell));
      }
    }
    for (Range range : sheet.getMergedCells()) {
      Cell first = range.getTopLeft();
      rows.merged()
          .add(
              new MergedCells.Range(
                  first.getColumn(), first.getRow() + 1, range.getBottomRight().getRow() + 1));
    }
    return rows;
  }

  private static String text(Cell cell) {
    return switch (cell) {
      case DateCell date ->
          LocalDate.ofInstant(date.getDate().toInstant(), ZoneOffset.UTC).toString();
      case NumberCell number -> Rows.storedNumber(Numbers.exact(number.getValue()));
      default ->
          cell.getType() == jxl.CellType.ERROR || cell.getType() == jxl.CellType.FORMULA_ERROR
              ? "#N/A"
              : cell.getContents();
    };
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
