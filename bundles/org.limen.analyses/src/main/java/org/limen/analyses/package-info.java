/**
 * Each capability of Limen as an {@link org.limen.scenario.Analysis}. Every package below has a
 * provider that lists its analyses; this one holds the settings that they share.
 */
package org.limen.analyses;
