/** How R0 changes with the parameters. */
package org.limen.threshold.sensitivity;
