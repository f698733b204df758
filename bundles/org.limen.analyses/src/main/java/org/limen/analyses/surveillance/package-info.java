/** Case counts: reading them, Rt, and fitting a model to them. */
package org.limen.analyses.surveillance;
