package org.limen.tables.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @Test
  void theLastDayOfALongIsoYear() {
    assertEquals(LocalDate.of(2021, 1, 3).toEpochDay(), Dates.parse("2020-W53-7", Dates.Order.YMD));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2013-W60-1", "2013-W00-1", "2014-W53-1", "2013-02-30"})
  void aDayThatDoesNotExistIsNoDate(String cell) {
    assertFalse(Dates.isDate(cell));
  }
}
