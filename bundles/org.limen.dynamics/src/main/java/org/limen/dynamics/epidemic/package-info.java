/** The way to the attractor, as it matters for health: cases, the peak and the trough. */
package org.limen.dynamics.epidemic;
