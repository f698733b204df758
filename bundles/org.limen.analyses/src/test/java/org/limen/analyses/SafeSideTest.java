package org.limen.analyses;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafeSideTest {
  @ParameterizedTest
  @CsvSource({
    "BELOW, 1.9569, 7, 1.95",
    "ABOVE, 1.9511, 0, 1.96",
    "ABOVE, -1.9569, 0, -1.95",
    "ABOVE, 0.50000000001, 0, 0.5",
    "ABOVE, 0.99961, 1, 0.9997",
    "ABOVE, 0.29951, 0.3, 0.2996",
    "ABOVE, 12345.2, 0, 12346"
  })
  void roundsToItsSideAndShortOfALandmark(
      SafeSide side, double value, double landmark, String expected) {
    assertEquals(expected, side.text(value, landmark));
  }
}
