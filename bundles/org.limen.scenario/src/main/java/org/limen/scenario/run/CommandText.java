package org.limen.scenario.run;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Scenario;

/** The command line that repeats a job. */
public final class CommandText {
  private CommandText() {}

  /**
   * The command, quoted for this platform's shell.
   *
   * @param scenario the job's scenario
   * @param folder the scenario's folder, which is put before its files; empty leaves them relative
   */
  public static String of(Job job, Analysis analysis, Scenario scenario, Path folder) {
    boolean windows = File.separatorChar == '\\';
    return arguments(job, analysis, scenario, folder).stream()
        .map(word -> quote(word, windows))
        .collect(Collectors.joining(" ", "limen ", ""));
  }

  /** The command's arguments, unquoted. */
  public static List<String> arguments(Job job, Analysis analysis, Scenario scenario, Path folder) {
    List<String> words = new ArrayList<>(List.of(analysis.id()));
    Optional<String> used =
        scenario
            .model()
            .filter(name -> analysis.input() != Analysis.Input.CASES)
            .map(name -> Library.looksLikeFile(name) ? path(folder, name) : name);
    if (analysis.input().needsModel()) {
      used.ifPresent(words::add);
    }
    if (analysis.input().needsCases()) {
      job.cases().ifPresent(file -> words.add(path(folder, file)));
    }
    if (used.isPresent()) {
      if (!analysis.input().needsModel()) {
        words.addAll(List.of("--model", used.get()));
      }
      addAssignments(words, "--set", job.overrides().values());
      addAssignments(words, "--init", job.overrides().start());
      if (!scenario.infected().isEmpty()) {
        words.addAll(List.of("--infected", String.join(",", scenario.infected())));
      }
    }
    for (Setting<?> setting : analysis.settings()) {
      for (String text : job.settingsFor(analysis).getOrDefault(setting.name(), List.of())) {
        words.addAll(option(setting, text, folder));
      }
    }
    return words;
  }

  private static List<String> option(Setting<?> setting, String text, Path folder) {
    if (text.isBlank()) {
      return List.of();
    }
    return switch (setting.kind()) {
      case FLAG -> List.of(setting.option() + ("true".equals(text) ? "" : "=" + text));
      case FILE -> List.of(setting.option(), path(folder, text));
      default -> List.of(setting.option(), text);
    };
  }

  private static String path(Path folder, String file) {
    try {
      return folder.resolve(file).normalize().toString();
    } catch (InvalidPathException e) {
      return file;
    }
  }

  private static void addAssignments(List<String> words, String option, Map<String, String> all) {
    if (!all.isEmpty()) {
      words.add(option);
      words.add(
          all.entrySet().stream()
              .map(entry -> entry.getKey() + "=" + entry.getValue())
              .collect(Collectors.joining(",")));
    }
  }

  static String quote(String word, boolean windows) {
    if (word.matches(windows ? "[\\p{L}\\p{N}_./:\\\\+-]+" : "[\\p{L}\\p{N}_./:=,+-]+")) {
      return word;
    }
    return windows
        ? '"' + word.replace("\"", "\"\"") + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
