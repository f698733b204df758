/** Whether a small introduction grows, and the values at which that changes. */
package org.limen.analyses.threshold;
