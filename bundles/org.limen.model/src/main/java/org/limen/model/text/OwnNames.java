package org.limen.model.text;

import java.util.Set;

/**
 * The names of a model that change how its formulas are read.
 *
 * @param not whether it defines a name {@code not}
 * @param indexed the names that it defines with an index, after which brackets hold one
 */
record OwnNames(boolean not, Set<String> indexed) {
  static final OwnNames NONE = new OwnNames(false, Set.of());
}
