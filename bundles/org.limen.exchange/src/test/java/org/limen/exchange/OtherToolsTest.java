package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.limen.exchange.format.ExportFormat;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.solver.Grid;

/** Runs the exports in R, Python and LaTeX themselves. A tool that is not installed is skipped. */
class OtherToolsTest {

  private static final Map<String, Optional<String>> FOUND = new ConcurrentHashMap<>();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void deSolveAgreesWithLimen(ExportSubject subject) throws IOException, InterruptedException {
    assertAgrees(
        subject,
        run(
            subject,
            ExportFormat.R,
            tool("R with deSolve", List.of("-e", "library(deSolve)"), "Rscript")));
  }

  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void sciPyAgreesWithLimen(ExportSubject subject) throws IOException, InterruptedException {
    String python =
        tool("Python with SciPy", List.of("-c", "import scipy"), "python3", "/usr/bin/python3");
    assertAgrees(subject, run(subject, ExportFormat.PYTHON, python));
  }

  @ParameterizedTest
  @MethodSource("org.limen.exchange.Samples#all")
  void latexCompilesAndStaysOnThePage(ExportSubject subject)
      throws IOException, InterruptedException {
    String log =
        run(
            subject,
            ExportFormat.LATEX,
            tool("pdfLaTeX", List.of("--version"), "pdflatex"),
            "-interaction=nonstopmode");
    assertTrue(log.contains("Output written"), log);
    assertFalse(log.contains("Overfull"), log);
  }

  private static void assertAgrees(ExportSubject subject, String csv) {
    List<String> columns = new ArrayList<>(List.of("t"));
    columns.addAll(subject.values().model().stateNames());
    assertEquals(String.join(",", columns), csv.lines().findFirst().orElseThrow());
    List<double[]> rows =
        csv.lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    Runs.assertSameRows(
        Runs.rows(subject.values(), Grid.every(subject.step(), 0, subject.to()), columns),
        rows,
        1e-6);
  }

  private String run(ExportSubject subject, ExportFormat format, String... program)
      throws IOException, InterruptedException {
    Path script =
        Files.writeString(
            folder.resolve("model." + format.extension()),
            format.write(subject, Progress.NONE).text());
    List<String> command = new ArrayList<>(List.of(program));
    command.add(script.toString());
    int status = execute(command);
    String output = TextFiles.read(folder.resolve("output"));
    assertEquals(0, status, output);
    return output;
  }

  private String tool(String name, List<String> probe, String... programs) {
    Optional<String> program =
        FOUND.computeIfAbsent(
            name,
            key -> Stream.of(programs).filter(candidate -> works(candidate, probe)).findFirst());
    assumeTrue(program.isPresent(), "Skipped: " + name + " is not installed");
    return program.orElseThrow();
  }

  private boolean works(String program, List<String> probe) {
    try {
      return execute(Stream.concat(Stream.of(program), probe.stream()).toList()) == 0;
    } catch (IOException | InterruptedException absent) {
      return false;
    }
  }

  private int execute(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), command + " did not end");
      return process.exitValue();
    } finally {
      process.destroy();
    }
  }
}
