package org.limen.surveillance.reading;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.surveillance.Read;
import org.limen.tables.table.Choice;

/** Small files of each kind. In the texts, a tilde ends a line. */
class FileKindsTest {
  private static final String CLEAN = "2024-01-14 week 12 1500 9";
  private static final List<String> SPELLINGS =
      List.of(
          "date,cases~2024-01-14,12~2024-01-21,1500~2024-01-28,9",
          "2024-01-14,12~2024-01-21,1500~2024-01-28,9",
          "Fecha;Casos~28/01/2024;9~14/01/2024;12~21/01/2024;1.500",
          "Date\tCases~1/14/24\t12~1/21/24\t1,500~1/28/24\t9",
          "Datum;Fälle~14.01.2024;12,0~21.01.2024;1 500,0~28.01.2024;9,0",
          "date cases~20240114   12~20240121 1500~20240128    9",
          "date, place, n~\"Jan 14, 2024\", \"A, B\", 12~\"Jan 21, 2024\", \"A, B\", 1.5E+3~\"Jan 28, 2024\", \"A, B\", 9",
          "fecha|casos~14 de enero de 2024|12~21-ene-24|1500*~domingo, 28 ene. 2024|9",
          "date,cases~45305,12~45312,1500~45319,9",
          "date,cases~2024-01-14T00:00:00Z,12~2024-01-21 00:00:00,1500~2024年1月28日,９",
          "Week ending,Cases~2024-01-20,12~2024-01-27,1500~2024-02-03,9",
          "year,month,day,cases~2024,1,14,12~2024,Jan,21,1500~2024,1,28,9",
          "sep=;~Weekly report~Exported;2024-03-01~~date;cases~#date;#affected~2024-01-14;12~;~2024-01-21;1500~2024-01-28;9~Total;1521~Source: ministry, 2024",
          "epiweek,cases~202403,12~202404,1500~202405,9",
          "SE,casos~03/2024,12~04/2024,1500~05/2024,9",
          "Año,Semana,Casos,Defunciones~2024,3,12,0~,4,1500,1~,5,9,0",
          "Dengue, 2024~Week,Cases~Week 3,12~Week 4,1500~Week 5,9",
          "place,2024-01-14,2024-01-21,2024-01-28~A,12,1500,9",
          "Cases in 2024~place,W3,W4,W5,Total~A,2,500,-,502~B,10,1000,9,1019~Total,12,1500,9,1521",
          "week,2024~3,12~4,1500~5,9",
          ",date,dengue~0,2024-01-14,12~1,2024-01-21,1500~2,2024-01-28,9",
          "year;week;cases~2.024;3E+00;12~2.024;4;1500~2.024;5;9",
          "發病年份,發病週別,確定病例數~2024,3,12~2024,4,1500~2024,5,9",
          "Year,Period,Cases~2024,E-week 3 (14-20 Jan),12~2024,E-week 4 (21-27 Jan),1500~2024,E-week 5*,9",
          "year,week,date,cases~2024,3,2024-01-20,12~2024,4,2024-01-27,1500~2024,5,2024-02-03,9",
          "Week,Dates,Cases~3,14/01/2024 - 20/01/2024,12~4,21/01/2024 - 27/01/2024,1500~5,28/01/2024 - 03/02/2024,9",
          "Ano,1,2,3,4,5,6~2024,,,12,1500,9,",
          "Semana;2023;2024;Total~Em Branco/ign;;2;2~Semana 03;;12;12~Semana 04;;1500;1500~Semana 05;;9;9~Total;;1523;1523",
          "date,cumulative cases~2024-01-14,12~2024-01-21,1512~2024-01-28,1521",
          "published,date,cum_cases,new_cases~2024-03-01,2024-01-14,12,12~2024-03-01,2024-01-21,1512,1500~2024-03-01,2024-01-28,1521,9");

  @TempDir private Path folder;

  private Path write(String text, String charset) throws IOException {
    return Files.writeString(
        folder.resolve("counts.csv"), text.replace("~", "\r\n"), Charset.forName(charset));
  }

  private Read read(String text, String... chosen) throws IOException {
    return new Read(write(text, "UTF-8"), chosen);
  }

  private void assertRefused(String text, String expected, String... chosen) {
    assertHas(
        assertThrows(InputException.class, () -> read(text, chosen), text).getMessage(), expected);
  }

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  private static String weekly(String header, int... counts) {
    return header
        + IntStream.range(0, counts.length)
            .mapToObj(i -> "~" + LocalDate.of(2024, 3, 3).plusWeeks(i) + "," + counts[i])
            .collect(Collectors.joining());
  }

  @Test
  void everySpellingGivesTheSameSeries() {
    assertAll(
        SPELLINGS.stream()
            .map(
                text ->
                    () -> {
                      try {
                        assertEquals(CLEAN, read(text).brief(), text);
                      } catch (InputException e) {
                        throw new AssertionError(text + ": " + e.getMessage(), e);
                      }
                    }));
  }

