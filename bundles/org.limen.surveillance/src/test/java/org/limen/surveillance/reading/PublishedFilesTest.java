package org.limen.surveillance.reading;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.surveillance.PublicData.SINGAPORE;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.model.InputException;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.PublicData;
import org.limen.surveillance.Read;
import org.limen.tables.table.Choice;

/** Files as ministries publish them, against totals that were computed separately. */
class PublishedFilesTest {
  private static Read read(String name, String... chosen) {
    return new Read(PublicData.file(name), chosen);
  }

  private static void assertAsks(String name, String... words) {
    Path file = PublicData.file(name);
    String message = assertThrows(InputException.class, () -> new Read(file)).getMessage();
    for (String word : words) {
      assertHas(message, word);
    }
  }

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  private static double[] yearTotals(CaseSeries series, int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToDouble(
            year ->
                IntStream.of(series.reported(series.timeline().all()))
                    .filter(i -> series.timeline().year(i) == year)
                    .mapToDouble(series::count)
                    .sum())
        .toArray();
  }

  @Test
  void singapore() {
    assertAsks(SINGAPORE, "'disease'", "'Dengue Fever'", "--where");
    Read dengue = read(SINGAPORE, "where disease=Dengue Fever");
    assertEquals("2012-W01:2020-W36 453 119554", dengue.summary());
    assertEquals("2012-01-01", dengue.series().timeline().start(0));
    assertHas(dengue.decision(Choice.CALENDAR).reason(), "2014-W53");
    assertEquals("", dengue.warnings());
    assertArrayEquals(
        new double[] {4602, 22101, 18306, 11291}, yearTotals(dengue.series(), 2012, 2015));
    assertHas(read(SINGAPORE, "where disease=dengue haemorrhagic fever").summary(), " 359");
    assertHas(read(SINGAPORE, "where disease=Measles").warnings(), "No count for 1 week");
    assertHas(
        read(SINGAPORE, "where disease=Dengue Fever", "where disease=Dengue Haemorrhagic Fever")
            .summary(),
        " 119913");
  }

  @Test
  void anUnlabelledTotalRow() {
    Read read = read("singapore/dengue-only-user-edited-with-total-row.csv");
    assertEquals("2012-W01:2019-W52 417 91381", read.summary());
    assertHas(read.notes(), "agrees");
  }

  @Test
  void twoCitiesWithCalendarYearsBesideIsoWeeks() {
    String name = "surveillance/dengai-san-juan-iquitos.csv";
    assertAsks(name, "'city'", "'sj', 'iq'");
    Read sanJuan = read(name, "where city=sj");
    assertEquals("1990-W18:2008-W17 936 31993", sanJuan.summary());
    assertEquals("iso", sanJuan.decision(Choice.CALENDAR).value());
    assertEquals(30, sanJuan.series().count(sanJuan.series().timeline().period("1992-W53", false)));
    assertEquals(22, sanJuan.series().count(sanJuan.series().timeline().period("1993-W52", false)));
    assertEquals("2000-W26:2010-W25 520 3934", read(name, "where city=iq").summary());
  }

  @Test
  void newestFirstWithOneWrongDate() {
    Read read = read("surveillance/infodengue-fortaleza.csv");
    assertEquals("2014-W01:2025-W01 575 271916", read.summary());
    assertEquals(575, read.series().size());
    assertHas(read.warnings(), "2018-04-04 as the week from 2018-04-08");
  }

  @Test
  void yearOnlyInTheTitle() {
    Read read = read("surveillance/tabnet-brazil-dengue-2025.csv");
    assertEquals("2025-W01:2025-W53 53 1663284", read.summary());
    assertEquals("2024-12-29", read.series().timeline().start(0));
    assertHas(read.notes(), "agrees");
  }

  @Test
  void wideWithUnknownWeeks() {
    String name = "surveillance/tabnet-zika-2016-wide.csv";
    Read read = read(name);
    assertEquals("2016-W01:2016-W52 52 20501", read.summary());
    assertHas(read.warnings(), "32 cases have no date or week");
    assertEquals(
        "2016-W01:2016-W52 52 2", read(name, "where municipio de residencia=Abaeté").summary());
  }

  @Test
  void districtsInSaturdayWeeks() {
    String name = "surveillance/sri-lanka-districts-2023.csv";
    assertAsks(name, "--sum district");
    assertEquals("2022-W52:2023-W51 52 71475", read(name, "sum district").summary());
    Read colombo = read(name, "where district=Colombo");
    assertEquals("2022-W52:2023-W51 52 12959", colombo.summary());
    assertHas(colombo.warnings(), "2022-12-24 is 2022-W52, not 2023-W52");
  }

  @Test
  void dailyWithAbsentDays() {
    Read read = read("surveillance/zika-girardot-2015.csv");
    assertEquals("2015-10-19:2016-01-22 93 1936", read.summary());
    assertHas(read.warnings(), "3 days (2015-10-20 to 2015-10-21");
  }

  @Test
  void aWorkbookOfRunningTotals() {
    String name = "surveillance/mexico-dengue-2013-2019.xlsx";
    assertAsks(name, "casos_probables", "casos_confirmados");
    Read read = read(name, "count casos_confirmados");
    assertEquals("yearly", read.decision(Choice.CUMULATIVE).value());
    assertArrayEquals(
        new double[] {40831, 18635, 17724, 12108, 9251, 7320, 25023},
        yearTotals(read.series(), 2013, 2019));
    assertHas(read.summary(), " 287 ");
  }

  @Test
  void yearlyCountsInUtf16() {
    String name = "surveillance/paho-annual-utf16.csv";
    assertAsks(name, "--where");
    Read americas = read(name, "where Region=The Americas", "where Measure Names=Deaths");
    assertHas(americas.summary(), "1980:2023 44 ");
    Read summed = read(name, "sum Region", "where Measure Names=Deaths");
    assertEquals(americas.brief(), summed.brief());
    assertHas(summed.warnings(), "'The Americas'");
  }

  @Test
  void casesBesideTheWeather() {
    assertHas(
        read("weather/san_juan_training_data.csv", "count total_cases").summary(), " 988 33028");
    assertEquals(
        "2000-W01:2023-W52 1252 244317", read("weather/singapore-cases-climate.csv").summary());
    assertEquals(
        "2010-W01:2022-W52 678 322148", read("weather/sao-paulo-cases-climate.csv").summary());
  }

  @Test
  void provincesByMonth() {
    String name = "places/vietnam_monthly.csv";
    assertHas(read(name, "sum location").summary(), " 1170464");
    assertEquals(57, read(name, "by location").places().size());
  }

  @Test
  void eachDistrictIsAsIfChosenAlone() {
    String name = "surveillance/sri-lanka-districts-2023.csv";
    List<CaseReader.Place> places = read(name, "by district").places();
    assertEquals(26, places.size());
    CaseSeries colombo = places.getFirst().counts().orElseThrow().sound();
    assertEquals(12_959, colombo.total(colombo.timeline().all()));
  }
}
