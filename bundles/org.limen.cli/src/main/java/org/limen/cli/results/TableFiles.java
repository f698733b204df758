package org.limen.cli.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.file.Job;
import org.limen.scenario.print.Csv;

/** The tables of one job, each written to a file as its rows come. */
public final class TableFiles {
  private final ResultFolder folder;
  private final String prefix;
  private final Job job;
  private final Map<String, Open> tables = new LinkedHashMap<>();
  private final StringBuilder line = new StringBuilder();

  private static final class Open {
    private final Table table;
    private final String name;
    private final Writer writer;
    private boolean hasRows;

    Open(Table table, String name, Writer writer) {
      this.table = table;
      this.name = name;
      this.writer = writer;
    }
  }

  TableFiles(ResultFolder folder, String prefix, Job job) {
    this.folder = folder;
    this.prefix = prefix;
    this.job = job;
  }

  public void start(Table table) {
    String name = folder.name(prefix + "-" + VariantNames.plain(table.id()), ".csv");
    try {
      Open open = new Open(table, name, Files.newBufferedWriter(folder.draft(name)));
      tables.put(table.id(), open);
      open.writer.append(Csv.header(table.columns()));
    } catch (IOException e) {
      throw folder.cannotWrite(e);
    }
  }

  public void add(Table table, Row row) {
    Open open = tables.get(table.id());
    line.setLength(0);
    Csv.append(row, line);
    try {
      open.writer.append(line);
    } catch (IOException e) {
      throw folder.cannotWrite(e);
    }
    open.hasRows = true;
  }

  /** Ends the files. A job that failed keeps its rows, but a bare heading is no result. */
  public void end(boolean succeeded) {
    for (Open open : tables.values()) {
      try {
        open.writer.close();
      } catch (IOException e) {
        throw folder.cannotWrite(e);
      }
      if (succeeded || open.hasRows) {
        folder.finish(open.name, Contents.of(List.of(job), open.table.title()), succeeded);
      }
    }
  }
}
