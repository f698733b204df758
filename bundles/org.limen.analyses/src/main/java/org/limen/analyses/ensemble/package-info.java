/** Many runs of a model: sweeps, sensitivity and uncertainty. */
package org.limen.analyses.ensemble;
