package org.limen.scenario.file;

/**
 * A named change to a scenario's values, to compare with them.
 *
 * @param enabled whether it is run
 */
public record Variant(String name, boolean enabled, Overrides overrides) {}
