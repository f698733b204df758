package org.limen.scenario;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The answer in words, composed from the findings that have arrived.
 *
 * @param findings those that stand, by rank and then in their order of arrival
 */
public record Verdict(List<Finding> findings) {

  /** Copies the list. */
  public Verdict {
    findings = List.copyOf(findings);
  }

  /** Drops what is repeated or superseded, and orders the rest. The outcome leads. */
  public static Verdict of(List<Finding> arrived) {
    List<Finding> distinct = arrived.stream().distinct().toList();
    return new Verdict(
        distinct.stream()
            .filter(finding -> !isSuperseded(finding, distinct))
            .sorted(Comparator.comparing(Finding::rank).thenComparing(Verdict::isSideIssue))
            .toList());
  }

  private static boolean isSideIssue(Finding finding) {
    return finding.rank() == Finding.Rank.HEADLINE
        && !Finding.OUTCOME.equals(finding.topic())
        && !Finding.OUTCOME.equals(finding.supersedes());
  }

  /** Among findings that each claim to supersede their own topic, the last stands. */
  private static boolean isSuperseded(Finding finding, List<Finding> all) {
    String topic = finding.topic();
    int from = topic.equals(finding.supersedes()) ? all.indexOf(finding) + 1 : 0;
    return !topic.isEmpty()
        && all.subList(from, all.size()).stream()
            .anyMatch(other -> other.supersedes().equals(topic));
  }

  /** The leading headline. */
  public Optional<Finding> headline() {
    return ranked(Finding.Rank.HEADLINE).stream().findFirst();
  }

  /** Every finding but the leading headline. */
  public List<Finding> body() {
    return findings.subList(headline().isPresent() ? 1 : 0, findings.size());
  }

  /** The findings of one rank. */
  public List<Finding> ranked(Finding.Rank rank) {
    return findings.stream().filter(finding -> finding.rank() == rank).toList();
  }
}
