/** The search for all the steady states and attractors of a model. */
package org.limen.dynamics.search;
