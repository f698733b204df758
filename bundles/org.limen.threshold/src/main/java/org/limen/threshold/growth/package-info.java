/**
 * The linearised infection, and how fast it grows at an equilibrium, on an orbit or in the long
 * run.
 */
package org.limen.threshold.growth;
