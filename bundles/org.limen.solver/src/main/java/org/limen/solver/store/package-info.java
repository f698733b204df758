/** A run kept whole: its steps, its jumps and what caused each, for reading and differentiating. */
package org.limen.solver.store;
