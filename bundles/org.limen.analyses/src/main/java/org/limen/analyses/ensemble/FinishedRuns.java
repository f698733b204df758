package org.limen.analyses.ensemble;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.limen.ensemble.Ensemble;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.output.Evaluation;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.scenario.print.Csv;
import org.limen.tables.file.TextStream;

/** Reads the table that {@code merge} wrote, in place of making a design's runs again. */
final class FinishedRuns {
  private static final String REMEDY = " Give the same options as the shards had.";

  /** Machines may differ in the last digits of a quantile. */
  private static final double SAME_INPUT = 1e-9;

  private FinishedRuns() {}

  static void read(
      Path file,
      Design design,
      List<String> columns,
      Ensemble.Listener listener,
      Progress progress) {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(TextStream.open(file))) {
      Iterator<CsvRecord> rows = reader.iterator();
      String header = Csv.header(columns);
      if (!rows.hasNext() || !Csv.header(rows.next().getFields()).equals(header)) {
        throw new InputException(file + " must have the columns " + header.strip() + "." + REMEDY);
      }
      Design.Points points = design.from(0);
      double[] point = new double[design.factors().size()];
      long run = 0;
      for (; run < design.size() && rows.hasNext(); run++) {
        points.next(point);
        listener.accept(run, point, outputs(rows.next(), point, file));
        progress.checkCancelled();
      }
      if (run < design.size() || rows.hasNext()) {
        throw new InputException(file + " must have " + design.size() + " runs." + REMEDY);
      }
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + TextFiles.reason(e) + ".", e);
    } catch (CsvParseException | UncheckedIOException e) {
      throw new InputException(file + " is not a table that limen merge wrote.", e);
    }
  }

  private static Evaluation outputs(CsvRecord row, double[] point, Path file) {
    String place = file + ", line " + row.getStartingLineNumber() + ": ";
    double[] numbers;
    try {
      numbers =
          row.getFields().stream()
              .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
              .toArray();
    } catch (NumberFormatException e) {
      throw new InputException(place + "A cell is not a number.", e);
    }
    for (int j = 0; j < point.length; j++) {
      if (!(Math.abs(numbers[j] - point[j]) <= SAME_INPUT * Math.abs(point[j]))) {
        throw new InputException(place + "These are not the inputs of this study." + REMEDY);
      }
    }
    return Evaluation.of(
        Arrays.copyOfRange(numbers, point.length, numbers.length),
        "It has no result in " + file + "; its shard's warnings say why.");
  }
}
