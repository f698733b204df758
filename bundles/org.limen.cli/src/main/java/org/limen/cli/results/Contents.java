package org.limen.cli.results;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.scenario.file.Job;

/**
 * What a file holds, in words.
 *
 * @param variant several, for a figure that overlays them
 * @param values how the variant differs from the model
 */
record Contents(String analysis, String variant, String values, String holds) {
  static Contents of(List<Job> jobs, String holds) {
    return new Contents(
        joined(jobs.stream().map(Job::analysis)),
        joined(jobs.stream().map(Job::variant)),
        jobs.size() == 1 ? values(jobs.getFirst()) : "",
        holds);
  }

  private static String values(Job job) {
    return joined(
        Stream.concat(
            job.overrides().values().entrySet().stream()
                .map(each -> each.getKey() + " = " + each.getValue()),
            job.overrides().start().entrySet().stream()
                .map(each -> each.getKey() + "(0) = " + each.getValue())));
  }

  private static String joined(Stream<String> texts) {
    return texts.distinct().collect(Collectors.joining("; "));
  }
}
