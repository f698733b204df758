package org.limen.scenario;

/**
 * Something that may make a result wrong.
 *
 * @param id names its kind, whatever the words; empty if it was given none
 */
public record Warning(String id, String text) {}
