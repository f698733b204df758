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
  private static final String RING =
      """
      title "Districts on a ring"
      time days
      param n = %d
      index i, j = 1..n
      param a = 0.3, b = 0.4, c = 0.5, r = 1/6, mu = 0.1, T = 7, phi = 0.3 in [0, 1]
      param H[i] = 10000*(2 + sin(i)), m[i] = 1.5 + cos(2*i)
      param P[i, j] = if(i == j, 0.8, if(mod(i - j, n) == 1 or mod(j - i, n) == 1, 0.1, 0))

      present[j] = sum(i, P[i, j]*H[i])
      bitten[j] = a*c*M[j]*sum(i, P[i, j]*I[i])/present[j]
      I[i]' = a*b*(H[i] - I[i])*sum(j, P[i, j]*Z[j]/present[j]) - r*I[i]
      M[j]' = mu*m[j]*H[j] - bitten[j] - mu*M[j]
      Z[j]' = bitten[j] - mu*Z[j]

      I[1](0) = 10
      M[j](0) = m[j]*H[j]
      every T: M[j] = (1 - phi)*M[j]; Z[j] = (1 - phi)*Z[j]
      infected I, Z
      control phi
      """;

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
    for (int size : new int[] {10, 100, 1000}) {
      String text = RING.formatted(size);
      bench.time(
          "read " + size + " indexed districts, first time",
          0,
          1,
          () -> ModelParser.parse(text, "ring"));
      bench.time(
          "read " + size + " indexed districts", 1, 3, () -> ModelParser.parse(text, "ring"));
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
