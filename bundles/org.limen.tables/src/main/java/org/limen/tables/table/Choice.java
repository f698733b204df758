package org.limen.tables.table;

import java.util.List;
import java.util.Locale;

/** Something that the reader must decide about a file, and that the user may decide instead. */
public enum Choice {
  WHERE(
      "Rows",
      "Use the rows where COLUMN=VALUE. Several values of one column are added up, and COLUMN!=VALUE leaves rows out"),
  SUM("Add up over", "Add up the rows of all the values of this column, such as all districts"),
  BY("For each", "Give a result for each value of this column, such as each district"),
  COUNT("Count column", "The column of cases; A+B adds two, and 'rows' counts each row as a case"),
  TIME("Time column", "The column of dates, weeks, months, years or numbered periods"),
  YEAR("Year", "The column of years, or the year of the first period if there is no such column"),
  STEP(
      "Period",
      "What one count covers; finer rows are added up",
      "day",
      "week",
      "month",
      "quarter",
      "year"),
  CALENDAR(
      "Week calendar",
      "The day on which numbered weeks start; iso is Monday",
      "sunday",
      "iso",
      "tuesday",
      "wednesday",
      "thursday",
      "friday",
      "saturday"),
  DATE_ORDER("Date order", "How to read a date such as 01/02/2024", "dmy", "mdy", "ymd"),
  DATE_MARKS(
      "A week's date is its",
      "Whether a week is dated by its first day or its last",
      "start",
      "end"),
  CUMULATIVE(
      "Cumulative",
      "Whether the counts are running totals; yearly ones restart each year",
      "no",
      "yes",
      "yearly"),
  GAPS("Absent periods", "What a period without a count means", "missing", "zero"),
  TOTALS(
      "Rows of totals",
      "What a sum does with rows that add up others, such as regions among districts",
      "omit",
      "keep"),
  DUPLICATES(
      "Duplicates", "What to do with rows for the same period", "refuse", "sum", "first", "last"),
  LAYOUT("Layout", "A row for each period (long) or a column for each (wide)", "long", "wide"),
  HEADER_LINE("Header line", "The line that names the columns, or 0 if none does"),
  SHEET("Sheet", "The workbook's sheet, by name or number, or all"),
  SEPARATOR("Separator", "What separates the cells", "comma", "semicolon", "tab", "bar", "space"),
  DECIMAL("Decimal mark", "The decimal mark; the other one groups thousands", "point", "comma"),
  ENCODING("Encoding", "The text encoding, such as UTF-8, windows-1252 or Shift_JIS");

  private final String label;
  private final String description;
  private final String words;

  Choice(String label, String description, String... words) {
    this.label = label;
    this.description = description;
    this.words = String.join(" ", words);
  }

  /** The name of the setting, such as {@code date-order}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  /** The values that are allowed; empty if they depend on the file. */
  public List<String> words() {
    return words.isEmpty() ? List.of() : List.of(words.split(" "));
  }

  public boolean isRepeatable() {
    return this == WHERE || this == SUM;
  }
}
