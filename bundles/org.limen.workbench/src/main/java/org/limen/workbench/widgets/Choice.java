package org.limen.workbench.widgets;

/** Something that the user can do, and the words for it. */
public record Choice(String label, Runnable action) {}
