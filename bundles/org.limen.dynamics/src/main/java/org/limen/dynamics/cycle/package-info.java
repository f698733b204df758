/** Motion that keeps its own time: limit cycles, and the cycles of triggered pulses. */
package org.limen.dynamics.cycle;
