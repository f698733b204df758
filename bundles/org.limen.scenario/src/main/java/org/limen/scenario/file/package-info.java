/**
 * The scenario file: TOML that names a model and holds values, variants and the analyses to run.
 * {@link org.limen.scenario.file.ScenarioText} reads it, and {@link
 * org.limen.scenario.file.ScenarioEditor} changes it in place.
 */
package org.limen.scenario.file;
