package org.limen.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntFunction;
import org.limen.model.Progress;
import org.limen.surveillance.reading.CaseReader;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.ReadingListener;

/** Reads case files of a million rows. Run it with {@code -Xmx512m} to check the memory as well. */
public final class CaseFileBenchmark implements Benchmark {
  private static final int ROWS = 1_000_000;
  private static final int PLACES = 1000;
  private static final LocalDate START = LocalDate.of(2001, 1, 7);

  @Override
  public void run(Bench bench) throws Exception {
    Random random = new Random(1);
    bench.report(
        "heap limit",
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getMax() / 1048576.0,
        "MB");
    IntFunction<String> weekly =
        row ->
            START.plusWeeks(row / PLACES) + ",District " + row % PLACES + "," + random.nextInt(300);
    Choices one = Choices.NONE.with(Choice.WHERE, "district=District 7");
    time(bench, "1,000,000 rows, one district of 1000", "date,district,cases", weekly, one);
    time(
        bench,
        "1,000,000 rows, all districts added",
        "date,district,cases",
        weekly,
        Choices.NONE.with(Choice.SUM, "district"));
    time(
        bench,
        "1,000,000 rows with 10 columns of climate",
        "date,district,cases" + ",rain".repeat(10),
        row -> weekly.apply(row) + ("," + random.nextFloat()).repeat(10),
        one);
    time(
        bench,
        "1,000,000 different days",
        "day,cases",
        row -> row + "," + random.nextInt(300),
        Choices.NONE);
  }

  private static void time(
      Bench bench, String label, String header, IntFunction<String> line, Choices choices)
      throws Exception {
    Path file = Files.createTempFile("cases", ".csv");
    try {
      write(file, header, line);
      bench.time(
          label,
          0,
          3,
          () -> new CaseReader(file, choices, ReadingListener.NONE).read(Progress.NONE));
    } finally {
      Files.delete(file);
    }
  }

  private static void write(Path file, String header, IntFunction<String> line) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (int row = 0; row < ROWS; row++) {
        out.write(line.apply(row) + "\n");
      }
    }
  }
}
