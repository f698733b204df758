/**
 * The long run as analyses: steady states, their branches over one or two parameters, the
 * stroboscopic diagram, and what it takes to clear an established infection.
 */
package org.limen.analyses.bifurcation;
