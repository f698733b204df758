package org.limen.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.chart.Figure;

/**
 * A sink that keeps what it is sent. One thread may fill it while another reads: every reader
 * returns a snapshot.
 */
public final class Result implements Sink {

  /** The most cells kept of one table. Further rows are counted; commands stream them all. */
  public static final int MAX_CELLS = 4_000_000;

  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, Data> values = new LinkedHashMap<>();
  private final Map<String, Kept> tables = new LinkedHashMap<>();
  private final List<Output.Block> blocks = new ArrayList<>();
  private final Map<String, Figure> figures = new LinkedHashMap<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final List<Guess> guesses = new ArrayList<>();
  private final List<Offer> offers = new ArrayList<>();

  @Override
  public synchronized void accept(Output output) {
    switch (output) {
      case Output.Found(Finding finding) -> findings.add(finding);
      case Output.Value(String name, Data data) -> values.put(name, data);
      case Output.TableHead(Table table) -> tables.put(table.id(), new Kept(table));
      case Output.TableRow(Table table, Row row) -> tables.get(table.id()).add(row);
      case Output.Block block -> blocks.add(block);
      case Output.Drawn(Figure figure) -> figures.put(figure.id(), figure);
      case Output.Warning(String text) -> warning("", text);
      case Output.Understood(Guess guess) -> guesses.add(guess);
      case Output.Offered(Offer offer) -> offers.add(offer);
    }
  }

  @Override
  public synchronized void warning(String id, String text) {
    warnings.putIfAbsent(text, new Warning(id, text));
  }

  /** The first finding of this id that stands in the verdict. */
  public Optional<Finding> finding(String id) {
    return verdict().findings().stream().filter(finding -> finding.id().equals(id)).findFirst();
  }

  /** Whether there is a warning of this id. */
  public boolean warns(String id) {
    return warningsWithIds().stream().anyMatch(warning -> warning.id().equals(id));
  }

  /** The findings, in their order of arrival. */
  public synchronized List<Finding> findings() {
    return List.copyOf(findings);
  }

  /** The verdict from this result alone. */
  public Verdict verdict() {
    return Verdict.of(findings());
  }

  /** The named values. */
  public synchronized Data.Fields values() {
    return new Data.Fields(values);
  }

  /** The number at a path among the values, or NaN if it is missing. */
  public double number(String... path) {
    return values().at(path).number();
  }

  /** The heads of the tables. */
  public synchronized List<Table> tables() {
    return tables.values().stream().map(kept -> kept.table).toList();
  }

  /** The table that a command prints as CSV. */
  public Optional<Table> primaryTable() {
    return tables().stream().filter(table -> table.role() == Table.Role.PRIMARY).findFirst();
  }

  /** The rows kept of a table. */
  public synchronized List<Row> rows(Table table) {
    return List.copyOf(tables.get(table.id()).rows);
  }

  /** How many rows a table has, kept or not. */
  public synchronized long rowCount(Table table) {
    return tables.get(table.id()).count;
  }

  /** The blocks of preformatted text. */
  public synchronized List<Output.Block> blocks() {
    return List.copyOf(blocks);
  }

  /** The latest figure of each id, in the order of first arrival. */
  public synchronized List<Figure> figures() {
    return List.copyOf(figures.values());
  }

  /** The warnings, each once. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings.keySet());
  }

  /** The same warnings, each with its id. */
  public synchronized List<Warning> warningsWithIds() {
    return List.copyOf(warnings.values());
  }

  /** What was guessed. */
  public synchronized List<Guess> guesses() {
    return List.copyOf(guesses);
  }

  /** The next steps on offer. */
  public synchronized List<Offer> offers() {
    return List.copyOf(offers);
  }

  private static final class Kept {
    private final Table table;
    private final List<Row> rows = new ArrayList<>();
    private long count;

    Kept(Table table) {
      this.table = table;
    }

    void add(Row row) {
      count++;
      if (count * table.columns().size() <= MAX_CELLS) {
        rows.add(row);
      }
    }
  }
}
