package org.limen.tables.table;

/** Learns what the reader understood as it goes, and so also when the reading then fails. */
public interface ReadingListener {
  /** Ignores everything. */
  ReadingListener NONE = new ReadingListener() {};

  default void decided(Decision decision) {}

  /** Something that was checked or left out, and needs no attention. */
  default void noted(String text) {}

  /** Something that the user should know before relying on the series. */
  default void warned(String id, String text) {}
}
