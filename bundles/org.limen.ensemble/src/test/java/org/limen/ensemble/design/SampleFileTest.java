package org.limen.ensemble.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.model.Progress;

class SampleFileTest {
  private static final String CLEAN = "μ,x\n0.5,-2\n1e-3,40\n";
  private static final double[][] ROWS = {{0.5, -2}, {1e-3, 40}};

  @TempDir Path folder;

  private double[][] read(byte[] bytes, long from) throws IOException {
    Path file = Files.write(folder.resolve("sets.csv"), bytes);
    try (Design design = SampleFile.read(file, DesignTest.MODEL, Progress.NONE)) {
      return DesignTest.points(design, from);
    }
  }

  private void assertRefused(String text, String words) {
    String message =
        assertThrows(InputException.class, () -> read(text.getBytes(UTF_8), 0)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void theWayAFileIsSavedChangesNothing() throws IOException {
    for (String text :
        List.of(
            CLEAN,
            "\uFEFFµ,x(0)\r\n0.5,-2\r\n1E-03,40",
            "sep=;\nμ;x\n0,5;−2\n0,001;40\n;\n",
            "μ\tx\t\n.5\t-2.\t\n\n0.001\t+40\t\n",
            "Draws of x\n\n\"μ\", \"x\"\n\"0.5\", \"-2\"\n# more\n 1e-3 , 40 \n",
            "\"\",\"μ\",\"x\"\n\"1\",0.5,-2\n\"2\",0.001,40\n",
            "# μ x\n5.0e-01  -2.0e+00\n1.0e-03   4.0e+01\n",
            CLEAN.replace('\n', '\r'))) {
      assertArrayEquals(ROWS, read(text.getBytes(UTF_8), 0), text);
    }
    assertArrayEquals(ROWS, read(CLEAN.getBytes(UTF_16), 0));
    assertArrayEquals(ROWS, read(("\uFEFF" + CLEAN).getBytes(UTF_16LE), 0));
    assertArrayEquals(ROWS, read(CLEAN.replace('μ', 'µ').getBytes(ISO_8859_1), 0));
  }

  @Test
  void faultsNameTheirLineAndCause() {
    assertRefused("", "names its columns");
    assertRefused("1,2\n3,4\n", "names its columns");
    assertRefused("a,b\n", "no rows");
    assertRefused("a,B\n1,2\n", "line 1: The model has no parameter or state \"B\"");
    assertRefused("a,x,x(0)\n1,2,3\n", "x(0) is given twice");
    assertRefused("a,b\n1,2\n\n3,NA\n", "line 4: b is \"NA\"");
    assertRefused("a,b\n1,2\n#DIV/0!,2\n", "line 3: #DIV/0!");
    assertRefused("a\n1\n#N/A\n", "line 3: #N/A");
    assertRefused("a,b\n1,1e999\n", "not a finite number");
    assertRefused("a,b\n,2\n", "line 2: There is no value for a");
    assertRefused("a,b\n1\n", "no value for b");
    assertRefused("a\n0,5\n", "decimals with a point");
    assertRefused("a,b\n\"1,234\",2\n", "decimals or thousands");
    assertRefused("a;b\n6;1.500\n7;2.000\n", "line 2: b is 1.500, and it is unclear");
    assertRefused("a;b\n1.234;0,5\n", "decimals or thousands");
  }

  @Test
  void numbersReadBackExactlyFromAnyPosition() throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[6000][];
    StringBuilder text = new StringBuilder("a,b,x\n");
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          random.doubles(3).map(u -> Math.scalb(u - 0.5, random.nextInt(-1000, 1000))).toArray();
      text.append(rows[i][0])
          .append(',')
          .append(rows[i][1])
          .append(',')
          .append(rows[i][2])
          .append('\n');
    }
    assertArrayEquals(
        Arrays.copyOfRange(rows, 1234, 6000), read(text.toString().getBytes(UTF_8), 1234));
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNothingElse() throws IOException {
    byte[] alphabet = ",;\"\n\r\t #.-e0(\0\u00ff\u00fe".getBytes(ISO_8859_1);
    Random random = new Random(2);
    int refused = 0;
    for (int i = 0; i < 500; i++) {
      byte[] bytes = "a,b\n0.5,-2\n1e-3,40\n".getBytes(UTF_8);
      for (int k = random.nextInt(4); k >= 0; k--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      try {
        assertTrue(
            Arrays.stream(read(bytes, 0))
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite));
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("sets.csv"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 250);
  }
}
