package org.limen.model.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The choices under which a model's text is read.
 *
 * @param folder what the paths in the text start from
 * @param sizes values in place of the defaults of the parameters that size its sets
 * @param kept groups and members of parameters that the model is to have even where they are 0
 * @param start the date of t = 0, in place of the text's
 */
public record Reading(
    Path folder, Map<String, Double> sizes, Set<String> kept, Optional<LocalDate> start) {
  public Reading {
    sizes = Map.copyOf(sizes);
    kept = Set.copyOf(kept);
  }

  /** The text as it stands. */
  public static Reading in(Path folder) {
    return new Reading(folder, Map.of(), Set.of(), Optional.empty());
  }

  /** A path in the text, which may have been written on any system. */
  public Path resolve(String written) {
    return folder.resolve(written.replace('\\', '/'));
  }

  public Reading withMembers(Map<String, Double> otherSizes, Set<String> otherKept) {
    return new Reading(folder, otherSizes, otherKept, start);
  }

  public Reading withStart(LocalDate date) {
    return new Reading(folder, sizes, kept, Optional.of(date));
  }
}
