/**
 * Whether a rare infection grows: the disease-free state, the growth rate, the Floquet multiplier,
 * R0, and the parameter values at which R0 is 1. Start from {@link org.limen.threshold.Threshold}.
 */
package org.limen.threshold;
