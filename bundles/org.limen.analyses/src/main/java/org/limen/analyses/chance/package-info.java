/** What luck does: the risk from an introduction, and stochastic runs. */
package org.limen.analyses.chance;
