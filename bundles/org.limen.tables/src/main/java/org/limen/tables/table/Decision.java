package org.limen.tables.table;

import java.util.List;

/**
 * How one choice was made.
 *
 * @param value as the user would give it; empty if the reader cannot go on without an answer
 * @param options the values that make sense for this file
 */
public record Decision(Choice choice, String value, String reason, List<String> options) {}
