package org.limen.surveillance.reading;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SequencedMap;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.surveillance.Books;
import org.limen.surveillance.Read;
import org.limen.surveillance.Timeline;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;

/** One known series of one place, among others, saved as some office might save it. */
final class RandomLayout {
  private static final List<Words> LANGUAGES =
      List.of(
          new Words(
              "en", "Date", "Epi week", "Month", "Year", "District", "Cases", "Deaths", "Week "),
          new Words(
              "es", "Fecha", "Semana", "Mes", "Año", "Municipio", "Casos", "Defunciones", "SE "),
          new Words(
              "pt",
              "Data",
              "Semana epidemiológica",
              "Mês",
              "Ano",
              "Município",
              "Casos",
              "Óbitos",
              "Semana "),
          new Words("fr", "Date", "Semaine", "Mois", "Année", "Région", "Cas", "Décès", "S"),
          new Words(
              "id",
              "Tanggal",
              "Minggu",
              "Bulan",
              "Tahun",
              "Kabupaten",
              "Kasus",
              "Meninggal",
              "Minggu "));
  private static final List<String> PLACES = List.of("São Bento", "Nord", "Kota Baru", "El Valle");

  private record Words(
      String language,
      String date,
      String week,
      String month,
      String year,
      String place,
      String cases,
      String deaths,
      String weekLabel) {}

  private final Random random;
  private final Words words;
  private final Timeline timeline;
  private final int[][] counts;
  private final List<String> choices = new ArrayList<>();
  private final int target;
  private final String spelling;
  private final boolean grouped;

