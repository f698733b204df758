package org.limen.model.structure;

import org.limen.model.expr.Term;

/** A gain or a loss of one state, while flows are being found. */
final class Piece {
  final int state;
  final boolean gain;

  /** Its size, which is positive for a loss too. */
  final Term size;

  /** The written term that it is a part of, or itself. */
  final Piece whole;

  /** How many pieces it was multiplied out into. */
  int parts = 1;

  boolean used;
  boolean doubtful;

  Piece(int state, boolean gain, Term size) {
    this.state = state;
    this.gain = gain;
    this.size = size;
    whole = this;
  }

  Piece(Piece whole, Term size) {
    state = whole.state;
    gain = whole.gain;
    doubtful = whole.doubtful;
    this.size = size;
    this.whole = whole;
  }

  Flow.Change change() {
    return new Flow.Change(state, gain ? 1 : -1);
  }
}
