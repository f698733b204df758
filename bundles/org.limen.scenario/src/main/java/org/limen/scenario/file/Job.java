package org.limen.scenario.file;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One run of one analysis. With the model and the files that it names, this is all that the result
 * depends on, so a job that is equal to the last need not be run again.
 *
 * @param variant the variant's name, or the scenario's label
 * @param analysis the analysis's id
 * @param cases the case file, relative to the scenario
 */
public record Job(
    String variant,
    String analysis,
    Map<String, List<String>> settings,
    Overrides overrides,
    Optional<String> cases) {}
