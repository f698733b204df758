package org.limen.scenario;

import java.util.List;

/**
 * The head of a table, whose rows follow one by one.
 *
 * @param id its name within the analysis, for {@code --table}
 * @param title a few words for a heading
 * @param columns the names of the columns
 * @param role where it is shown
 */
public record Table(String id, String title, List<String> columns, Role role) {

  /** Where a table is shown. The workbench and the report show all. */
  public enum Role {
    /** The result itself, which a command prints as CSV. A run has at most one. */
    PRIMARY,
    /** A short table that belongs in the readable summary. */
    SUMMARY,
    /** Long data, which a command prints only with {@code --table}. */
    DETAIL
  }

  /** Copies the columns. */
  public Table {
    columns = List.copyOf(columns);
  }

  /** The table that a command prints as CSV. */
  public static Table primary(String id, String title, List<String> columns) {
    return new Table(id, title, columns, Role.PRIMARY);
  }

  /** A short table for the readable summary. */
  public static Table summary(String id, String title, List<String> columns) {
    return new Table(id, title, columns, Role.SUMMARY);
  }

  /** Long data that a command prints only on request. */
  public static Table detail(String id, String title, List<String> columns) {
    return new Table(id, title, columns, Role.DETAIL);
  }
}
