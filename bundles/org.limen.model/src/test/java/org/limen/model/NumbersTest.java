package org.limen.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.81068, 0.811",
    "9000, 9000",
    "12345.6, 12346",
    "4e-5, 4e-5",
    "-1.2345e12, -1.23e12",
    "Infinity, inf"
  })
  void brief(double value, String text) {
    assertEquals(text, Numbers.brief(value));
  }

  @Test
  void aNumberNearALandmarkIsNotShownAsIt() {
    assertEquals("0.9996", Numbers.apartFrom(0.99961, 1));
    assertEquals("1.00002", Numbers.apartFrom(1.0000213, 1));
  }

  @Test
  void exactTextReadsBack() {
    new SplittableRandom(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertEquals(value, Double.parseDouble(Numbers.exact(value))));
  }
}
