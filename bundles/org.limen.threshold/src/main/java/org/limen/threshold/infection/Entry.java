package org.limen.threshold.infection;

import org.limen.model.expr.Term;

/** One term of an infected compartment's equation or assignment, while it is being classed. */
final class Entry {
  final int state;
  final Term term;
  final Term plain;
  final boolean gain;

  /** Which part of the written sum it came from. */
  final int summand;

  Role role = Role.UNDECIDED;
  boolean doubtful;

  enum Role {
    UNDECIDED,
    NEW_INFECTION,
    TRANSITION
  }

  Entry(int state, int summand, Term term, TermReader reader) {
    this.state = state;
    this.summand = summand;
    this.term = term;
    plain = reader.plain(term);
    gain = reader.isGain(term);
  }

  boolean isNew() {
    return role == Role.NEW_INFECTION;
  }
}
