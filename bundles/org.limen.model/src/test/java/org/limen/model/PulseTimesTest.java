package org.limen.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.text.ModelParser;

class PulseTimesTest {
  @ParameterizedTest
  @CsvSource({
    "every 7 until 30, 28, 28",
    "every 7 from 3 times 2, 10, 10",
    "every 0.1 until 0.3, 0.3, 0.3",
    "every 7 from 10 until 5, NaN, 0",
    "every 7 times 0, NaN, 0",
    "every 7 from 100, NaN, 100"
  })
  void theCampaignEndsWithItsLastFiring(String schedule, double end, double regular) {
    Values values = Values.of(ModelParser.parse("x' = -x\n" + schedule + ": x = x + 1", "test"));
    assertEquals(end, PulseTimes.campaignEnd(values).orElse(Double.NaN), 1e-12);
    assertEquals(regular, PulseTimes.regularFrom(values), 1e-12);
  }
}