  RandomLayout(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    words = pick(LANGUAGES);
    Step step = pick(List.of(Step.DAY, Step.WEEK, Step.WEEK, Step.MONTH, Step.MONTH, Step.YEAR));
    int first = step.startOf(random.nextInt(11_000, 19_000), WeekCalendar.SUNDAY);
    timeline =
        Timeline.from(
            LocalDate.ofEpochDay(step == Step.YEAR ? step.after(first, -20) : first),
            step,
            random.nextInt(6, step == Step.YEAR ? 20 : 70));
    int top = pick(List.of(12, 300, 5000));
    counts =
        Stream.generate(() -> random.ints(timeline.size(), 0, top).toArray())
            .limit(random.nextInt(2, 5))
            .toArray(int[][]::new);
    target = random.nextInt(counts.length + 1);
    choices.add(
        target == counts.length
            ? "sum " + words.place()
            : "where " + words.place() + "=" + PLACES.get(target));
    grouped = random.nextBoolean();
    spelling =
        pick(
            switch (step) {
              case DAY ->
                  List.of(
                      "uuuu-MM-dd",
                      "dd/MM/uuuu",
                      "M/d/uu",
                      "d MMMM uuuu",
                      "dd-MMM-uuuu",
                      "uuuuMMdd");
              case WEEK ->
                  List.of(
                      "uuuu-MM-dd",
                      "dd.MM.uuuu",
                      "MM/dd/uuuu",
                      "%d-W%02d",
                      "%d%02d",
                      "%dSunW%d",
                      "%2$d/%1$d",
                      "",
                      "");
              case MONTH ->
                  List.of(
                      "uuuu-MM", "uuuuMM", "MMMM uuuu", "MMM-uu", "MM/uuuu", "uuuu-MM-dd", "", "");
              default -> List.of("uuuu");
            });
    if (step == Step.WEEK && !spelling.contains("uu")) {
      choices.add("calendar sunday");
    }
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  String[] choices() {
    return choices.toArray(String[]::new);
  }

  /** The series in the form of {@link Read#brief}. */
  String expected() {
    return timeline.start(0)
        + " "
        + timeline.unit()
        + IntStream.range(0, timeline.size())
            .mapToObj(period -> " " + count(target, period))
            .collect(Collectors.joining());
  }

  /** A place's count; after the last place comes their total. */
  private int count(int place, int period) {
    return place < counts.length
        ? counts[place][period]
        : Stream.of(counts).mapToInt(own -> own[period]).sum();
  }

  Path save(Path folder) throws IOException {
    int format = random.nextInt(6);
    boolean wide = random.nextInt(3) == 0;
    int places = counts.length + random.nextInt(2);
    boolean byYear =
        format < 2
            && spelling.isEmpty()
            && timeline.year(0) < timeline.year(timeline.size() - 1)
            && !wide;
    long seed = random.nextLong();
    SequencedMap<String, List<List<String>>> sheets = new LinkedHashMap<>();
    IntStream.range(0, timeline.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                period -> byYear ? "Dengue " + timeline.year(period) : "Sheet1",
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (name, periods) -> {
              random.setSeed(seed);
              sheets.put(
                  name,
                  framed(wide ? wideRows(periods, places) : longRows(periods, places, !byYear)));
            });
    Path file = folder.resolve("counts.dat");
    return switch (format) {
      case 0 -> Books.xlsx(file, sheets);
      case 1 -> Books.ods(file, sheets);
      case 2 -> Books.html(file, sheets.firstEntry().getValue());
      default -> text(file, sheets.firstEntry().getValue());
    };
  }

  private List<List<String>> longRows(List<Integer> periods, int places, boolean withYear) {
    boolean byPlace = random.nextBoolean();
    boolean merged = random.nextInt(3) == 0;
    boolean deaths = random.nextBoolean();
    List<Integer> order = random.nextInt(4) == 0 ? periods.reversed() : periods;
    List<List<String>> rows = new ArrayList<>();
    List<String> names =
        new ArrayList<>(
            spelling.isEmpty() && withYear
                ? List.of(words.year(), timeName())
                : List.of(timeName()));
    names.add(byPlace ? 0 : names.size(), words.place());
    names.addAll(deaths ? List.of(words.deaths(), words.cases()) : List.of(words.cases()));
    rows.add(names);
    for (int i = 0; i < order.size() * places; i++) {
      int period = order.get(byPlace ? i % order.size() : i / places);
      int place = byPlace ? i / order.size() : i % places;
      List<String> row =
          new ArrayList<>(
              spelling.isEmpty() && withYear
                  ? List.of("" + timeline.year(period), label(period))
                  : List.of(label(period)));
      if (merged && !byPlace && place > 0) {
        row.replaceAll(cell -> Books.MERGED);
      }
      row.add(
          byPlace ? 0 : row.size(),
          merged && byPlace && i % order.size() > 0 ? Books.MERGED : placeName(place));
      row.addAll(
          deaths
              ? List.of("" + random.nextInt(3), number(count(place, period)))
              : List.of(number(count(place, period))));
      rows.add(row);
    }
    return rows;
  }

  private List<List<String>> wideRows(List<Integer> periods, int places) {
    List<List<String>> rows = new ArrayList<>();
    if (spelling.isEmpty()) {
      rows.add(
          row(
              "",
              periods,
              period ->
                  period == 0 || timeline.year(period) != timeline.year(period - 1)
                      ? "" + timeline.year(period)
                      : ""));
    }
    rows.add(
        row(
            words.place(),
            periods,
            period ->
                spelling.isEmpty() && timeline.step() == Step.WEEK
                    ? words.weekLabel() + label(period)
                    : label(period)));
    IntStream.range(0, places)
        .forEach(
            place ->
                rows.add(row(placeName(place), periods, period -> number(count(place, period)))));
    return rows;
  }

  private static List<String> row(
      String first, List<Integer> periods, Function<Integer, String> cell) {
    return Stream.concat(Stream.of(first), periods.stream().map(cell)).toList();
  }

  private List<List<String>> framed(List<List<String>> table) {
    List<List<String>> rows = new ArrayList<>(table);
    if (random.nextBoolean()) {
      rows.addAll(0, List.of(List.of("Ministry of Health: dengue"), List.of("")));
    }
    if (random.nextBoolean()) {
      rows.add(List.of("Source: made up for a test"));
    }
    return rows;
  }

  private String placeName(int place) {
    return place < counts.length ? PLACES.get(place) : "Total";
  }

  private String timeName() {
    if (spelling.contains("d") && spelling.contains("u") && !spelling.contains("%")) {
      return words.date();
    }
    return timeline.step() == Step.WEEK
        ? words.week()
        : timeline.step() == Step.MONTH ? words.month() : words.year();
  }

  private String label(int period) {
    if (timeline.step() == Step.WEEK && (spelling.isEmpty() || spelling.contains("%"))) {
      YearWeek week = timeline.week(period).orElseThrow();
      return spelling.isEmpty() ? "" + week.week() : spelling.formatted(week.year(), week.week());
    }
    return LocalDate.parse(timeline.start(period))
        .format(
            DateTimeFormatter.ofPattern(
                spelling.isEmpty() ? "MMMM" : spelling, Locale.of(words.language())));
  }

  private String number(int count) {
    return !grouped
        ? "" + count
        : count == 0
            ? "-"
            : String.format(Locale.of(words.language()), "%,d", count).replace('\u202f', ' ');
  }

  private Path text(Path file, List<List<String>> rows) throws IOException {
    String separator = pick(List.of(",", ";", "\t", "|"));
    boolean quoted = random.nextBoolean();
    UnaryOperator<String> written =
        cell ->
            Books.MERGED.equals(cell)
                ? ""
                : quoted || cell.contains(separator) ? '"' + cell + '"' : cell;
    String text =
        rows.stream()
            .map(row -> row.stream().map(written).collect(Collectors.joining(separator)))
            .collect(Collectors.joining(pick(List.of("\n", "\r\n"))));
    return Files.writeString(
        file,
        text,
        Charset.forName(
            pick(List.of("UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"))));
  }
}
