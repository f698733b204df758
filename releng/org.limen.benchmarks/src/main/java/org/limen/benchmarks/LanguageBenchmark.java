package org.limen.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.exchange.ExportSubject;
import org.limen.exchange.format.ExportFormat;
import org.limen.exchange.sbml.SbmlReader;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

/** Reads models of growing size, as text and as SBML. The editor does the first at each pause. */
public final class LanguageBenchmark implements Benchmark {

  @Override
  public void run(Bench bench) throws Exception {
    for (int patches : new int[] {5, 250, 2500}) {
      String text = patches(patches);
      bench.time(
          "check and outline " + 2 * patches + " states",
          5,
          7,
          () -> ModelParser.check(text, "patches").highlights());
    }
    ExportSubject subject =
        new ExportSubject("", Values.of(ModelParser.parse(patches(250), "patches")), 0, 1, 1);
    Path file = Files.createTempFile("patches", ".xml");
    try {
      Files.writeString(file, ExportFormat.SBML.write(subject, Progress.NONE).text());
      bench.time(
          "import 500 states from SBML, first time", 0, 1, () -> new SbmlReader().read(file));
      bench.time("import 500 states from SBML", 2, 5, () -> new SbmlReader().read(file));
    } finally {
      Files.delete(file);
    }
  }

  private static String patches(int count) {
    String patch =
        "param b# = 0.3\nS#' = g*I# - b#*S#*force\nI#' = b#*S#*force - g*I#\nS#(0) = 1\n";
    return "param g = 0.1\nforce = "
        + IntStream.range(0, count)
            .mapToObj(k -> "I" + k)
            .collect(Collectors.joining(" + ", "", "\n"))
        + IntStream.range(0, count)
            .mapToObj(k -> patch.replace("#", String.valueOf(k)))
            .collect(Collectors.joining());
  }
}
