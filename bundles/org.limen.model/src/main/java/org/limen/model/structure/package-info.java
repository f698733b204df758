/**
 * What follows from the terms of a model's equations: flows, conserved totals, dependencies, signs
 * and schedules. Start from {@link org.limen.model.structure.Structure}.
 */
package org.limen.model.structure;