  @Test
  void everyEncodingGivesTheSameSeries() throws IOException {
    String text =
        "año,semana,país,casos~2024,3,Perú,12~2024,4,Perú,1500~2024,5,Perú,9~2024,5,Cuba,1";
    for (String charset :
        List.of(
            "UTF-8",
            "windows-1252",
            "UTF-16",
            "UTF-16LE",
            "UTF-16BE",
            "x-UTF-16LE-BOM",
            "X-UTF-32LE-BOM")) {
      assertEquals(CLEAN, new Read(write(text, charset), "where país=Perú").brief(), charset);
    }
    assertEquals(CLEAN, read("\uFEFF" + text, "where pais=peru").brief());
  }

  @Test
  void wednesdaysStayWednesdays() throws IOException {
    assertEquals(
        "2024-01-03 week 1 5 2", read("date,cases~2024-01-03,1~2024-01-10,5~2024-01-17,2").brief());
  }

  @Test
  void weeksFromWednesdayAreNamedByTheirDates() throws IOException {
    String text = "date,cases~2021-01-06,4~2021-01-13,1~2021-01-20,2~2021-01-27,7~2021-02-10,3";
    assertHas(read(text).warnings(), "1 week (2021-02-03)");
  }

  @Test
  void aMissingWeekIsNamedAndKeepsItsPlace() throws IOException {
    String text = "epi week,cases~2024-W01,4~2024-W02,NA~2024-W03,2~2024-W05,7";
    assertEquals("2023-12-31 week 4 _ 2 _ 7", read(text).brief());
    assertHas(read(text).warnings(), "2 weeks (2024-W02, 2024-W04)");
    assertEquals("2023-12-31 week 4 0 2 0 7", read(text, "gaps zero").brief());
  }

  @Test
  void spacingDecidesTheOrderOfDayAndMonth() throws IOException {
    assertEquals("2024-02-04 week 1 5", read("date,n~04/02/2024,1~11/02/2024,5").brief());
    assertEquals("2024-02-04 week 1 5", read("date,n~02/04/2024,1~02/11/2024,5").brief());
    assertEquals(
        "2024-03-05 day 1 5 2", read("date,n~05/03/2024,1~06/03/2024,5~07/03/2024,2").brief());
    assertRefused("date,n~01/02/2024,1~05/03/2024,5~04/06/2024,2", "--date-order");
    assertEquals(
        "2023-01-01 week 4 5 6", read("date,n~2023-01-01,4~08/01/2023,5~15 Jan 2023,6").brief());
    assertEquals("2024-01-02 day 1", read("date,n~01/02/2024,1", "date-order mdy").brief());
  }

  @Test
  void week53TellsTheCalendar() throws IOException {
    assertEquals(
        "2015-12-21 week 3 1 2", read("year,week,cases~2015,52,3~2015,53,1~2016,1,2").brief());
    assertEquals(
        "2014-12-21 week 3 1 2", read("week,cases~2014-W52,3~2014-W53,1~2015-W01,2").brief());
    assertEquals("2015-12-27 week 3 2", read("week,cases~2015-W52,3~2016-W01,2").brief());
    assertRefused("week,cases~2014-W52,3~2014-W53,1", "no 2014-W53", "calendar iso");
    assertEquals("2022-12-25 week 3 2", read("week,2022,2023~1,,2~52,3,~53,,").brief());
    assertEquals(
        "2022-12-18 week 5 3 2", read("Season 2022-2023~week,cases~51,5~52,3~1,2").brief());
  }

  @Test
  void duplicatesAreNamed() throws IOException {
    String text = "date,cases~2024-01-01,4~2024-01-02,2~2024-01-02,3";
    assertRefused(text, "Line 3 and line 4 are both for 2024-01-02");
    assertEquals("2024-01-01 day 4 5", read(text, "duplicates sum").brief());
    assertEquals("2024-01-01 day 4 3", read(text, "duplicates last").brief());
    assertHas(
        read("date,cases~2024-01-01,4~2024-01-02,2~2024-01-02,2").warnings(),
        "repeated for 1 day (2024-01-02)");
  }

  @Test
  void totalsAreNotCountedTwice() throws IOException {
    String text =
        "date,area,cases~2024-01-01,N,4~2024-01-01,S,1~2024-01-01,Total,5~2024-01-02,N,2~2024-01-02,Total,2";
    assertRefused(text, "'N', 'S', 'Total'");
    assertEquals("2024-01-01 day 5 2", read(text, "sum area").brief());
    assertHas(read(text, "sum area").warnings(), "fewer have a count in 1 day (2024-01-02)");
    assertEquals("2024-01-01 day 5 2", read(text, "where area=total").brief());
    assertHas(
        read("date,cases~2024-01-01,4~2024-01-02,2~Total,7").warnings(),
        "is 7, but the rows add up to 6");
  }

