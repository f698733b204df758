/**
 * Fits a model's parameters and start values to case counts by maximum likelihood, with intervals
 * from the profile likelihood (Raue et al. 2009). {@link org.limen.fitting.Fitter} is the way in.
 */
package org.limen.fitting;
