package org.limen.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.cell.Step;

/** In the texts, a tilde ends a line. */
class DataFileTest {
  private final List<String> warnings = new ArrayList<>();

  @TempDir private Path folder;

  private DataFile open(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), text.replace('~', '\n'));
    return DataFile.open(file, warnings::add, Progress.NONE);
  }

  private DataFile published(String name) {
    Path file = Path.of(System.getProperty("limen.shared", "."), "data", name);
    assumeTrue(Files.exists(file), "Skipped: the public data file " + name + " is absent");
    return DataFile.open(file, warnings::add, Progress.NONE);
  }

  private static double day(String date) {
    return LocalDate.parse(date).toEpochDay();
  }

  @Test
  void aTableOfNamesNeedsNoNumbers() throws IOException {
    List<String> names = List.of("San Juan", "Ponce");
    assertEquals(names, open("name~San Juan~Ponce").texts("Name"));
    assertEquals(
        names, open("Towns of the island~~name;coast~San Juan;north~Ponce;south").texts("name"));
    assertEquals(names, open("name,size~San Juan,NA~Ponce,3~Source: made up").texts("name"));
  }

  @Test
  void rowsOfUnitsAndTotalsAreNoItems() throws IOException {
    assertEquals(
        List.of("a", "b"),
        open("name,size,rain~,(people),(mm)~a,1,5~b,2,6~Total,3,11").texts("name"));
  }

  @Test
  void aMatrixMayHaveNumbersOrNothingOnItsEdges() throws IOException {
    assertEquals(List.of("column 1", "1", "2"), open(",1,2~1,0.9,0.1~2,0.2,0.8").names());
    assertArrayEquals(new double[] {0.1, 0.8}, open(";a;b~a;0,9;0,1~b;0,2;0,8").numbers("b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,x~31/01/2024,1~01/02/2024,2|2024-02-01",
        "epi week,x~2024-W01,1~2024-W02,2|2024-01-07",
        "month,x~2024-01,1~2024-02,2|2024-02-01",
        "ano,mes,x~2023,dezembro,1~2024,janeiro,2|2024-01-01",
        "YEAR,DOY,x~2024,59,1~2024,60,2|2024-02-29",
        "Year,x~1990,1~1999,2|1999-01-01"
      })
  void aRowStandsAtItsFirstDay(String text, String second) throws IOException {
    DataFile.Times times = open(text).times();
    assertTrue(times.dated());
    assertEquals(day(second), times.starts()[1]);
  }

  @Test
  void timesMayBePlainNumbers() throws IOException {
    DataFile.Times times = open("t,x~0,1~0.25,2").times();
    assertFalse(times.dated());
    assertArrayEquals(new double[] {0, 0.25}, times.starts());
  }

  @Test
  void faultsNameTheFileAndNoOption() throws IOException {
    DataFile typo = open("t,x~0,1~1,2o");
    assertEquals(
        "data.csv, line 3: '2o' in the column 'x' is not a number.",
        assertThrows(InputException.class, () -> typo.numbers("x")).getMessage());
    DataFile marks = open("t;x~0;1.500~1;2.000");
    String message = assertThrows(InputException.class, () -> marks.numbers("x")).getMessage();
    assertTrue(message.contains("'1.500'") && !message.contains("--"), message);
    assertArrayEquals(new double[] {12_000, 800}, open("n,x~a,\"12,000\"~b,800").numbers("x"));
    assertEquals(1, warnings.size());
  }

  @Test
  void aWeatherStation() {
    DataFile station = published("weather/SanJuanRQW00011641.csv");
    double[] days = station.times().starts();
    double[] rain = station.observations("PRCP");
    assertEquals(21_623, station.rows());
    assertEquals(
        2275.1,
        IntStream.range(0, days.length)
            .filter(i -> days[i] >= day("2010-01-01") && days[i] < day("2011-01-01"))
            .mapToDouble(i -> rain[i])
            .sum(),
        1e-6);
    assertEquals(
        8517,
        Arrays.stream(published("weather/IquitosPE000084377.csv").observations("TAVG"))
            .filter(Double::isNaN)
            .count());
  }

  @Test
  void publishedTablesOfPlaces() {
    assertEquals(1.25006, published("places/brazil-contacts.csv").numbers("30-34")[0]);
    assertEquals(14_475.093, published("places/brazil-ages-2020.csv").numbers("age0")[0]);
    assertEquals(Optional.of(Step.MONTH), published("places/vietnam_monthly.csv").times().step());
    assertEquals(
        day("2000-01-09"), published("weather/singapore-cases-climate.csv").times().starts()[1]);
    assertEquals(List.of(), warnings);
  }
}
