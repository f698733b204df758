package org.limen.chart.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.limen.chart.Axis;

class TicksTest {
  private static List<Ticks.Tick> labelled(Axis axis, double min, double max, double pixels) {
    Scale scale = new Scale(axis, new Interval(min, max), 0, pixels);
    return Ticks.of(scale, tick -> 50).stream().filter(Ticks.Tick::major).toList();
  }

  private static String labels(Axis axis, double min, double max) {
    return labelled(axis, min, max, 400).stream()
        .map(tick -> tick.label() + (tick.exponent().isEmpty() ? "" : "^" + tick.exponent()))
        .collect(Collectors.joining(" | "));
  }

  @Test
  void linearTicksAreRoundAndEquallyPrecise() {
    assertEquals("−0.2 | 0.0 | 0.2 | 0.4 | 0.6", labels(Axis.linear(""), -0.3, 0.7));
    assertEquals("0 | 5×10^6 | 1×10^7 | 1.5×10^7 | 2×10^7", labels(Axis.linear(""), 0, 2e7));
  }

  @Test
  void logTicksArePowersOfTen() {
    assertEquals("1 | 10 | 100 | 1000", labels(Axis.log(""), 1, 1000));
    assertEquals("10^−6 | 10^−4 | 10^−2 | 10^0 | 10^2", labels(Axis.log(""), 1e-7, 500));
    assertEquals("1 | 2 | 5 | 10 | 20", labels(Axis.log(""), 0.9, 30));
  }

  @Test
  void datesFallOnMonthsWhateverTheLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      long first = LocalDate.of(2012, 12, 20).toEpochDay();
      assertEquals(
          "Jan 2013 | Feb 2013 | Mar 2013 | Apr 2013 | May 2013",
          labels(Axis.dates(""), first, first + 140));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyLabelReadsBackAsItsPosition() {
    Random random = new Random(7);
    for (int trial = 0; trial < 2000; trial++) {
      boolean log = random.nextBoolean();
      double min =
          Math.pow(10, random.nextDouble(-30, 30)) * (log || random.nextBoolean() ? 1 : -1);
      double max = min + Math.abs(min) * Math.pow(10, random.nextDouble(-9, 12));
      List<Ticks.Tick> ticks = labelled(log ? Axis.log("") : Axis.linear(""), min, max, 400);
      assertTrue(ticks.size() >= 2, min + " to " + max);
      for (Ticks.Tick tick : ticks) {
        String text =
            tick.exponent().isEmpty()
                ? tick.label()
                : (tick.label().equals("10") ? "1" : tick.label().replace("×10", ""))
                    + "e"
                    + tick.exponent();
        assertEquals(tick.value(), Double.parseDouble(text.replace('−', '-')));
        assertEquals((min + max) / 2, tick.value(), (max - min) * 0.5001);
      }
    }
  }
}
