package org.limen.scenario;

/** What an analysis helps to answer. Lists of analyses are grouped by these, in this order. */
public enum Question {
  COURSE("What happens over time?"),
  THRESHOLD("Can it take hold?"),
  LONG_RUN("Where does it end up?"),
  CONTROL("What would be enough?"),
  SENSITIVITY("What matters most, and how sure is it?"),
  DATA("What do the case counts say?"),
  OTHER("Other analyses");

  private final String words;

  Question(String words) {
    this.words = words;
  }

  /** The question as a heading. */
  public String words() {
    return words;
  }
}
