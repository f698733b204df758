package org.limen.scenario;

/**
 * Something an analysis found, in plain words. The {@link Verdict} is composed from these.
 *
 * @param rank its place in the verdict
 * @param tone whether it is good news
 * @param text one or two whole sentences
 * @param topic its {@link #id}, by which another finding can supersede it, or empty
 * @param supersedes the topic of the findings that this one replaces, or empty
 */
public record Finding(Rank rank, Tone tone, String text, String topic, String supersedes) {

  /** The topic of the headline that says whether the infection persists. */
  public static final String OUTCOME = "outcome";

  /** The parts of a verdict, in the order in which they are read. */
  public enum Rank {
    /** The answer in one line. */
    HEADLINE,
    /** A fact that supports it. */
    DETAIL,
    /** What the user could do. */
    ADVICE,
    /** What the answer does not claim. */
    CAVEAT
  }

  /** How the news bears on the user's aim. */
  public enum Tone {
    /** The control is enough. */
    GOOD,
    /** The control is not enough. */
    BAD,
    /** It depends, or needs care. */
    MIXED,
    /** A plain fact. */
    NEUTRAL
  }

  /** The answer in one line. */
  public static Finding headline(Tone tone, String text) {
    return new Finding(Rank.HEADLINE, tone, text, "", "");
  }

  /** A supporting fact. */
  public static Finding detail(String text) {
    return new Finding(Rank.DETAIL, Tone.NEUTRAL, text, "", "");
  }

  /** What the user could do. */
  public static Finding advice(String text) {
    return new Finding(Rank.ADVICE, Tone.NEUTRAL, text, "", "");
  }

  /** What the answer does not claim. */
  public static Finding caveat(String text) {
    return new Finding(Rank.CAVEAT, Tone.MIXED, text, "", "");
  }

  /** Names its kind, whatever the words. One that has no topic takes that of what it replaces. */
  public String id() {
    return topic.isEmpty() ? supersedes : topic;
  }

  /** This finding in another tone. */
  public Finding in(Tone newTone) {
    return new Finding(rank, newTone, text, topic, supersedes);
  }

  /** This finding with an id, by which tests and views know it, and another can supersede it. */
  public Finding about(String newTopic) {
    return new Finding(rank, tone, text, newTopic, supersedes);
  }

  /** This finding in place of the others of a topic, from any analysis and in any order. */
  public Finding superseding(String otherTopic) {
    return new Finding(rank, tone, text, topic, otherTopic);
  }
}
