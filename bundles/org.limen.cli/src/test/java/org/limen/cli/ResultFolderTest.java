package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.cli.Invocation.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code run --out} leaves in its folder. */
class ResultFolderTest {
  private static final String TABLE = "1-simulate-series.csv";

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("m.model"), "param k = 0, c = 1\nx' = k*c*x^2\nx(0) = 1\n");
    out = folder.resolve("out");
  }

  @Test
  void eachFileSaysWhichVariantItHolds() throws IOException {
    List<String> names = List.of("c +10%", "c -10%", "Без обработки", "São Paulo", "?");
    StringBuilder variants = new StringBuilder();
    for (String name : names) {
      variants.append(
          "[[variant]]\nname = \"%s\"\nvalues = { c = %d }\n"
              .formatted(name, names.indexOf(name) + 2));
    }
    limen("run", scenario("a", variants.toString(), 1), "--out", out).quietly();
    List<String[]> rows =
        index().stream().map(row -> row.split(",")).filter(row -> row[0].endsWith(".csv")).toList();
    for (String name : names) {
      String[] row = rows.stream().filter(each -> each[3].equals(name)).findFirst().orElseThrow();
      int value = names.indexOf(name) + 2;
      assertEquals("c = " + value, row[4]);
      assertTrue(Files.readString(out.resolve(row[0])).endsWith(",1," + value + "\n"), row[0]);
    }
    for (String name : List.of("baseline", "c-plus-10", "c-minus-10", "s-o-paulo", "variant-5")) {
      assertTrue(Files.exists(out.resolve("1-simulate-" + name + "-series.csv")), name);
    }
  }

  @Test
  void twoRunsAtOnceDoNotMix() throws IOException {
    Path scenario = scenario("a", "", 20_000);
    List<CompletableFuture<Invocation>> runs =
        Stream.of(2, 3)
            .map(
                c ->
                    CompletableFuture.supplyAsync(
                        () -> limen("run", scenario, "--set c=" + c + " --out", out),
                        work -> new Thread(work).start()))
            .toList();
    runs.forEach(run -> run.join().quietly());
    List<String> lines = Files.readAllLines(out.resolve(TABLE));
    String c = lines.getLast().split(",")[2];
    assertEquals(20_001, lines.stream().filter(line -> line.endsWith(",1," + c)).count());
    assertTrue(index().stream().allMatch(row -> row.contains("c = " + c)), index().toString());
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(index().size() + 1, files.count());
    }
  }

  @Test
  void aFailureLeavesTheGoodTable() throws IOException {
    Path scenario = scenario("a", "", 5);
    limen("run", scenario, "--out", out).quietly();
    String good = Files.readString(out.resolve(TABLE));
    Invocation failed = limen("run", scenario, "--set k=0.4 --out", out);
    Path partial = out.resolve("1-simulate-series.incomplete.csv");
    assertEquals(1, failed.status());
    assertEquals(good, Files.readString(out.resolve(TABLE)));
    assertEquals(4, Files.readAllLines(partial).size());
    assertTrue(index().getFirst().contains(",earlier run,"), index().toString());

    limen("run", scenario, "--out", out).quietly();
    assertFalse(Files.exists(partial));
  }

  @Test
  void whatAnotherHandWroteIsKept() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("index.csv"), "my own list");
    limen("run", scenario("a", "", 1), "--out", out);
    assertEquals("my own list", Files.readString(out.resolve("index.csv.bak")));

    String first = Files.readString(out.resolve(TABLE));
    limen("run", scenario("b", "", 2), "--out", out);
    assertEquals(first, Files.readString(out.resolve(TABLE + ".bak")));

    Files.writeString(out.resolve(TABLE), "edited");
    limen("run", scenario("b", "", 2), "--out", out);
    assertEquals("edited", Files.readString(out.resolve(TABLE + ".2.bak")));
  }

  private Path scenario(String name, String variants, int end) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".scenario"),
        "model = \"m.model\"\n%s[[analysis]]\nrun = \"simulate\"\nto = %d\noutput = [\"x\", \"c\"]\n"
            .formatted(variants, end));
  }

  private List<String> index() throws IOException {
    return Files.readAllLines(out.resolve("index.csv")).stream().skip(1).toList();
  }
}
