/**
 * Brings model bundles from Install New Software into the user's catalog.
 *
 * <p>p2 installs into one build of the workbench. The catalog outlives builds and also serves the
 * command line, so p2 only delivers a model bundle: it is then moved to the catalog.
 */
package org.limen.installer;