  @Test
  void aRiseIsNotTakenForARunningTotal() throws IOException {
    int[] rising = IntStream.range(0, 26).map(i -> (int) (20 * Math.exp(0.2 * i))).toArray();
    assertEquals("no", read(weekly("date,cases", rising)).decision(Choice.CUMULATIVE).value());
    assertEquals("2024-03-03 week 10 20 40 80", read(weekly("date,cases", 10, 20, 40, 80)).brief());
    int[] sigmoid =
        IntStream.range(0, 26).map(i -> (int) (900 / (1 + Math.exp(6 - 0.5 * i)))).toArray();
    assertHas(read(weekly("date,cases", sigmoid)).summary(), " 26 " + sigmoid[25]);
    assertEquals(
        "2024-03-10 week 10 _ 20",
        read(weekly("date,cases", 500, 510, 505, 525), "cumulative yes").brief());
  }

  @Test
  void noisyOutbreaksUpToTheirPeakAreNeverDifferenced() throws IOException {
    Random random = new Random(8);
    int asked = 0;
    for (int run = 0; run < 400; run++) {
      int peak = random.nextInt(15, 45);
      double rate = random.nextDouble(0.1, 0.5);
      double height = Math.pow(10, random.nextDouble(2, 4.5));
      int[] counts =
          IntStream.range(0, random.nextInt(15, peak + 2))
              .mapToDouble(week -> 3 + height / Math.pow(Math.cosh(rate * (week - peak) / 2), 2))
              .mapToInt(
                  mean -> (int) Math.max(0, Math.rint(random.nextGaussian(mean, Math.sqrt(mean)))))
              .toArray();
      try {
        assertEquals(
            "no",
            read(weekly("date,cases", counts)).decision(Choice.CUMULATIVE).value(),
            Arrays.toString(counts));
      } catch (InputException e) {
        asked++;
      }
    }
    assertTrue(asked <= 4, asked + " were asked about");
  }

  @Test
  void aRaggedClimbIsAskedAbout() {
    int[] totals = new Random(1).ints(30, 5, 90).toArray();
    Arrays.parallelPrefix(totals, Integer::sum);
    assertRefused(weekly("date,cases", totals), "--cumulative yes");
  }

  @Test
  void aHeaderOfTwoRowsIsJoined() throws IOException {
    String diseases =
        "Year,Week,Dengue,,Malaria,~,,Cases,Deaths,Cases,Deaths~2024,3,12,0,1,0~2024,4,1500,0,1,0~2024,5,9,0,1,0";
    assertRefused(diseases, "'Malaria Cases'");
    assertEquals(CLEAN, read(diseases, "count Dengue Cases").brief());
    String years = "Week,2023,,2024,~,Deaths,Cases,Deaths,Cases~3,0,1,0,12~4,0,1,0,1500~5,0,1,0,9";
    assertEquals(CLEAN, read(years, "count 2024 Cases").brief());
  }

  @Test
  void listsOfCasesAndNumberedPeriods() throws IOException {
    assertEquals(
        "2024-01-01 day 2 0 1",
        read("onset,sex~2024-01-01,f~2024-01-03,m~2024-01-01,f", "count rows").brief());
    assertEquals("0 day 3 1 4", read("t,cases~0,3~1,1~2,4").brief());
    assertEquals("1 week 3 1 4", read("week,cases~1,3~2,1~3,4").brief());
  }

  @Test
  void badFilesNameThePlaceAndTheCause() {
    assertRefused("", "no rows");
    assertRefused("date,cases", "no rows");
    assertRefused("date,cases~2024-01-01,4~2024-01-02,4x~2024-01-03,1", "Line 3: '4x'");
    assertRefused("date,cases~2024-02-28,4~2024-02-30,4~2024-03-01,1", "Line 3: '2024-02-30'");
    assertRefused("date,cases~2024-01-01,4~2024-01-02,1,234", "Line 3 has more cells");
    assertRefused("date,cases~2024-01-01,\"4~2024-01-02,1~2024-01-03,1", "quote");
    assertRefused("date;cases~2024-01-01;1.234~2024-01-02;2.345", "--decimal");

    assertRefused(
        "start,end,n~2023-12-01,2023-12-31,40~2024-01-07,2024-01-13,1~2024-01-14,2024-01-20,2~2024-01-21,2024-01-27,2",
        "Line 2 covers 31 days");

    assertRefused("date,a,b~2024-01-01,4,2~2024-01-02,1,1", "--count a");
    assertRefused("date,cases~2024-01-01,4", "no column 'town'", "where town=X");
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
    Random random = new Random(5);
    String alphabet = "0123456789,;\"~-/. W\tE+:é\0";
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      StringBuilder text = new StringBuilder(SPELLINGS.get(random.nextInt(SPELLINGS.size())));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
      }
      try {
        assertTrue(read(text.toString()).series().size() > 0);
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertTrue(refused > 100 && refused < 1400, refused + " refused");
  }
}
