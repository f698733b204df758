package org.limen.exchange.xpp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.exchange.Runs;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.solver.Grid;

/** Runs files in XPPAUT itself, where Debian's package is installed. */
class XppautTest {
  private static final Path PROGRAM = Path.of("/usr/bin/xppaut");
  private static final Path EXAMPLES = Path.of("/usr/share/doc/xppaut/examples/ode");

  /** XPPAUT finds an event, and a delayed value, only to within one of its fixed steps. */
  private static final double AGREEMENT = 2e-3;

  @TempDir Path folder;

  @BeforeEach
  void needsXppaut() {
    assumeTrue(Files.isExecutable(PROGRAM), "Skipped: XPPAUT is not installed");
  }

  @Test
  void randomFormulasHaveXppautsValues() throws IOException, InterruptedException {
    Random random = new Random(7);
    List<String> formulas = Stream.generate(() -> formula(random, 3)).limit(400).toList();
    StringBuilder file = new StringBuilder("par a=0.7,B=2\nx'=0\ninit X=1.5\n");
    IntStream.range(0, formulas.size())
        .forEach(i -> file.append("aux f" + i + "=" + formulas.get(i) + "\n"));
    double[] theirs = xppaut(file.toString(), 1).getFirst();
    List<String> names = IntStream.range(0, formulas.size()).mapToObj(i -> "f" + i).toList();
    double[] ours = Runs.rows(translated(file.toString()), Grid.every(1, 0, 1), names).getFirst();
    int compared = 0;
    for (int i = 0; i < ours.length; i++) {
      if (Math.abs(ours[i]) < 1e30) {
        assertEquals(theirs[i + 2], ours[i], 1e-5 * (1 + Math.abs(ours[i])), formulas.get(i));
        compared++;
      }
    }
    assertTrue(compared > 300, compared + " compared");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "par k=1\nx'=1\ny'=0\nz'=0\nw'=0\nu'=k\nf=x*2\ng(q)=q+x\nglobal 1 x-1.03 {x=-5;y=x;k=7;z=k;w=f;u=g(0)}",
        "x'=-1\ny'=0\ninit x=2\nglobal 1 x-1 {y=1}\nglobal -1 {x-0.53} {y=y+2}",
        "par p=0.3,per=0.7713,next=0.3705\ns'=1-s\nglobal 1 t-next {s=(1-p)*s;next=next+per}",
        "par per=0.93\ns'=1-s\nc'=1\ninit c=0.2\nglobal 1 c-per {s=s/2;c=0}",
        "s'=-s\nglobal 0 t {s=3}\nglobal 1 t-1.27 {s=s+1}",
        "x'=-delay(x,1)\ninit x=1\n@ delay=2",
        "x'=-delay(x,1)\nx(0)=1\n@ delay=2",
        "par a=2\nx'=-delay(X,1.5)+y\ny'=-y\nx(0)=2+a*t\ny(0)=a\n@ delay=2",
        "number c=2\n!d=c^2\npar a=1/7\nF(u,T)=if(u>T)then(-u/9)else(d)\ndX/dT=f(x,a) \\\n -heav(t-3)/2\nx(0)=3",
        "par n=3\nu[1..3]'=-[j]*u[j]+sum(0,n-1)of(shift(u1,i'))/4\ninit u[1..3]=1\n%[1..2]\nv[j]'=u[j+1]-v[j]\n%"
      })
  void eventsDelaysAndArraysRunAlike(String file) throws IOException, InterruptedException {
    assertAgrees(file, 4);
  }

  @Test
  void debiansExamplesRunAlikeOrAreRefusedByName() throws IOException, InterruptedException {
    assumeTrue(Files.isDirectory(EXAMPLES), "Skipped: XPPAUT's examples are not installed");
    int agreed = 0;
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".ode")).sorted().toList()) {
        String text = TextFiles.read(file);
        // One starts later than 0, and another is a test of a bracket that is left open.
        if (!text.contains("t0=.01") && !file.endsWith("tstar.ode")) {
          try {
            assertAgrees(text, 1);
            agreed++;
          } catch (InputException refused) {
            assertTrue(refused.getMessage().contains("does not support"), file + ": " + refused);
          }
        }
      }
    }
    assertTrue(agreed >= 60, agreed + " agree");
  }

  private void assertAgrees(String file, double total) throws IOException, InterruptedException {
    Values values = translated(file);
    List<String> states =
        new OdeFile(file).all(OdeFile.Kind.STATE).stream().map(OdeFile.Declared::name).toList();
    List<double[]> ours = Runs.rows(values, Grid.every(total / 10, 0, total), states);
    List<double[]> theirs = xppaut(file, total);
    assertEquals(ours.size(), theirs.size(), "rows");
    for (int column = 0; column < states.size(); column++) {
      int at = column;
      double size = ours.stream().mapToDouble(row -> Math.abs(row[at])).max().orElseThrow();
      // At the start, XPPAUT shows the state before an event.
      for (int row = 1; row < ours.size(); row++) {
        assertEquals(
            theirs.get(row)[column + 1],
            ours.get(row)[column],
            AGREEMENT * size + 1e-7,
            states.get(column) + ", row " + row);
      }
    }
  }

  private static Values translated(String file) {
    return Runs.values(new OdeTranslator(file).translate().text());
  }

  /** Eleven rows of the time, the states and the aux quantities. */
  private List<double[]> xppaut(String file, double total)
      throws IOException, InterruptedException {
    String body =
        file.split("(?mi)^\\s*d[a-z]*\\s*$", 2)[0].replaceAll("(?m)^(only|set) (.*\\\\\\R)*.*", "");
    Files.writeString(
        folder.resolve("m.ode"),
        body
            + "\n@ meth=rungekutta,t0=0,trans=0,bounds=1e30,poimap=off,output=m.dat,maxstor=100,nout=400,njmp=400,total="
            + total
            + ",dt="
            + total / 4000
            + "\ndone\n");
    Files.deleteIfExists(folder.resolve("m.dat"));
    Process process =
        new ProcessBuilder(PROGRAM.toString(), "m.ode", "-silent")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertTrue(process.waitFor(1, TimeUnit.MINUTES), "XPPAUT did not end");
    } finally {
      process.destroy();
    }
    assertTrue(
        Files.exists(folder.resolve("m.dat")),
        "XPPAUT refused it: " + TextFiles.read(folder.resolve("log")).lines().toList().getLast());
    return Files.readAllLines(folder.resolve("m.dat")).stream()
        .map(
            line ->
                Arrays.stream(line.strip().split(" +"))
                    .mapToDouble(
                        cell -> cell.matches(".*(nan|inf)") ? Double.NaN : Double.parseDouble(cell))
                    .toArray())
        .toList();
  }

  private static String formula(Random random, int depth) {
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? "-" : "").append(operand(random, depth));
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(pick(random, "+ - * /b+ /3* ^ ** < > <= >= == & | + - *"))
          .append(operand(random, depth));
    }
    return text.toString();
  }

  private static String operand(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(14)) {
      case 1 -> "(" + formula(random, depth - 1) + ")";
      case 2 ->
          pick(random, "heav sign flr abs ATAN tanh cos") + "(" + formula(random, depth - 1) + ")";
      case 3 ->
          pick(random, "max min atan2 mod")
              + "("
              + formula(random, depth - 1)
              + ","
              + pick(random, "a b (-3) 0.37")
              + ")";
      case 4 ->
          "if("
              + formula(random, depth - 1)
              + ")then("
              + formula(random, 0)
              + ")else("
              + formula(random, 0)
              + ")";
      case 5 -> "(not(" + formula(random, depth - 1) + ")" + pick(random, "+1 *2 ^0 <1") + ")";
      default -> pick(random, "a b x A 2 3 .5 1e-1 pi 1");
    };
  }

  private static String pick(Random random, String words) {
    String[] all = words.split(" ");
    return all[random.nextInt(all.length)];
  }
}
