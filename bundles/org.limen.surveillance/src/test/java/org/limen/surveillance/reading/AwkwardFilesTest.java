package org.limen.surveillance.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.InputException;
import org.limen.surveillance.Books;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Read;
import org.limen.surveillance.Timeline;

/** Layouts that are easily misread. In the texts, a tilde ends a line. */
class AwkwardFilesTest {
  @TempDir private Path folder;

  private static Read stored(String name, String... chosen) {
    return new Read(
        Path.of(
            System.getProperty("limen.bundles"),
            "org.limen.surveillance/src/test/resources/files",
            name),
        chosen);
  }

  private Read read(String text, String... chosen) throws IOException {
    return new Read(
        Files.writeString(folder.resolve("counts.csv"), text.replace('~', '\n')), chosen);
  }

  private String refusal(String text, String... chosen) {
    return assertThrows(InputException.class, () -> read(text, chosen)).getMessage();
  }

  private Read book(List<String> namesAndTexts, String... chosen) throws IOException {
    SequencedMap<String, List<List<String>>> sheets = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.size(); i += 2) {
      sheets.put(namesAndTexts.get(i), Books.rows(namesAndTexts.get(i + 1)));
    }
    return new Read(Books.xlsx(folder.resolve("counts.xlsx"), sheets), chosen);
  }

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subtotals.csv|sum area|2024-01-01 week 12 13 24 17|'NORTH', 'SOUTH', 'ISLANDIA'",
        "mergeddistrict.xlsx|where district=South|2024-01-07 week 50 90 40 120 70|",
        "mergeddate.xlsx|sum district|2024-01-07 week 55 99 44 132 77|",
        "linelist.csv|count rows;step week;calendar iso|2024-01-01 week 3 4 5|",
        "linelist.csv|count rows;step week|2023-12-31 week 3 4 4 1|only a part of 2 weeks",
        "monthly.csv||2023-01-01 month 100 118 125 155 170 205 228 275 300 290 210 150|",
        "sixdigit-months.csv||2023-01-01 month 100 118|read as months",
        "sixdigit-months.csv|step week|2023-01-01 week 100 118|",
        "week-ending.csv||2023-12-31 week 2 3|",
        "week53.csv||2021-12-19 week 9 7 10 11 6|2021-W53",
        "week0.csv||2021-12-19 week 30 25 33 28|2022-W00",
        "slash-range.csv||2024-01-01 week 12 18 15 21 40 38|",
        "dhis2-labels.csv||2023-12-31 week 12 18 15 21 40 38|",
        "bulletin-days.csv||2024-01-01 week 2 3 5 9 14 22 30 41 45 40 33 25 17 11 7 4|running totals",
        "buddhist.csv||2024-01-01 week 5 8 11|",
        "d1904general.xlsx||2024-01-07 week 5 9 4 12 7|",
        "fmt_standard.xlsx||2024-01-07 week 5 9 4 12 7|",
        "yearweek.xlsx||2024-02-18 week 5 9 4 12 7|",
        "running-total.csv||2024-01-01 week 2 3 5 9 14 22 30 41 45 40 33 25 17 11 7 4 2 1 _ 1|running totals",
        "year-typo.csv|count rows|2024-01-01 day 3 3 3|Is a year mistyped?"
      })
  void storedFiles(String name, String chosen, String start, String warning) {
    Read read = stored(name, chosen == null ? new String[0] : chosen.split(";"));
    assertTrue(read.brief().startsWith(start), read.brief());
    if (warning == null) {
      assertEquals("", read.warnings());
    } else {
      assertHas(read.warnings(), warning);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,cases~2023-11-30,12~2023-12-31,1500~2024-01-31,9",
        "date,cases~01/11/2023,12~01/12/2023,1500~01/01/2024,9",
        "Mois;Cas~nov.-23;12~déc.-23;1500~janv.-24;9",
        "Tahun,Bulan,Jumlah Kasus~2023,Nopember,12~,Desember,1500~2024,Januari,9",
        "ปี,เดือน,จำนวนผู้ป่วย~2566,พ.ย.,12~2566,ธ.ค.,1500~2567,ม.ค.,9",
        "Tháng,Số ca~Tháng 11/2023,12~Tháng 12/2023,1500~Tháng 1/2024,9",
        "年月,病例数~2023年11月,12~2023年12月,1500~2024年1月,9",
        "month,cases~٢٠٢٣-١١,١٢~٢٠٢٣-١٢,١٥٠٠~٢٠٢٤-٠١,٩",
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Total~2023,,,,,,,,,,,12,1500,1512~2024,9,,,,,,,,,,,,9",
        "Ano,1,2,3,4,5,6,7,8,9,10,11,12~2023,,,,,,,,,,,12,1500~2024,9,,,,,,,,,,,",
        "Month,2023,2024~January,,9~November,12,~December,1500,~Total,1512,9",
        "Financial year,Month,Cases~2023/24,Nov,12~2023/24,Dec,1500~2023/24,Jan,9",
        "Ano/mês;Casos~2023;1512~..Novembro/2023;12~..Dezembro/2023;1500~2024;9~..Janeiro/2024;9",
        "Month,Cases~2023~Nov,12~Dec,1500~2024~Jan,9",
        "Malaria 2023~Month,Cases~Nov,12~Dec,1500~~Malaria 2024~Month,Cases~Jan,9",
        ",2023,,2024~District,Nov,Dec,Jan~A,12,1500,9",
        "District,Nov 2023,,Dec 2023,,Jan 2024,~,Cases,Deaths,Cases,Deaths,Cases,Deaths~A,12,0,1500,3,9,1",
        "organisationunitname,Malaria confirmed November 2023,Malaria confirmed December 2023,Malaria confirmed January 2024~A,12,1500,9",
        "periodid,periodname,periodcode,perioddescription,Malaria confirmed~202311,November 2023,202311,,12~202312,December 2023,202312,,1500~202401,January 2024,202401,,9",
        "dataelement,period,orgunit,catoptcombo,value,storedby,lastupdated~fbfJHSPpUQD,202311,DiszpKrYNg8,HllvX50cXC0,12,admin,2023-12-04T10:11:00.000+0000"
            + "~fbfJHSPpUQD,202312,DiszpKrYNg8,HllvX50cXC0,1500,admin,2024-01-09T08:00:00.000+0000~fbfJHSPpUQD,202401,DiszpKrYNg8,HllvX50cXC0,9,admin,2024-02-02T09:30:00.000+0000",
        "Data,Period,Organisation unit,Value,Numerator,Denominator,Factor~Malaria,November 2023,Bo,12.0,,,~Malaria,December 2023,Bo,1500.0,,,~Malaria,January 2024,Bo,9.0,,,"
      })
  void everySpellingOfMonthsGivesTheSameSeries(String text) throws IOException {
    assertEquals("2023-11-01 month 12 1500 9", read(text).brief());
  }

  @Test
  void yearsAndQuarters() throws IOException {
    for (String text :
        List.of(
            "country,2019,2020,2021~A,4,1,9",
            "Año,Casos~2019,4~2020,1~2021*,9",
            "state,cases_2019,deaths_2019,cases_2020,deaths_2020,cases_2021,deaths_2021~A,4,0,1,0,9,1",
            "Period,Value~2021,9~2020,1~2019,4",
            "date,cases~2019-12-31,4~2020-12-31,1~2021-12-31,9")) {
      assertEquals("2019-01-01 year 4 1 9", read(text).brief(), text);
    }
    assertEquals("2023-Q4:2024-Q1 2 5", read("Period,Cases~2023Q4,4~2024Q1,1").summary());
    Timeline months = read("month,cases~2024-01,1~2024-02,1~2024-03,1").series().timeline();
    assertEquals(
        List.of(31.0, 29.0, 60.0), List.of(months.days(0), months.days(1), months.elapsed(2)));
  }

  @Test
  void aPartPeriodKeepsItsRowButNotItsPlaceInEstimates() throws IOException {
    String days =
        IntStream.range(0, 70)
            .mapToObj(i -> "~" + LocalDate.of(2024, 1, 1).plusDays(i) + ",2")
            .collect(Collectors.joining("", "date,cases", ""));
    Read months = read(days, "step month");
    assertEquals("2024-01-01 month 62 58 20", months.brief());
    assertHas(months.warnings(), "a part of 1 month (2024-03)");
    assertTrue(months.sound().isMissing(2));
    assertEquals(
        "1 week 7 1", read("day,cases~1,1~2,1~3,1~4,1~5,1~6,1~7,1~8,1", "step week").brief());
  }

  @Test
  void monthsOfWholeWeeksKnowTheirLengths() throws IOException {
    String weeks =
        IntStream.rangeClosed(1, 13)
            .mapToObj(i -> "~2024-W%02d,7".formatted(i))
            .collect(Collectors.joining("", "week,cases", ""));
    CaseSeries months = read(weeks, "step month").sound();
    assertEquals("2024-01:2024-03", months.timeline().label(months.timeline().all()));
    for (int month = 0; month < 3; month++) {
      assertEquals(months.timeline().days(month), months.count(month));
      assertEquals(month, months.timeline().period(months.timeline().start(month), false));
    }
  }

  @Test
  void aListOfCasesIsRecognisedAndNeverSummedByItsNumbers() throws IOException {
    String list =
        "Case,Date of birth,Onset,Platelets~1,1970-03-02,2024-01-01,90~2,1981-05-06,2024-01-01,120~3,1999-01-09,2024-01-03,70~4,2001-07-08,2024-01-04,75~5,2011-12-08,2024-01-04,50";
    assertHas(refusal(list), "If each row is one case, give --count rows");
    assertEquals("2024-01-01 day 2 0 1 2", read(list, "count rows").brief());
    assertHas(refusal("date,cases~2024-01-01,1~2024-01-01,1~2024-01-02,1"), "--duplicates sum");
  }

  @Test
  void aStrayDateIsNamedAndLeftOutOfEstimates() {
    Read read = stored("year-typo.csv", "count rows");
    assertHas(read.warnings(), " on line ");
    assertEquals(
        read.series().total(read.series().timeline().all()) - 1,
        read.sound().total(read.sound().timeline().all()));
    assertTrue(read.sound().size() < 100);
  }

  @Test
  void runningTotalsKeepTheirRiseAcrossAGap() throws IOException {
    assertEquals(
        "2024-01-07 week 4 6 10 11 5",
        read("date,cumulative~2024-01-07,4~2024-01-14,10~2024-01-28,31~2024-02-04,36").brief());
    String places =
        "week,place,acumulado~2024-W01,A,4~2024-W01,B,50~2024-W02,A,9~2024-W03,A,15~2024-W03,B,150";
    assertEquals("2024-01-01 week 54 55 56", read(places, "sum place", "cumulative yes").brief());
  }

  @Test
  void formulasWithoutValuesAreNamed() {
    assertHas(
        assertThrows(InputException.class, () -> stored("nocache.xlsx")).getMessage(),
        "no saved values");
  }

  @Test
  void aSheetForEachYearWeekOrPlace() throws IOException {
    List<String> years =
        List.of(
            "Notes",
            "Version,2",
            "Dengue 2023",
            "District,W50,W51,W52~A,1,2,3",
            "Dengue 2024",
            "District,W1,W2,W3~A,4,5,6");
    assertEquals("2023-12-10 week 1 2 3 4 5 6", book(years).brief());
    assertEquals("2023-12-31 week 4 5 6", book(years, "sheet Dengue 2024").brief());
    List<String> weeks =
        List.of(
            "SE 1",
            "Dengue 2024~Distrito,Casos~A,1~B,20",
            "SE 2",
            "Dengue 2024~Distrito,Casos~A,3~B,40");
    assertEquals("2023-12-31 week 20 40", book(weeks, "where distrito=B").brief());
    List<String> places =
        List.of(
            "North",
            "month,cases~2024-01,1~2024-02,2",
            "South",
            "month,cases~2024-01,30~2024-02,x4");
    assertHas(assertThrows(InputException.class, () -> book(places)).getMessage(), "--sheet all");
    assertHas(
        assertThrows(InputException.class, () -> book(places, "sum sheet")).getMessage(),
        "Line 3 of the sheet 'South'");
    assertEquals("2024-01-01 month 1 2", book(places, "where sheet=North").brief());
  }

  @Test
  void aCountThatIsMergedOverRowsCountsOnce() throws IOException {
    assertEquals(
        "2024-01-01 month 10 7",
        book(List.of("S", "month,place,cases~2024-01,A,10~^,B,^~2024-02,A,3~^,B,4"), "sum place")
            .brief());
  }

  @Test
  void totalsAreFoundInAnyOrderOrAskedAbout() throws IOException {
    Random random = new Random(3);
    StringBuilder exact = new StringBuilder("month,area,cases");
    StringBuilder near = new StringBuilder(exact);
    int total = 0;
    for (int month = 0; month < 24; month++) {
      int[] own = random.ints(5, 20, 300).toArray();
      int all = Arrays.stream(own).sum();
      total += all;
      String start = "~" + YearMonth.of(2022, 1).plusMonths(month) + ",";
      int[] shuffled = {
        own[0], own[1] + own[4], own[1], own[2], all, own[3], own[0] + own[2] + own[3], own[4]
      };
      for (int i = 0; i < shuffled.length; i++) {
        exact.append(start).append((char) ('A' + i)).append("town,").append(shuffled[i]);
        near.append(i < own.length ? start + (char) ('A' + i) + "town," + own[i] : "");
      }
      near.append(start).append("Nation,").append(all + 1 + random.nextInt(9));
    }
    assertHas(read(exact.toString(), "sum area").summary(), " 24 " + total);
    assertHas(read(exact.toString(), "sum area", "totals keep").summary(), " 24 " + 3 * total);
    assertEquals(5, read(exact.toString(), "by area").places().size());
    assertHas(refusal(near.toString(), "sum area"), "'Nation' look like totals");
    assertHas(read(near.toString(), "sum area", "totals omit").summary(), " 24 " + total);
    assertHas(read(near.toString(), "sum area", "where area!=Nation").summary(), " 24 " + total);
  }

  @Test
  void placesThatOnlyResembleEachOtherAreAllCounted() throws IOException {
    Random random = new Random(4);
    for (int run = 0; run < 60; run++) {
      StringBuilder text = new StringBuilder("week,area,cases");
      int weeks = random.nextInt(3, 40);
      int total = 0;
      for (int area = random.nextInt(3, 60); area > 0; area--) {
        double size = Math.exp(random.nextDouble(-2, 2 + run % 5));
        for (int week = 1; week <= weeks; week++) {
          double mean = size * (2 + Math.sin(week / 3.0));
          long count = Math.max(0, Math.round(random.nextGaussian(mean, Math.sqrt(mean))));
          text.append("~2024-W%02d,area %d,%d".formatted(week, area, count));
          total += count;
        }
      }
      assertHas(
          read(text.toString(), "sum area", "cumulative no").summary(), " " + weeks + " " + total);
    }
  }

  @Test
  void aColumnForEachPlace() throws IOException {
    String text = "Week,North,South,Total,Population~2024-W01,1,20,21,9000~2024-W02,3,40,43,9000";
    assertEquals("2024-01-01 week 21 43", read(text, "sum columns").brief());
    assertEquals(
        List.of("North", "South"),
        read(text, "by columns").places().stream().map(CaseReader.Place::name).toList());
  }

  @Test
  void datesThatASpreadsheetSwappedAreSwappedBack() throws IOException {
    Read read =
        read(
            "date,cases~2024-07-01,1~14/01/2024,2~21/01/2024,3~28/01/2024,4~2024-04-02,5~2024-11-02,6");
    assertEquals("2024-01-07 week 1 2 3 4 5 6", read.brief());
    assertHas(read.warnings(), "swapped");
  }

  @Test
  void rowsThatStopBeforeTheRestAreNotTakenForTheLatest() throws IOException {
    String text =
        IntStream.rangeClosed(1, 12)
            .mapToObj(i -> "~2024-W%02d,%s,5".formatted(i, i < 5 ? "Old name" : "New name"))
            .collect(Collectors.joining("", "week,place,cases", ""));
    assertHas(read(text, "where place=Old name").warnings(), "others run to 2024-03-18");
  }
}
