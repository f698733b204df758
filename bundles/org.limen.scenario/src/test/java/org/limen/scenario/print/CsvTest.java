package org.limen.scenario.print;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.limen.scenario.Data;
import org.limen.scenario.Row;

class CsvTest {
  private static String line(Row row) {
    StringBuilder text = new StringBuilder();
    Csv.append(row, text);
    return text.toString();
  }

  @Test
  void numbersAreShortAndMissingOnesEmpty() {
    assertEquals(
        "3,0,0.25,1e-5,1.5e20,,\n",
        line(Row.of(3, -0.0, 0.25, 1e-5, 1.5e20, Double.NaN, Double.POSITIVE_INFINITY)));
    assertEquals("\"\"\n", line(Row.of(Double.NaN)));
  }

  @Test
  void everyNumberReadsBackExactly() {
    new Random(1)
        .longs(20_000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(number -> assertEquals(number, Double.parseDouble(line(Row.of(number)))));
  }

  @Test
  void textStaysText() {
    List<Data> cells =
        Stream.of("=1+1", " @x", "-5", "a,b", "say \"no\"", "two\nlines").map(Data::of).toList();
    assertEquals("'=1+1,' @x,-5,\"a,b\",\"say \"\"no\"\"\",\"two\nlines\"\n", line(Row.of(cells)));
  }
}
